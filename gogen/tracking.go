package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// track compiles a routine whose first argument is a tracker. See rt.Tracker.
func (f *function) track(e *ir.Builtin) value {
	tracker, args := f.variable(ir.Root(e.Args[0])), e.Args[1:]
	var code jen.Code
	switch e.Func {
	case ir.SearchPays:
		code = machine("SearchPays", tracker.Address(), f.Native(f.expr(args[0])))
	case ir.ScanPays:
		code = machine("ScanPays", tracker.Address(), f.Native(f.expr(args[0])), f.Native(f.expr(args[1])))
	case ir.Spend:
		code = tracker.Call("Spend", f.Native(f.expr(args[0])))
	case ir.IsLost:
		code = tracker.Call("IsLost", f.Native(f.expr(args[0])))
	case ir.Watch:
		code = tracker.Call("Watch", f.Native(f.expr(args[0])), f.Box(f.expr(args[1])))
	case ir.Changes, ir.Additions:
		code = f.askWatch(e, tracker)
	case ir.Lose, ir.Record, ir.Erase, ir.Yields, ir.Yielding:
		method := map[ir.Func]string{ir.Lose: "Lose", ir.Record: "Record", ir.Erase: "Erase", ir.Yields: "Yields", ir.Yielding: "Yielding"}[e.Func]
		code = tracker.Call(method, f.BoxAll(f.boxedOperands(args...))...)
	default:
		panic(fmt.Sprint("gogen: unknown routine ", e.Func))
	}
	if e.T == nil {
		f.emit(code)
		return value{}
	}
	return f.emitEffect(value{Code: code, Type: e.T})
}

// askWatch returns the call that asks for the changes to a set, a map or a family.
func (f *function) askWatch(e *ir.Builtin, tracker value) jen.Code {
	var method string
	var followed jen.Code
	switch get, isMap := e.Args[2].(*ir.MapGet); {
	case !isMap:
		method, followed = map[ir.Func]string{ir.Changes: "Changes", ir.Additions: "Additions"}[e.Func], f.Native(f.expr(e.Args[2]))
	case e.Func == ir.Additions && isWholeFamily(get.MapRef):
		method, followed = "AddedTriples", f.mapVariable(get.Map)
	case e.Func == ir.Additions:
		method, followed = "AddedPairs", f.mapVariable(get.Map)
	default:
		method, followed = "ChangedSources", jen.Add(f.mapVariable(get.Map)).Dot("Watched").Call(jen.Lit(get.Inverse))
	}
	args := []jen.Code{f.Native(f.expr(e.Args[1])), followed}
	if e.Func == ir.Additions {
		args = append(args, f.Native(f.expr(e.Args[3])))
	}
	return tracker.Call(method, args...)
}
