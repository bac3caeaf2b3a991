package parse

import "github.com/sol/sol/frontend/internal/ast"

// A declaration is what the parser knows of a name.
type declaration struct {
	block int
	isMap bool
}

func (p *parser) openBlock() { p.blocks = append(p.blocks, nil) }

func (p *parser) closeBlock() {
	last := len(p.blocks) - 1
	for _, name := range p.blocks[last] {
		p.maps[name] = p.maps[name][:len(p.maps[name])-1]
	}
	p.blocks = p.blocks[:last]
}

// declare notes names in the innermost block. Of two declarations of a name, the first stands.
func (p *parser) declare(isMap bool, names ...*ast.Ident) {
	block := len(p.blocks) - 1
	for _, id := range names {
		if known := p.maps[id.Name]; len(known) == 0 || known[len(known)-1].block != block {
			p.maps[id.Name] = append(known, declaration{block, isMap})
			p.blocks[block] = append(p.blocks[block], id.Name)
		}
	}
}

func (p *parser) isMap(name string) bool {
	known := p.maps[name]
	return len(known) > 0 && known[len(known)-1].isMap
}
