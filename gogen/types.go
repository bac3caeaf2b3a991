package gogen

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A layout describes how a SOL type is represented in Go. Structurally identical types share one layout.
type layout struct {
	t          *ir.Type
	name       string   // the name of the Go type, for a tuple or an array
	fields     []string // the Go names of a tuple's fields
	bytes      int64
	refCounted bool // it is reference-counted, or has parts that are
	hasSets    bool // it is or contains a set that could be passed as a var argument, and so have maps
	byPointer  bool // values are passed, returned and kept in locals as pointers

	methods map[string]string // the methods that have been generated so far
}

type layouts struct {
	byType  map[*ir.Type]*layout
	byShape map[string][]*layout
}

const (
	maxByValueBytes = 256  // tuples above this size are passed by pointer
	stackBytes      = 1024 // variables above this size are kept off the stack
)

func (g *generator) layout(t *ir.Type) *layout {
	if g.layouts.byType == nil {
		g.layouts = layouts{map[*ir.Type]*layout{}, map[string][]*layout{}}
	}
	if l := g.layouts.byType[t]; l != nil {
		return l
	}
	shape := fmt.Sprint(t.Kind, len(t.Fields), t.Lo, t.Hi)
	for _, l := range g.layouts.byShape[shape] {
		if ir.Identical(l.t, t) {
			g.layouts.byType[t] = l
			return l
		}
	}
	l := g.newLayout(t)
	g.layouts.byType[t], g.layouts.byShape[shape] = l, append(g.layouts.byShape[shape], l)
	return l
}

func (g *generator) newLayout(t *ir.Type) *layout {
	l := &layout{t: t, bytes: 16, methods: map[string]string{}}
	include := func(part *ir.Type, times int64) {
		p := g.layout(part)
		l.bytes += p.bytes * times
		l.refCounted, l.hasSets, l.byPointer = l.refCounted || p.refCounted, l.hasSets || p.hasSets, l.byPointer || p.byPointer
	}
	switch t.Kind {
	case ir.Boolean, ir.Integer, ir.Real, ir.Char:
		l.bytes = 8
	case ir.Set, ir.Seq, ir.Any:
		l.refCounted, l.hasSets = true, t.Kind == ir.Set
	case ir.File:
		l.byPointer = true
	case ir.Array:
		l.bytes, l.byPointer = 0, true
		include(t.Elem, t.Len())
		g.declareType(l, "Array", jen.Index(jen.Op(fmt.Sprint(t.Len()))).Add(g.goType(t.Elem)))
	case ir.Tuple:
		l.bytes = 0
		names := newNames(keywords(), methodNames...)
		var fields []jen.Code
		for i, f := range t.Fields {
			include(f.Type, 1)
			preferred := memberName(f.Name)
			if preferred == "" {
				preferred = fmt.Sprint("f", i+1)
			}
			l.fields = append(l.fields, names.fresh(preferred))
			fields = append(fields, jen.Id(l.fields[i]).Add(g.goType(f.Type)))
		}
		l.byPointer = l.byPointer || l.bytes > maxByValueBytes
		g.declareType(l, "Tuple", jen.Struct(fields...))
	}
	return l
}

func (g *generator) declareType(l *layout, class string, definition jen.Code) {
	l.name = g.topLevelName(withInitial(l.t.Name, unicode.ToUpper) + class)
	g.decls = append(g.decls, jen.Type().Id(l.name).Add(definition))
}

// topLevelName returns a new package-level name. It begins with the program's prefix, which no local's name does, so it
// cannot be shadowed.
func (g *generator) topLevelName(preferred string) string {
	return g.topLevel.fresh(prefix(g.program) + preferred)
}

// goType returns the type of a variable's storage.
func (g *generator) goType(t *ir.Type) jen.Code {
	switch t.Kind {
	case ir.Boolean:
		return jen.Bool()
	case ir.Integer:
		return jen.Int64()
	case ir.Real:
		return jen.Float64()
	case ir.Char:
		return jen.Rune()
	case ir.String:
		return jen.String()
	case ir.Set:
		return g.rt("Set")
	case ir.Seq:
		return g.rt("Seq")
	case ir.Any:
		return g.rt("Value")
	case ir.File:
		return g.rt("File")
	}
	return jen.Id(g.layout(t).name)
}

// handleType returns the type in which values are passed and returned.
func (g *generator) handleType(t *ir.Type) jen.Code {
	if g.layout(t).byPointer {
		return jen.Op("*").Add(g.goType(t))
	}
	return g.goType(t)
}

// allocate returns a pointer to new storage.
func (g *generator) allocate(t *ir.Type) jen.Code {
	if g.layout(t).bytes > stackBytes {
		return g.rt("New").Types(g.goType(t)).Call()
	}
	return jen.New(g.goType(t))
}

func isComposite(t *ir.Type) bool { return t.Kind == ir.Tuple || t.Kind == ir.Array }

func isIntPair(t *ir.Type) bool {
	return len(t.Fields) == 2 && t.Fields[0].Type.Kind == ir.Integer && t.Fields[1].Type.Kind == ir.Integer
}

// mayBeWord reports whether the runtime could pack a tuple of type t into a word.
func mayBeWord(t *ir.Type) bool {
	return !slices.ContainsFunc(t.Fields, func(f ir.Field) bool {
		return !slices.Contains([]ir.Kind{ir.Boolean, ir.Integer, ir.Char, ir.Any}, f.Type.Kind)
	})
}
