package gocode

import (
	"fmt"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// A composite is the Go type that is declared for a tuple or an array. Types that share a layout share a composite.
type composite struct {
	*repr.Layout
	t       *ir.Type          // the first of those types to be used, which gives the names
	name    string            // the name of the Go type
	fields  []string          // the Go names of a tuple's fields
	methods map[string]string // the methods that have been generated so far
}

// Layout returns the layout of t. It also declares the Go type of a tuple or an array, so that the file has its types
// in the order in which the code first deals with them.
func (b *Builder) Layout(t *ir.Type) *repr.Layout {
	if repr.IsComposite(t) {
		return b.composite(t).Layout
	}
	return b.Repr.Layout(t)
}

// composite returns the Go type of a tuple or an array, and declares it on first use.
func (b *Builder) composite(t *ir.Type) *composite {
	layout := b.Repr.Layout(t)
	if l := b.composites[layout]; l != nil {
		return l
	}
	l := &composite{Layout: layout, t: t, methods: map[string]string{}}
	b.composites[layout] = l
	if t.Kind == ir.Array {
		b.declareType(l, "Array", jen.Index(Integer(t.Len())).Add(b.GoType(t.Elem)))
		return l
	}
	names := NewNames(Keywords(), methodNames...)
	var fields []jen.Code
	for i, f := range t.Fields {
		preferred := MemberName(f.Name)
		if preferred == "" {
			preferred = fmt.Sprint("f", i+1)
		}
		l.fields = append(l.fields, names.Fresh(preferred))
		fields = append(fields, jen.Id(l.fields[i]).Add(b.GoType(f.Type)))
	}
	b.declareType(l, "Tuple", jen.Struct(fields...))
	return l
}

func (b *Builder) declareType(l *composite, class string, definition jen.Code) {
	l.name = b.TopLevelName(WithInitial(l.t.Name, unicode.ToUpper) + class)
	b.Decls = append(b.Decls, jen.Type().Id(l.name).Add(definition))
}

// GoType returns the type of a variable's storage.
func (b *Builder) GoType(t *ir.Type) jen.Code {
	switch t.Kind {
	case ir.Boolean:
		return jen.Bool()
	case ir.Integer, ir.Symbol:
		return jen.Int64()
	case ir.Real:
		return jen.Float64()
	case ir.Char:
		return jen.Rune()
	case ir.String:
		return jen.String()
	case ir.Set:
		return b.RT("Set")
	case ir.Seq:
		return b.RT("Seq")
	case ir.Any:
		return b.RT("Value")
	case ir.Tracker:
		return b.RT("Tracker")
	case ir.File:
		return b.RT("File")
	}
	return jen.Id(b.composite(t).name)
}

// HandleType returns the type in which values are passed and returned.
func (b *Builder) HandleType(t *ir.Type) jen.Code {
	if b.Layout(t).ByPointer {
		return jen.Op("*").Add(b.GoType(t))
	}
	return b.GoType(t)
}

// Allocate returns a pointer to new storage.
func (b *Builder) Allocate(t *ir.Type) jen.Code {
	if b.Layout(t).Bytes > repr.StackBytes {
		return b.RT("New").Types(b.GoType(t)).Call()
	}
	return jen.New(b.GoType(t))
}
