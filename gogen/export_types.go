package gogen

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// goName converts a SOL name to an exported Go name: max_flow becomes MaxFlow.
func goName(name string) string {
	var b strings.Builder
	for word := range strings.SplitSeq(name, "_") {
		b.WriteString(withInitial(word, unicode.ToUpper))
	}
	if exported := b.String(); token.IsExported(exported) {
		return identifier(exported)
	}
	return identifier("X" + b.String())
}

// paramName converts a SOL name to the name of a Go parameter: max_flow becomes maxFlow.
func paramName(name string) string {
	if !strings.Contains(strings.Trim(name, "_"), "_") {
		return name
	}
	return memberName(goName(name))
}

// refuse reports an error at an export.
func (g *generator) refuse(e *ir.Export, hint, format string, args ...any) {
	message := fmt.Sprintf("cannot export '%s': ", e.Name) + fmt.Sprintf(format, args...)
	g.report(Error{e.Pos, utf8.RuneCountInString(e.Name), message, hint})
}

// claim reserves a package-level name for the thing that what describes. If the name is taken, it returns a description
// of the conflicting declaration.
func (g *generator) claim(name, what string) (conflict string) {
	if where := g.Declared[name]; where != "" {
		return "a declaration in " + where
	}
	if conflict = g.claimed[name]; conflict == "" {
		g.claimed[name], g.foreign.taken[name] = what, true
	}
	return conflict
}

func (g *generator) claimFor(e *ir.Export, class, name string) string {
	exported := goName(name)
	if conflict := g.claim(exported, fmt.Sprintf("the %s '%s'", class, name)); conflict != "" {
		g.refuse(e, "rename one of them", "the Go name %s of the %s '%s' is taken by %s", exported, class, name, conflict)
	}
	return exported
}

var kindTitles = [...]string{
	ir.Boolean: "Bool", ir.Integer: "Int", ir.Real: "Real", ir.Char: "Char", ir.String: "String",
	ir.Tuple: "Tuple", ir.Set: "Set", ir.Array: "Array", ir.Seq: "Slice", ir.Any: "Any",
}

// exportOf returns the export of a named type, or nil.
func (g *generator) exportOf(t *ir.Type) *ir.Export {
	for _, e := range g.program.Exports {
		if e.Type != nil && e.Name == t.Name && ir.Identical(e.Type, t) {
			return e
		}
	}
	return nil
}

// exportedType returns the Go type that represents t in the API, and declares any types that it needs. Errors are
// reported at the export e.
func (g *generator) exportedType(e *ir.Export, t *ir.Type) *hostType {
	own := g.exportOf(t)
	named := own != nil || t.Name != "" && (t.Kind == ir.Tuple || refersTo(t.Elem, t))
	for _, h := range g.exported {
		if named && h.t.Name == t.Name && ir.Identical(h.t, t) {
			return h
		}
	}
	if t.Kind == ir.Tuple && !named {
		panic("gogen: an export mentions an unnamed tuple")
	}
	if !named {
		return g.unnamedType(e, t)
	}
	if own != nil {
		e = own
	}
	name := g.claimFor(e, "type", t.Name)
	h := &hostType{t: t, code: jen.Id(name), title: name}
	g.exported = append(g.exported, h)
	declaration := comment(t.Doc, t.Name, name, "is the SOL type "+t.Name+".").Type().Id(name)
	g.api = append(g.api, declaration)
	if t.Kind == ir.Tuple {
		declaration.Struct(g.exportedFields(e, h)...)
		return h
	}
	if t.Elem != nil {
		h.elem = g.exportedType(e, t.Elem)
	}
	switch recursive := refersTo(t.Elem, t); {
	case recursive && t.Kind == ir.Set:
		h.embeds = true
		declaration.Struct(g.hostTypeCode(h))
	case recursive:
		declaration.Add(g.hostTypeCode(h))
	default:
		declaration.Op("=").Add(g.hostTypeCode(h))
	}
	return h
}

// refersTo reports whether t is the named type, or contains it at any depth.
func refersTo(t, named *ir.Type) bool {
	seen := map[*ir.Type]bool{nil: true}
	var visit func(*ir.Type) bool
	visit = func(t *ir.Type) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		return t.Name == named.Name || visit(t.Elem) || slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return visit(f.Type) })
	}
	return visit(t)
}

func (g *generator) unnamedType(e *ir.Export, t *ir.Type) *hostType {
	bare := *t
	bare.Name = ""
	h := &hostType{t: t, title: kindTitles[t.Kind]}
	if t.Elem != nil {
		h.elem = g.exportedType(e, t.Elem)
		h.title = h.elem.title + h.title
	}
	h.t, h.code = &bare, g.hostTypeCode(h)
	for _, known := range g.exported {
		if known.t.Name == "" && known.elem == h.elem && ir.Identical(known.t, t) {
			return known
		}
	}
	g.exported = append(g.exported, h)
	return h
}

// hostTypeCode returns the Go type for anything but a tuple, once its element type is known.
func (g *generator) hostTypeCode(h *hostType) jen.Code {
	switch h.t.Kind {
	case ir.Set:
		return g.solrt("Set").Types(h.elem.code)
	case ir.Seq:
		return jen.Index().Add(h.elem.code)
	case ir.Array:
		return jen.Index(integer(h.t.Len())).Add(h.elem.code)
	case ir.Any:
		return g.solrt("Any")
	}
	return g.goType(h.t)
}

func (g *generator) exportedFields(e *ir.Export, h *hostType) (fields []jen.Code) {
	owners := map[string]string{}
	for _, f := range h.t.Fields {
		field := hostField{goName(f.Name), g.exportedType(e, f.Type)}
		if conflict, taken := owners[field.name]; taken {
			g.refuse(e, "rename one of them", "the fields '%s' and '%s' of '%s' have the same Go name, %s", conflict, f.Name, h.t.Name, field.name)
		}
		owners[field.name] = f.Name
		declaration := jen.Null()
		if f.Doc != "" {
			declaration = comment(f.Doc, f.Name, field.name, "is the field "+f.Name+".")
		}
		h.fields, fields = append(h.fields, field), append(fields, declaration.Id(field.name).Add(field.code))
	}
	return fields
}
