// Package symbols tells an editor what the words of a SOL file stand for. It works on any text, however
// unfinished. Places are byte offsets into that text, and a range leaves out its end.
package symbols

import (
	"cmp"
	"slices"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/check"
	"github.com/sol/sol/frontend/internal/parse"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

// A Class is a sort of token or symbol. These are the classes, and more may be added:
// "comment", "keyword", "operator", "number" and "string"; for names, "program", "constant", "type",
// "variable", "parameter", "map", "procedure", "function", "field", "label", and "name" if it is not known.
type Class string

// A Symbol is what a name stands for.
type Symbol struct {
	Name      string
	Class     Class
	Signature string // its declaration in brief, with its type
	Doc       string // the comment on its declaration

	Start, End int       // of the declaration; both are 0 if the name is predeclared
	Children   []*Symbol // the fields of a type, or what a routine declares
}

// A Token is a word, a literal, an operator or a comment. Brackets and other punctuation are not listed.
type Token struct {
	Start, End int
	Class      Class
	Symbol     *Symbol // nil unless it is a name that is known
	Declares   bool    // whether Symbol is declared here
}

// A File is the symbols of one text.
type File struct {
	Tokens  []Token   // in order
	Outline []*Symbol // what the program declares at its top level

	syntax  *ast.File
	info    check.Info
	errs    []source.Error
	symbols map[*check.Object]*Symbol
}

// Read finds the symbols of text, whose lines end in "\n".
func Read(text string) *File {
	f := &File{symbols: map[*check.Object]*Symbol{}}
	f.syntax, f.errs = parse.Parse(text)
	_, errs := check.Check(f.syntax, &f.info)
	f.errs = append(f.errs, errs...)
	f.Outline = f.outline(f.syntax.Block)
	f.listTokens()
	return f
}

// NameAt returns the known name that offset is in or just after, or nil.
func (f *File) NameAt(offset int) *Token {
	i, _ := slices.BinarySearchFunc(f.Tokens, offset, func(t Token, offset int) int { return cmp.Compare(t.End, offset) })
	for ; i < len(f.Tokens) && f.Tokens[i].Start <= offset; i++ {
		if f.Tokens[i].Symbol != nil {
			return &f.Tokens[i]
		}
	}
	return nil
}

func (f *File) listTokens() {
	known := f.knownWords()
	for _, t := range slices.Concat(f.syntax.Tokens, f.syntax.Comments) {
		token := known[t.Start.Offset]
		token.Start, token.End, token.Class = t.Start.Offset, t.End.Offset, cmp.Or(token.Class, lexicalClass(t))
		if token.Class != "" {
			f.Tokens = append(f.Tokens, token)
		}
	}
	slices.SortFunc(f.Tokens, func(a, b Token) int { return cmp.Compare(a.Start, b.Start) })
}

// knownWords returns, by offset, what the tree and the checker know of the tokens that are scanned as names.
func (f *File) knownWords() map[int]Token {
	known := map[int]Token{}
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			if obj := f.object(n); obj != nil {
				s := f.symbol(obj)
				known[n.Start.Offset] = Token{Class: s.Class, Symbol: s, Declares: obj.Def == n}
			}
		case *ast.Binary:
			known[n.Op.Start.Offset] = Token{Class: operatorClass(n.Op)}
		}
		return true
	})
	if name := f.syntax.Name; name.Name != "" {
		s := &Symbol{Name: name.Name, Class: "program", Signature: "program " + name.Name, Doc: f.syntax.Doc, End: f.syntax.End.Offset}
		known[name.Start.Offset] = Token{Class: s.Class, Symbol: s, Declares: true}
	}
	for _, t := range f.syntax.Tokens {
		if _, ok := known[t.Start.Offset]; !ok && t.Kind == scan.Name && (t.Value == "downto" || t.Value == "external") {
			known[t.Start.Offset] = Token{Class: "keyword"}
		}
	}
	return known
}

// object returns what id stands for, or nil. The name that "there is" binds is one with the variable that
// gets its witness, since only their spelling joins them.
func (f *File) object(id *ast.Ident) *check.Object {
	if obj := f.info.Objects[id]; obj != nil && id.Name != "" {
		return cmp.Or(obj.Witness, obj)
	}
	return nil
}

func lexicalClass(t scan.Token) Class {
	switch t.Kind {
	case scan.Comment:
		return "comment"
	case scan.Name:
		return "name"
	case scan.Integer, scan.Real:
		return "number"
	case scan.Char, scan.String:
		return "string"
	}
	if t.Kind.IsReserved() || scan.Assign <= t.Kind && t.Kind <= scan.Bar {
		return operatorClass(t)
	}
	return ""
}

func operatorClass(t scan.Token) Class {
	if t.Value != "" && t.Kind != scan.Empty {
		return "keyword"
	}
	return "operator"
}

func (f *File) outline(b *ast.Block) []*Symbol {
	var list []*Symbol
	ast.Inspect(b, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Routine:
			if obj := f.object(n.Name); obj != nil {
				s := f.symbol(obj)
				if list = append(list, s); n.Block != nil {
					s.Children = f.outline(n.Block)
				}
			}
			return false
		case *ast.TypeSpec:
			if obj := f.object(n.Name); obj != nil {
				s := f.symbol(obj)
				list, s.Children = append(list, s), f.fields(n.Type)
			}
			return false
		case *ast.Ident:
			if obj := f.object(n); obj != nil && obj.Def == n && obj.Kind != check.Field && obj.Kind != check.BoundName {
				list = append(list, f.symbol(obj))
			}
		case *ast.Compound:
			return false
		}
		return true
	})
	return list
}

func (f *File) fields(typ ast.Expr) (list []*Symbol) {
	ast.Inspect(typ, func(n ast.Node) bool {
		group, ok := n.(*ast.Group)
		for i := 0; ok && i < len(group.Names); i++ {
			if obj := f.object(group.Names[i]); obj != nil {
				list = append(list, f.symbol(obj))
			}
		}
		return !ok
	})
	return list
}
