package interp

import (
	"slices"

	"github.com/sol/sol/ir"
)

// A cell is the storage of one variable.
type cell struct {
	value value
	ties  []*relation // the live maps that have a set somewhere in it
}

// A place is a cell or a part of it. Its subscripts are checked each time that it is reached.
type place struct {
	cell *cell
	path []subscript
}

// A subscript selects a part of a value whose parts are numbered from first.
type subscript struct{ index, first int64 }

// A frame holds the variables and maps of one call, or of the program.
type frame struct {
	routine *ir.Routine
	outer   *frame // of the enclosing block
	vars    map[*ir.Var]place
	maps    map[*ir.Map]*relation
}

func newFrame(r *ir.Routine, outer *frame) *frame {
	return &frame{routine: r, outer: outer, vars: map[*ir.Var]place{}, maps: map[*ir.Map]*relation{}}
}

func (f *frame) bind(v *ir.Var, x value) { f.vars[v] = place{cell: &cell{value: x}} }

func (f *frame) variable(v *ir.Var) place {
	if p, ok := f.vars[v]; ok {
		return p
	}
	return f.outer.variable(v)
}

func (f *frame) relation(decl *ir.Map) *relation {
	if r, ok := f.maps[decl]; ok {
		return r
	}
	return f.outer.relation(decl)
}

// declare adds variables and maps to the current frame.
func (m *machine) declare(vars []*ir.Var, maps []*ir.Map) {
	for _, v := range vars {
		m.frame.bind(v, m.start(v.Type))
	}
	for _, decl := range maps {
		m.frame.maps[decl] = m.tie(decl)
	}
}

// locate evaluates the indexes of a place, and does not check them.
func (m *machine) locate(e ir.Expr) place {
	switch e := e.(type) {
	case *ir.VarRef:
		return m.frame.variable(e.Var)
	case *ir.Select:
		return m.locate(e.X).part(subscript{index: int64(e.Field)})
	case *ir.Index:
		whole := m.locate(e.X)
		return whole.part(m.subscript(e))
	}
	panic(unsupported(e))
}

func (p place) part(s subscript) place {
	return place{p.cell, append(slices.Clip(p.path), s)}
}

func (m *machine) subscript(e *ir.Index) subscript {
	s := subscript{index: m.eval(e.I).n, first: 1}
	if t := e.X.Type(); t.Kind == ir.Array {
		s.first = t.Lo
	}
	return s
}

// offset is the position among the parts of v that s selects.
func (m *machine) offset(v value, s subscript) int {
	m.require(v.kind == ir.Tuple || v.kind == ir.Array || v.kind == ir.Seq, "the value has no indexes")
	m.require(s.first <= s.index && s.index <= s.first+int64(len(v.parts)-1), "index out of range")
	return int(s.index - s.first)
}

func (m *machine) load(p place) value {
	v := p.cell.value
	for _, s := range p.path {
		v = v.parts[m.offset(v, s)]
	}
	return v
}

// store changes a place, and removes the pairs of whatever has left a set by that.
func (m *machine) store(p place, x value) {
	p.cell.value = m.replaced(p.cell.value, p.path, x)
	for _, r := range p.cell.ties {
		m.prune(r)
	}
}

// replaced is a copy of v with x at the end of path.
func (m *machine) replaced(v value, path []subscript, x value) value {
	if len(path) == 0 {
		return x
	}
	i := m.offset(v, path[0])
	m.spend(len(v.parts))
	parts := slices.Clone(v.parts)
	parts[i] = m.replaced(parts[i], path[1:], x)
	return compound(v.kind, parts)
}

func (m *machine) call(e *ir.Call) value {
	r := e.Routine
	if r.External != nil {
		panic(unsupported(e))
	}
	callee := newFrame(r, m.top)
	if r.Parent != nil {
		for callee.outer = m.frame; callee.outer.routine != r.Parent; {
			callee.outer = callee.outer.outer
		}
	}
	for i, param := range r.Params {
		if param.Kind != ir.RefParam {
			callee.bind(param, m.eval(e.Args[i]))
			continue
		}
		p := m.locate(e.Args[i])
		m.pos = e.Args[i].Position()
		m.load(p) // checks the indexes
		callee.vars[param] = p
	}

	caller := m.frame
	m.frame = callee
	m.depth++
	m.spend(20)
	m.afford(m.depth <= maxDepth, "calls")
	m.declare(r.Locals, r.Maps)
	if r.Result != nil {
		callee.bind(r.Result, m.start(r.Result.Type))
	}
	m.block(r.Body)
	for _, rel := range callee.maps {
		rel.untie()
	}
	m.depth--
	m.frame = caller

	if r.Result == nil {
		return value{}
	}
	return m.load(callee.vars[r.Result])
}
