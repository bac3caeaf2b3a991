// Package repr decides how the values of a program are represented: how large they are, whether they are
// reference-counted, and whether they are passed by pointer. It generates no code and chooses no names, so a decision
// can be tested or printed without the back end.
package repr

import "github.com/sol/sol/ir"

// The limits are in bytes.
const (
	maxByValueBytes = 256  // tuples above this size are passed by pointer
	StackBytes      = 1024 // variables above this size are kept off the stack
)

// A Layout describes how a type is represented. Structurally identical types share one Layout.
type Layout struct {
	Bytes      int64
	RefCounted bool // it is reference-counted, or has parts that are
	HasSets    bool // it is or contains a set that could be passed as a var argument, and so have maps
	ByPointer  bool // values are passed, returned and kept in locals as pointers
	Boxed      bool // it is a record that collections hold, and that variables had better hold boxed; see IsBoxed
}

// An Analysis has the representations that were chosen for one program.
type Analysis struct {
	UsesSymbols bool

	program *ir.Program
	layouts map[*ir.Type]*Layout
	byShape map[shape][]*ir.Type // one of each group of identical types

	hasSymbols map[*ir.Type]bool
	plain      map[*ir.Type]*ir.Type
	inParts    map[*ir.Var]bool // the variables that must be structs, since their fields are changed or seen from Go
	relations  map[*ir.Map]bool // the maps that pairs are added to, and their copies
}

// A shape is what identical types have in common at the top, so that few types need to be compared in full.
type shape struct {
	kind   ir.Kind
	fields int
	lo, hi int64
}

// Analyze returns the analysis of p.
func Analyze(p *ir.Program) *Analysis {
	a := &Analysis{
		program: p, layouts: map[*ir.Type]*Layout{}, byShape: map[shape][]*ir.Type{},
		hasSymbols: map[*ir.Type]bool{}, plain: map[*ir.Type]*ir.Type{}, inParts: map[*ir.Var]bool{}, relations: map[*ir.Map]bool{},
	}
	a.survey()
	return a
}

// Layout returns the layout of t. It is computed on first use, since the back end also makes types of its own.
func (a *Analysis) Layout(t *ir.Type) *Layout {
	if l := a.layouts[t]; l != nil {
		return l
	}
	s := shape{t.Kind, len(t.Fields), t.Lo, t.Hi}
	for _, known := range a.byShape[s] {
		if ir.Identical(known, t) {
			a.layouts[t] = a.layouts[known]
			return a.layouts[t]
		}
	}
	l := a.newLayout(t)
	a.layouts[t], a.byShape[s] = l, append(a.byShape[s], t)
	return l
}

func (a *Analysis) newLayout(t *ir.Type) *Layout {
	l := &Layout{Bytes: 16}
	include := func(part *ir.Type, times int64) {
		p := a.Layout(part)
		l.Bytes += p.Bytes * times
		l.RefCounted, l.HasSets, l.ByPointer = l.RefCounted || p.RefCounted, l.HasSets || p.HasSets, l.ByPointer || p.ByPointer
	}
	switch t.Kind {
	case ir.Boolean, ir.Integer, ir.Real, ir.Char, ir.Symbol:
		l.Bytes = 8
	case ir.Set, ir.Seq, ir.Any:
		l.RefCounted, l.HasSets = true, t.Kind == ir.Set
	case ir.Tracker:
		l.Bytes = 40
	case ir.File:
		l.ByPointer = true
	case ir.Array:
		l.Bytes, l.ByPointer = 0, true
		include(t.Elem, t.Len())
	case ir.Tuple:
		l.Bytes = 0
		for _, f := range t.Fields {
			include(f.Type, 1)
		}
		l.ByPointer = l.ByPointer || l.Bytes > maxByValueBytes
	}
	return l
}
