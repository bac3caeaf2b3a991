package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend/symbols"
)

func (s *server) documentSymbol(p *protocol.DocumentSymbolParams) ([]protocol.DocumentSymbol, error) {
	d, err := s.document(p.TextDocument)
	if err != nil {
		return nil, err
	}
	names := map[*symbols.Symbol]protocol.Range{}
	for _, t := range d.symbols().Tokens {
		if t.Declares {
			names[t.Symbol] = d.span(t.Start, t.End)
		}
	}
	return d.outline(d.symbols().Outline, names), nil
}

func (d *document) outline(declared []*symbols.Symbol, names map[*symbols.Symbol]protocol.Range) []protocol.DocumentSymbol {
	list := make([]protocol.DocumentSymbol, len(declared))
	for i, s := range declared {
		list[i] = protocol.DocumentSymbol{
			Name: s.Name, Detail: &s.Signature, Kind: lookOf(s.Class).outline,
			Range: d.span(s.Start, s.End), SelectionRange: names[s],
			Children: d.outline(s.Children, names),
		}
	}
	return list
}
