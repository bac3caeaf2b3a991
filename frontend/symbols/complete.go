package symbols

import (
	"maps"
	"slices"
	"strings"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/check"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/types"
)

// Complete returns what may replace the text from start to offset, for the editor to choose among.
// The choices have no Start, End or Children.
// For the class "operator", the Name is what one types, and the Signature is the symbol to put in its place.
func (f *File) Complete(offset int) (start int, choices []*Symbol) {
	if f.inCommentOrText(offset) {
		return offset, nil
	}
	start = offset
	if i := firstFrom(f.syntax.Tokens, offset) - 1; i >= 0 && offset <= f.syntax.Tokens[i].End.Offset {
		switch t := f.syntax.Tokens[i]; {
		case t.Kind == scan.Integer || t.Kind == scan.Real:
			return offset, nil
		case t.Value != "" && t.Kind != scan.Char && t.Kind != scan.String:
			start = t.Start.Offset
		case t.End.Offset == offset && t.Text == t.Kind.ASCII() && t.Text != t.Kind.String():
			return t.Start.Offset, []*Symbol{operator(t.Text, t.Kind)}
		}
	}
	// With a name in the place, and no reserved word, the parser sees what the writer is in the middle of.
	text := f.syntax.Text
	choices = Read(text[:start] + "x_" + text[start:]).choicesAt(start)
	for _, s := range choices {
		s.Start, s.End, s.Children = 0, 0, nil
	}
	return start, choices
}

func (f *File) inCommentOrText(offset int) bool {
	for _, list := range [][]scan.Token{f.syntax.Comments, f.syntax.Tokens} {
		if i := firstFrom(list, offset) - 1; i >= 0 && offset <= list[i].End.Offset {
			switch t := list[i]; t.Kind {
			case scan.Illegal: // such as one that is not closed yet
				return true
			case scan.Comment, scan.Char, scan.String:
				if offset < t.End.Offset || strings.HasPrefix(t.Text, "//") {
					return true
				}
			}
		}
	}
	return false
}

// choicesAt returns what could stand for the name that starts at offset.
func (f *File) choicesAt(offset int) []*Symbol {
	if i := firstFrom(f.syntax.Tokens, offset); i > 0 {
		switch f.syntax.Tokens[i-1].Kind {
		case scan.Dot:
			return f.fieldsAt(offset)
		case scan.Break, scan.Continue:
			return append(f.labelsAt(offset), words()...)
		}
	}
	return append(f.visibleAt(offset), words()...)
}

func (f *File) fieldsAt(offset int) (list []*Symbol) {
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		if s, ok := n.(*ast.Select); ok && s.Field.Start.Offset == offset && f.info.Types[s.X] != nil {
			for _, field := range f.info.Types[s.X].Fields {
				if field.Name != "" {
					list = append(list, &Symbol{Name: field.Name, Class: "field", Signature: "field " + field.Name + " : " + types.Describe(field.Type)})
				}
			}
		}
		return true
	})
	return list
}

func (f *File) labelsAt(offset int) (list []*Symbol) {
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		if l, ok := n.(*ast.Labelled); ok && l.Contains(offset) && f.object(l.Label) != nil {
			list = append(list, f.symbol(f.object(l.Label)))
		}
		return true
	})
	return list
}

// visibleAt returns the names in scope, the innermost first.
func (f *File) visibleAt(offset int) (list []*Symbol) {
	innermost := f.info.Universe
	for {
		i := slices.IndexFunc(innermost.Children, func(s *check.Scope) bool { return s.Contains(offset) })
		if i < 0 {
			break
		}
		innermost = innermost.Children[i]
	}
	for scope := innermost; scope != nil; scope = scope.Parent {
		for _, name := range slices.Sorted(maps.Keys(scope.Objects)) {
			obj := scope.Objects[name]
			if innermost.Lookup(name, offset) == obj && (obj.Def == nil || obj.Def.Start.Offset != offset) {
				list = append(list, f.symbol(obj))
			}
		}
	}
	return list
}

// words returns the words that stand for symbols, and the keywords.
func words() (list []*Symbol) {
	for _, kind := range []scan.Kind{scan.In, scan.NotIn, scan.Subset, scan.Union, scan.Inter, scan.ForAll, scan.Exists} {
		list = append(list, operator(kind.ASCII(), kind))
	}
	list = append(list, operator("empty", scan.Empty))
	for kind := scan.Program; kind < scan.KindCount; kind++ {
		list = append(list, &Symbol{Name: kind.ASCII(), Class: "keyword"})
	}
	return append(list, &Symbol{Name: "downto", Class: "keyword"}, &Symbol{Name: "external", Class: "keyword"})
}

func operator(typed string, kind scan.Kind) *Symbol {
	return &Symbol{Name: typed, Class: "operator", Signature: kind.String()}
}
