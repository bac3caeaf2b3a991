package goapi

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/ir"
)

// goName converts a SOL name to an exported Go name: max_flow becomes MaxFlow.
func goName(name string) string {
	var b strings.Builder
	for word := range strings.SplitSeq(name, "_") {
		b.WriteString(gocode.WithInitial(word, unicode.ToUpper))
	}
	if exported := b.String(); token.IsExported(exported) {
		return gocode.Identifier(exported)
	}
	return gocode.Identifier("X" + b.String())
}

// paramName converts a SOL name to the name of a Go parameter: max_flow becomes maxFlow.
func paramName(name string) string {
	if !strings.Contains(strings.Trim(name, "_"), "_") {
		return name
	}
	return gocode.MemberName(goName(name))
}

// refuse reports an error at an export.
func (b *Boundary) refuse(e *ir.Export, hint, format string, args ...any) {
	message := fmt.Sprintf("cannot export '%s': ", e.Name) + fmt.Sprintf(format, args...)
	b.report(Error{e.Pos, utf8.RuneCountInString(e.Name), message, hint})
}

// claim reserves a package-level name for the thing that what describes. If the name is taken, it returns a description
// of the conflicting declaration.
func (b *Boundary) claim(name, what string) (conflict string) {
	if where := b.Declared[name]; where != "" {
		return "a declaration in " + where
	}
	if conflict = b.claimed[name]; conflict == "" {
		b.claimed[name] = what
		b.foreign.Reserve(name)
	}
	return conflict
}

func (b *Boundary) claimFor(e *ir.Export, class, name string) string {
	exported := goName(name)
	if conflict := b.claim(exported, fmt.Sprintf("the %s '%s'", class, name)); conflict != "" {
		b.refuse(e, "rename one of them", "the Go name %s of the %s '%s' is taken by %s", exported, class, name, conflict)
	}
	return exported
}

var kindTitles = [...]string{
	ir.Boolean: "Bool", ir.Integer: "Int", ir.Real: "Real", ir.Char: "Char", ir.String: "String",
	ir.Tuple: "Tuple", ir.Set: "Set", ir.Array: "Array", ir.Seq: "Slice", ir.Any: "Any",
}

// exportOf returns the export of a named type, or nil.
func (b *Boundary) exportOf(t *ir.Type) *ir.Export {
	for _, e := range b.program.Exports {
		if e.Type != nil && e.Name == t.Name && ir.Identical(e.Type, t) {
			return e
		}
	}
	return nil
}

// exportedType returns the Go type that represents t in the API, and declares any types that it needs. Errors are
// reported at the export e.
func (b *Boundary) exportedType(e *ir.Export, t *ir.Type) *hostType {
	own := b.exportOf(t)
	named := own != nil || t.Name != "" && (t.Kind == ir.Tuple || refersTo(t.Elem, t))
	for _, h := range b.exported {
		if named && h.t.Name == t.Name && ir.Identical(h.t, t) {
			return h
		}
	}
	if t.Kind == ir.Tuple && !named {
		panic("gogen: an export mentions an unnamed tuple")
	}
	if !named {
		return b.unnamedType(e, t)
	}
	if own != nil {
		e = own
	}
	name := b.claimFor(e, "type", t.Name)
	h := &hostType{t: t, code: jen.Id(name), title: name}
	b.exported = append(b.exported, h)
	declaration := comment(t.Doc, t.Name, name, "is the SOL type "+t.Name+".").Type().Id(name)
	b.api = append(b.api, declaration)
	if t.Kind == ir.Tuple {
		declaration.Struct(b.exportedFields(e, h)...)
		return h
	}
	if t.Elem != nil {
		h.elem = b.exportedType(e, t.Elem)
	}
	switch recursive := refersTo(t.Elem, t); {
	case recursive && t.Kind == ir.Set:
		h.embeds = true
		declaration.Struct(b.hostTypeCode(h))
	case recursive:
		declaration.Add(b.hostTypeCode(h))
	default:
		declaration.Op("=").Add(b.hostTypeCode(h))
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

func (b *Boundary) unnamedType(e *ir.Export, t *ir.Type) *hostType {
	bare := *t
	bare.Name = ""
	h := &hostType{t: t, title: kindTitles[t.Kind]}
	if t.Elem != nil {
		h.elem = b.exportedType(e, t.Elem)
		h.title = h.elem.title + h.title
	}
	h.t, h.code = &bare, b.hostTypeCode(h)
	for _, known := range b.exported {
		if known.t.Name == "" && known.elem == h.elem && ir.Identical(known.t, t) {
			return known
		}
	}
	b.exported = append(b.exported, h)
	return h
}

// hostTypeCode returns the Go type for anything but a tuple, once its element type is known.
func (b *Boundary) hostTypeCode(h *hostType) jen.Code {
	switch h.t.Kind {
	case ir.Set:
		return b.solrt("Set").Types(h.elem.code)
	case ir.Seq:
		return jen.Index().Add(h.elem.code)
	case ir.Array:
		return jen.Index(gocode.Integer(h.t.Len())).Add(h.elem.code)
	case ir.Any:
		return b.solrt("Any")
	}
	return b.GoType(h.t)
}

func (b *Boundary) exportedFields(e *ir.Export, h *hostType) (fields []jen.Code) {
	owners := map[string]string{}
	for _, f := range h.t.Fields {
		field := hostField{goName(f.Name), b.exportedType(e, f.Type)}
		if conflict, taken := owners[field.name]; taken {
			b.refuse(e, "rename one of them", "the fields '%s' and '%s' of '%s' have the same Go name, %s", conflict, f.Name, h.t.Name, field.name)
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
