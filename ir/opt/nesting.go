package opt

import (
	"fmt"
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// This file has what the incremental passes share: the loops around a statement, and the trackers that live as long as
// one of those loops runs.

// A period is a stretch of the run during which an expression is evaluated again and again. It is one run of a loop, or
// else the whole run of the program.
type period struct {
	*optimiser
	loop    ir.Node // nil for the whole run
	routine *ir.Routine
	holder  *holder // the statement that the loop is, or is in

	knownEffect *effects.Effect
	knownBound  map[*ir.Var]bool
}

// A holder has the state that lasts until a statement ends.
type holder struct{ trackers, sets []*ir.Var }

func (p *period) effect() *effects.Effect {
	if p.knownEffect == nil {
		p.knownEffect, p.knownBound = p.Of(p.loop), boundIn(p.loop)
	}
	return p.knownEffect
}

func (p *period) changes(v *ir.Var) bool {
	return p.loop == nil || p.Accesses(p.effect(), v)&effects.Write != 0 || p.knownBound[v]
}

func (p *period) changesMap(m *ir.Map) bool { return p.loop == nil || p.ChangesMap(p.effect(), m) }

// onlyGrows reports whether the set v loses no element during a loop.
func (p *period) onlyGrows(v *ir.Var) bool {
	return p.Accesses(p.effect(), v)&effects.Change == 0 && !p.knownBound[v]
}

func (p *period) mapOnlyGrows(m *ir.Map) bool {
	return p.effect().Maps[m]&effects.Change == 0 && p.onlyGrows(m.Domain) && p.onlyGrows(m.Range) && (m.Labels == nil || p.onlyGrows(m.Labels))
}

// inEachRound reports whether a statement that runs in every round of the loop, or its test, satisfies match.
func (p *period) inEachRound(match func(ir.Node) bool) (found bool) {
	if p.loop == nil {
		return false
	}
	ir.Inspect(p.loop, func(n ir.Node) bool {
		found = found || match(n)
		switch n := n.(type) {
		case *ir.If:
			found = found || contains(n.Cond, match)
			return false
		case *ir.Case:
			return false
		}
		return !found
	})
	return found
}

// replacesInEachRound reports whether v is likely to have a wholly new value in each round of the loop.
func (p *period) replacesInEachRound(v *ir.Var) bool {
	if p.loop == nil {
		return false
	}
	p.effect()
	return p.knownBound[v] || p.inEachRound(func(n ir.Node) bool { return assigned(n) == v })
}

// declare adds a variable to the routine, or to the program if it must outlive a call.
func (p *period) declare(at ir.Node, name string, t *ir.Type) *ir.Var {
	p.declared++
	v := &ir.Var{Pos: ir.Pos{Line: at.Position().Line, Col: at.Position().Col}, Name: fmt.Sprint(name, p.declared), Type: t, Synthetic: true}
	if p.loop == nil || p.routine == p.program.Main {
		p.program.Globals = append(p.program.Globals, v)
	} else {
		v.Kind, v.Owner, p.routine.Locals = ir.Local, p.routine, append(p.routine.Locals, v)
	}
	switch {
	case p.holder == nil:
	case t.Kind == ir.Tracker:
		p.holder.trackers = append(p.holder.trackers, v)
	case t.Kind == ir.Set:
		p.holder.sets = append(p.holder.sets, v)
	}
	return v
}

// wrap returns s, followed by the release of what the holder has.
func (h *holder) wrap(s ir.Stmt) ir.Stmt {
	if h.trackers == nil {
		return s
	}
	whole := &ir.Block{Pos: s.Position(), Body: []ir.Stmt{s}, Trackers: h.trackers}
	for _, v := range h.sets {
		whole.Body = append(whole.Body, assign(s, v, emptySet(s, v.Type)))
	}
	return whole
}

// A nesting says where a statement is.
type nesting struct {
	routine *ir.Routine
	holder  *holder
	loops   []*period // around the statement, the outermost first
	own     *period   // if the statement is itself a loop
}

// within returns the loops around the parts of the statement that run in each of its rounds.
func (n nesting) within() []*period {
	if n.own == nil {
		return n.loops
	}
	return append(slices.Clip(n.loops), n.own)
}

// eachNested calls visit for every statement that is not yet kept current, the outer ones first, and puts the result in
// its place. It does not go into a statement that has been replaced.
func (o *optimiser) eachNested(visit func(ir.Stmt, nesting) ir.Stmt) {
	var list func(body []ir.Stmt, r *ir.Routine, loops []*period)
	list = func(body []ir.Stmt, r *ir.Routine, loops []*period) {
		for i, s := range body {
			if o.current[s] {
				continue
			}
			n := nesting{routine: r, holder: new(holder), loops: loops}
			if labelOf(s) != nil {
				n.own = &period{optimiser: o, loop: s, routine: r, holder: n.holder}
			}
			if body[i] = visit(s, n); body[i] == s {
				ir.Visitor{Expr: func(*ir.Expr) {}, Stmts: func(inner *[]ir.Stmt) { list(*inner, r, n.within()) }}.Parts(s)
			}
			body[i] = n.holder.wrap(body[i])
		}
	}
	for _, r := range o.routines() {
		list(r.Body, r, nil)
	}
}

// A tracker builds the calls that use one Tracker variable.
type tracker struct {
	at      ir.Node
	v       *ir.Var
	watches int64
}

var trackerType = &ir.Type{Kind: ir.Tracker}

func (p *period) newTracker(at ir.Node) *tracker {
	return &tracker{at: at, v: p.declare(at, "tracker", trackerType)}
}

func (t *tracker) call(f ir.Func, result *ir.Type, args ...ir.Expr) ir.Expr {
	return builtin(f, result, append([]ir.Expr{ref(t.at, t.v)}, args...)...)
}

func (t *tracker) do(f ir.Func, args ...ir.Expr) ir.Stmt { return do(t.call(f, nil, args...)) }

func (t *tracker) spend(steps ir.Expr) ir.Expr { return t.call(ir.Spend, ir.BooleanType, steps) }

// ask returns a call that asks a new watch.
func (t *tracker) ask(f ir.Func, result *ir.Type, args ...ir.Expr) ir.Expr {
	t.watches++
	return t.call(f, result, append([]ir.Expr{integer(t.at, t.watches-1)}, args...)...)
}

func (t *tracker) watch(v *ir.Var) ir.Stmt { return do(t.ask(ir.Watch, nil, ref(t.at, v))) }

// isWatchable reports whether the old value of a variable of type t can be kept and compared at little cost.
func isWatchable(t *ir.Type) bool {
	return t.Kind.Has(traits.Scalar) ||
		t.Kind == ir.Tuple && len(t.Fields) <= 4 && !slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return !f.Type.Kind.Has(traits.Scalar) })
}
