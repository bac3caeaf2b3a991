package gogen

import (
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/ir"
)

// A descriptor is a field of the state that has the run-time description of a type, an *rt.Type.
type descriptor struct {
	name                string
	complete, recursive bool // recursive: the type was met again before its definition was complete
}

// A descriptorKey identifies a descriptor. Structurally identical types do not share one, as they do a layout, since
// the runtime needs the names of their fields.
type descriptorKey struct {
	kind ir.Kind
	t    *ir.Type
}

func (g *generator) kindName(kind ir.Kind) jen.Code {
	names := [...]string{ir.Boolean: "Boolean", ir.Integer: "Integer", ir.Real: "Real", ir.Char: "Char", ir.String: "String", ir.Any: "Any", ir.Symbol: "String"}
	return g.RT("Kind" + names[kind])
}

// describe returns the *rt.Type for t.
func (g *generator) describe(t *ir.Type) jen.Code { return member(g.descriptorField(t)) }

func (g *generator) descriptorField(t *ir.Type) string {
	key := descriptorKey{kind: t.Kind}
	if t.Elem != nil || t.Fields != nil {
		key.t = t
	}
	d := g.descriptors[key]
	if d == nil {
		d = &descriptor{name: g.addField("type"+gocode.WithInitial(t.Name, unicode.ToUpper), jen.Op("*").Add(g.RT("Type")))}
		g.descriptors[key] = d
		definition := g.typeDefinition(t)
		if g.Repr.HasSymbols(t) {
			definition = machine("Numbered", definition)
		}
		if d.recursive {
			g.setup.emitPrologue(member(d.name).Dot("Define").Call(jen.Lit(t.Name), definition))
		} else {
			g.setup.emitPrologue(member(d.name).Op("=").Add(definition))
		}
		d.complete = true
	} else if !d.complete && !d.recursive {
		d.recursive = true
		g.setup.emitPrologue(member(d.name).Op("=").New(g.RT("Type")))
	}
	return d.name
}

func (g *generator) typeDefinition(t *ir.Type) jen.Code {
	switch t.Kind {
	case ir.Set:
		return g.RT("SetType").Call(g.describe(t.Elem))
	case ir.Seq:
		return g.RT("SeqType").Call(g.describe(t.Elem))
	case ir.Array:
		return g.RT("ArrayType").Call(jen.Lit(int(t.Len())), g.describe(t.Elem))
	case ir.Tuple:
		var names []string
		var fields []jen.Code
		for _, f := range t.Fields {
			names, fields = append(names, f.Name), append(fields, g.describe(f.Type))
		}
		return g.RT("TupleType").Call(append([]jen.Code{jen.Lit(strings.Join(names, ","))}, fields...)...)
	}
	return g.RT("Basic").Call(g.kindName(t.Kind))
}
