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

// goName returns a SOL name in the spelling of an exported Go name.
func goName(name string) string {
	var b strings.Builder
	for word := range strings.SplitSeq(name, "_") {
		b.WriteString(withInitial(word, unicode.ToUpper))
	}
	if spelt := b.String(); token.IsExported(spelt) {
		return identifier(spelt)
	}
	return identifier("X" + b.String())
}

// paramName returns a SOL name in the spelling of a Go parameter.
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

// claim takes a name in the package for something, and returns what has it already, if anything.
func (g *generator) claim(name, what string) (rival string) {
	if where := g.Declared[name]; where != "" {
		return "a declaration in " + where
	}
	if rival = g.claimed[name]; rival == "" {
		g.claimed[name], g.foreign.taken[name] = what, true
	}
	return rival
}

func (g *generator) claimFor(e *ir.Export, class, name string) string {
	spelt := goName(name)
	if rival := g.claim(spelt, fmt.Sprintf("the %s '%s'", class, name)); rival != "" {
		g.refuse(e, "rename one of them", "the Go name %s of the %s '%s' is taken by %s", spelt, class, name, rival)
	}
	return spelt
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

// exportedType returns the form of t in the API, and declares the types that it needs. Errors go to e.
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

// refersTo reports whether a named type is t, or among its parts.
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
		if rival, taken := owners[field.name]; taken {
			g.refuse(e, "rename one of them", "the fields '%s' and '%s' of '%s' have the same Go name, %s", rival, f.Name, h.t.Name, field.name)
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
