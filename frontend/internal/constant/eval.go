package constant

import (
	"fmt"
	"math"

	"github.com/sol/sol/frontend/internal/source"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// Limits that hold at run time too.
const (
	MaxRange = 100_000_000 // elements of a range that is built
	maxPow   = 24          // elements of a set whose subsets are built
)

// All of a file's constants share one budget of steps, which bounds time and memory.
const (
	budget        = 60_000_000
	stepsPerPart  = 12
	stepsPerRound = 4
	bytesPerStep  = 4
	maxFolded     = 4096 // bytes of text; longer is left for run time
)

// A Failure says why an expression has no value at compile time.
type Failure struct {
	At            ir.Pos
	Message, Hint string
}

// An Evaluator evaluates the constants of one program. Its zero value is ready for use.
type Evaluator struct {
	consts map[*ir.Const]Value
	vars   map[*ir.Var]Value
	steps  int
	at     ir.Pos // of the operation being applied
}

// Define gives the value of c for later expressions.
func (ev *Evaluator) Define(c *ir.Const, v Value) {
	if ev.consts == nil {
		ev.consts = map[*ir.Const]Value{}
	}
	ev.consts[c] = v
}

// Eval returns the value of e, which must be well typed.
func (ev *Evaluator) Eval(e ir.Expr) (v Value, failure *Failure) {
	if failure = variablePart(e); failure == nil {
		failure = catch(func() { v = ev.eval(e) })
	}
	return v, failure
}

// Key returns a text that two values share only if they are the same.
func (ev *Evaluator) Key(v Value) (key string, failure *Failure) {
	failure = catch(func() { key = string(ev.format(nil, v)) })
	return key, failure
}

// Fold returns a literal for e if its result is a scalar, its operands are literals and it succeeds; and otherwise e.
func Fold(e ir.Expr) ir.Expr {
	if e.Type() == nil || !types.IsScalar(e.Type()) {
		return e
	}
	literals := true
	ir.Visitor{Expr: func(operand *ir.Expr) {
		l, ok := (*operand).(*ir.Literal)
		literals = literals && ok && l.T != types.Invalid && len(l.Text) <= maxFolded
	}}.Parts(e)
	if literals {
		if v, failure := new(Evaluator).Eval(e); failure == nil {
			return v.Literal(ir.Typed{Pos: e.Position(), T: e.Type()})
		}
	}
	return e
}

// variablePart finds a part of e whose value only a run can tell.
func variablePart(e ir.Expr) (failure *Failure) {
	ir.Inspect(e, func(n ir.Node) bool {
		what := ""
		switch n := n.(type) {
		case *ir.VarRef:
			if n.Var.Kind != ir.Bound {
				what = fmt.Sprintf("the variable '%s'", n.Var.Name)
			}
		case *ir.Call:
			what = fmt.Sprintf("the function '%s'", n.Routine.Name)
		case *ir.MapGet:
			what = fmt.Sprintf("the map '%s'", n.Map.Name)
		case *ir.Builtin:
			if n.Func.Has(traits.Impure | traits.RunTimeOnly) {
				what = "a routine that reads or changes something"
			}
		}
		if what != "" && failure == nil {
			failure = &Failure{At: n.Position(), Message: "a constant cannot depend on " + what}
		}
		return failure == nil
	})
	return failure
}

func catch(f func()) (failure *Failure) {
	defer func() {
		if r := recover(); r != nil {
			var ours bool
			if failure, ours = r.(*Failure); !ours {
				panic(r)
			}
		}
	}()
	f()
	return nil
}

func (ev *Evaluator) fail(format string, args ...any) {
	panic(&Failure{At: ev.at, Message: fmt.Sprintf(format, args...)})
}

// need fails unless ok, saying that v is not what was wanted.
func (ev *Evaluator) need(ok bool, v Value, wanted string) {
	if !ok {
		ev.fail("%s is not %s", source.Shorten(string(ev.format(nil, v)), 60), wanted)
	}
}

// Exhausted reports whether the budget is spent, so that every further evaluation fails.
func (ev *Evaluator) Exhausted() bool { return ev.steps > budget }

func (ev *Evaluator) spend(steps int) {
	if ev.steps += min(steps, budget+1); ev.Exhausted() {
		panic(&Failure{ev.at, "this constant is too large to work out at compile time", "assign it to a variable instead"})
	}
}

func (ev *Evaluator) eval(e ir.Expr) Value {
	outer := ev.at
	ev.at = e.Position()
	ev.spend(1)
	v := ev.apply(e)
	ev.at = outer
	return v
}

func (ev *Evaluator) list(exprs []ir.Expr) []Value {
	values := make([]Value, len(exprs))
	for i, e := range exprs {
		values[i] = ev.eval(e)
	}
	return values
}

func (ev *Evaluator) apply(e ir.Expr) Value {
	switch e := e.(type) {
	case *ir.Literal:
		if e.T.Kind == ir.Real {
			return ev.real(e.Float)
		}
		return Value{kind: e.T.Kind, bits: e.Int, text: e.Text}
	case *ir.ConstRef:
		return ev.consts[e.Const]
	case *ir.VarRef:
		v, bound := ev.vars[e.Var]
		if !bound {
			ev.fail("a constant cannot depend on the variable '%s'", e.Var.Name)
		}
		return v
	case *ir.Make:
		return ev.composite(e.T.Kind, ev.list(e.Elems))
	case *ir.Range:
		return ev.build(e)
	case *ir.Select:
		return ev.eval(e.X).parts[e.Field]
	case *ir.Index:
		x, first := ev.eval(e.X), int64(1)
		if t := e.X.Type(); t.Kind == ir.Array {
			first = t.Lo
		}
		ev.need(x.kind == ir.Tuple || x.kind == ir.Array || x.kind == ir.Seq, x, "something that can be indexed")
		return ev.nth(x.parts, ev.eval(e.I), first)
	case *ir.Convert:
		v, ok := ev.convert(ev.eval(e.X), e.T, true)
		if !ok {
			ev.need(false, v, "of type "+types.Describe(e.T))
		}
		return v
	case *ir.Binary:
		return ev.binary(e)
	case *ir.Builtin:
		return ev.builtin(e)
	case *ir.Cond:
		if ev.eval(e.If).isTrue() {
			return ev.eval(e.Then)
		}
		return ev.eval(e.Else)
	case *ir.LetIn:
		ev.bind(e.Var, ev.eval(e.Value))
		return ev.eval(e.Body)
	case *ir.Query:
		return ev.query(e)
	}
	ev.fail("this is not a constant")
	return Value{}
}

func (ev *Evaluator) bind(v *ir.Var, value Value) {
	if ev.vars == nil {
		ev.vars = map[*ir.Var]Value{}
	}
	ev.vars[v] = value
}

func (ev *Evaluator) nth(parts []Value, i Value, first int64) Value {
	ev.need(i.bits >= first && uint64(i.bits-first) < uint64(len(parts)), i, "an index in range")
	return parts[i.bits-first]
}

// A span is a range that has not been built.
type span struct{ lo, hi Value }

func (ev *Evaluator) span(r *ir.Range) span { return span{ev.eval(r.Lo), ev.eval(r.Hi)} }

// size is the number of elements, if an integer can hold it, and otherwise the greatest integer.
func (s span) size() int64 {
	if s.lo.bits > s.hi.bits {
		return 0
	}
	return int64(min(uint64(s.hi.bits-s.lo.bits), math.MaxInt64-1)) + 1
}

func (s span) has(x Value) bool {
	return x.kind == s.lo.kind && s.lo.bits <= x.bits && x.bits <= s.hi.bits
}

// all yields the elements. Surrogates are no chars.
func (s span) all(yield func(Value) bool) {
	for i := range s.size() {
		v := Value{kind: s.lo.kind, bits: s.lo.bits + i}
		if (v.kind != ir.Char || isChar(v.bits)) && !yield(v) {
			return
		}
	}
}

func (ev *Evaluator) build(r *ir.Range) Value {
	s := ev.span(r)
	if s.size() > MaxRange {
		ev.fail("a range that is built may have at most 100,000,000 elements")
	}
	ev.spend(int(s.size()) * stepsPerPart)
	parts := make([]Value, 0, s.size())
	for v := range s.all {
		parts = append(parts, v)
	}
	return Value{kind: r.T.Kind, parts: parts}
}
