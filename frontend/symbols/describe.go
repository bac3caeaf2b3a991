package symbols

import (
	"cmp"
	"sort"
	"strings"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/check"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
	"github.com/sol/sol/frontend/internal/types"
)

// maxQuote is how many code points of the source a signature quotes.
const maxQuote = 200

var classes = map[check.ObjectKind]Class{
	check.Constant: "constant", check.TypeName: "type", check.Map: "map", check.Field: "field", check.Label: "label",
	check.Variable: "variable", check.BoundName: "variable", check.StandardFile: "variable", check.Parameter: "parameter",
	check.Procedure: "procedure", check.Function: "function", check.Builtin: "function",
}

// symbol returns the one Symbol of obj.
func (f *File) symbol(obj *check.Object) *Symbol {
	if s := f.symbols[obj]; s != nil {
		return s
	}
	s := &Symbol{Name: obj.Name, Class: classes[obj.Kind], Signature: f.signature(obj)}
	if obj.Def != nil {
		s.Start, s.End = obj.Def.Start.Offset, obj.Def.End.Offset
	}
	if obj.Decl != nil {
		span := obj.Decl.Extent()
		s.Start, s.End, s.Doc = span.Start.Offset, span.End.Offset, obj.Doc
		if obj.Routine == nil {
			s.Doc = cmp.Or(s.Doc, f.commentAfter(span.End))
		}
	}
	f.symbols[obj] = s
	return s
}

func (f *File) signature(obj *check.Object) string {
	typed := obj.Name
	if obj.Type != nil {
		typed += " : " + types.Describe(obj.Type)
	}
	switch decl := obj.Decl.(type) {
	case *ast.ConstSpec:
		return "const " + typed + " = " + f.quote(decl.Value)
	case *ast.TypeSpec:
		return "type " + obj.Name + " = " + f.quote(decl.Type)
	case *ast.MapSpec:
		return mapSignature(obj, decl)
	case *ast.Routine:
		return f.heading(obj, decl)
	case *ast.Group:
		if obj.Kind == check.Variable {
			return "var " + typed
		} else if decl.ByRef {
			return "var parameter " + typed
		}
	}
	switch obj.Kind {
	case check.Builtin:
		return obj.Doc
	case check.TypeName:
		return "type " + obj.Name
	}
	return obj.Kind.String() + " " + typed
}

func mapSignature(obj *check.Object, decl *ast.MapSpec) string {
	text := "map " + obj.Name
	for _, name := range decl.Names {
		if name.Name == obj.Def && name.Labels != nil {
			text += "{" + name.Labels.Name + "}"
		}
	}
	text += " : " + decl.Domain.Name + " → " + decl.Range.Name
	if m := obj.Map; obj.Type != types.Invalid {
		text += " (" + types.Describe(m.Domain.Type.Elem) + " → " + types.Describe(m.Range.Type.Elem) + ")"
	}
	return text
}

func (f *File) heading(obj *check.Object, decl *ast.Routine) string {
	text := obj.Kind.String() + " " + obj.Name
	var params []string
	for _, group := range decl.Params {
		params = append(params, f.quote(group))
	}
	if len(params) > 0 {
		text += "(" + strings.Join(params, "; ") + ")"
	}
	if decl.Result != nil {
		text += " : " + f.quote(decl.Result)
	}
	return text
}

// quote returns the text of n on one line, without its comments, and cut short.
func (f *File) quote(n ast.Node) string {
	var text strings.Builder
	span, tokens := n.Extent(), f.syntax.Tokens
	first := firstFrom(tokens, span.Start.Offset)
	for i := first; tokens[i].Start.Offset < span.End.Offset && text.Len() <= 4*maxQuote; i++ {
		if i > first && tokens[i].Start != tokens[i-1].End {
			text.WriteByte(' ')
		}
		text.WriteString(tokens[i].Text)
	}
	return source.Shorten(text.String(), maxQuote)
}

// commentAfter returns the comment that follows a declaration, and its separator, on the same line.
func (f *File) commentAfter(end source.Pos) string {
	comments, tokens := f.syntax.Comments, f.syntax.Tokens
	c, next := firstFrom(comments, end.Offset), firstFrom(tokens, end.Offset)
	if kind := tokens[next].Kind; kind == scan.Semicolon || kind == scan.Comma {
		next++
	}
	if c == len(comments) || comments[c].Start.Line != end.Line || tokens[next].Start.Offset < comments[c].Start.Offset {
		return ""
	}
	return strings.Join(strings.Fields(comments[c].Value), " ")
}

// firstFrom returns the index of the first token that starts at or after offset.
func firstFrom(tokens []scan.Token, offset int) int {
	return sort.Search(len(tokens), func(i int) bool { return tokens[i].Start.Offset >= offset })
}
