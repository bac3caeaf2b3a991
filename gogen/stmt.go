package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/ir"
)

// statements emits a list of statements in a scope of their own. It omits any that are unreachable.
func (f *function) statements(list []ir.Stmt) {
	f.scoped(func() {
		for _, s := range list {
			if f.unreachable {
				return
			}
			restore := f.setLine(s)
			if let, ok := s.(*ir.Let); ok {
				f.bind(let.Var, let.Value)
			} else {
				f.scoped(func() { f.statement(s) })
			}
			restore()
		}
	})
}

func (f *function) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		f.assign(s)
	case *ir.Update:
		f.update(s)
	case *ir.Do:
		f.do(s.X)
	case *ir.Block:
		for _, file := range s.Files {
			f.declareVariable(file)
		}
		for _, t := range s.Trackers {
			f.atExit(nil, f.variable(t).Call("Forget"))
		}
		if s.Settles {
			f.atExit(nil, machine("Settle"))
		}
		f.fillSets(s.Fills, func() { f.statements(s.Body) })
	case *ir.If:
		f.ifStatement(s)
	case *ir.Case:
		f.cases(s)
	case *ir.While:
		f.while(s)
	case *ir.Repeat:
		f.repeat(s)
	case *ir.For:
		bounds := f.operands(s.From, s.To)
		f.countingLoop(s, s, s.Label, s.Var, s.From, s.To, bounds, s.Down, func() { f.statements(s.Body) })
	case *ir.ForAll:
		f.clauses(&nest{node: s, label: s.Label, body: func() { f.statements(s.Body) }}, s.Clauses)
	case *ir.Break:
		f.breakLoop(s.Label)
	case *ir.Continue:
		f.continueLoop(s.Label)
	case *ir.Return:
		f.leave(true)
	case *ir.Write:
		f.write(s)
	case *ir.Transfer:
		f.transfer(s)
	case *ir.MapUpdate:
		f.mapUpdate(s)
	case *ir.MapAssign:
		f.mapAssign(s)
	default:
		panic(fmt.Sprintf("gogen: unknown statement %T", s))
	}
}

// fillSets emits body, in which additions to the sets go to collectors. Those are added to the sets when the scope ends.
func (f *function) fillSets(sets []*ir.Var, body func()) {
	if len(sets) == 0 {
		body()
		return
	}
	v := sets[0]
	set, begin := f.variable(v), machine("Collect", jen.False())
	if f.Library && (v.Kind == ir.Global || set.Pointer) {
		begin = machine("CollectFor", set.Address())
	}
	collector := f.define("additions", value{Code: begin, Type: ir.AnyType}).use()
	f.atExit(nil, machine("CollectedInto", set.Address()))
	f.filling[v] = collector
	f.whileBuilding(func() { f.markCollector(collector, v.Type.Elem) }, func() { f.fillSets(sets[1:], body) })
	delete(f.filling, v)
}

func (f *function) do(e ir.Expr) {
	if call, ok := e.(*ir.Call); ok {
		f.emit(f.call(call))
	} else if v := f.compute(e); e.Type() != nil {
		f.emit(jen.Id("_").Op("=").Add(v.Code))
	}
}

func (f *function) cases(s *ir.Case) {
	subject := f.inOwnScope(func() value { return f.Unboxed(f.expr(s.Subject)) })
	if subject.Untyped {
		subject = f.define("", subject).use()
	}
	f.breaks++
	var arms []jen.Code
	allDead := true
	arm := func(head *jen.Statement, body []ir.Stmt) {
		block, dead := f.nested(func() { f.statements(body) })
		arms, allDead = append(append(arms, f.directive()...), head.Block(block...)), allDead && dead
	}
	for _, a := range s.Arms {
		restore := f.setLine(a.Values[0])
		arm(jen.CaseFunc(func(list *jen.Group) {
			for _, v := range a.Values {
				list.Add(gocode.Literal(v).Code)
			}
		}), a.Body)
		restore()
	}
	if len(s.Else) > 0 {
		arm(jen.Default(), s.Else)
	}
	f.breaks--
	f.emit(jen.Switch(subject.Storage()).Block(arms...))
	f.unreachable = allDead && len(s.Else) > 0
}
