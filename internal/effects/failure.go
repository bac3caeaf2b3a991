package effects

import (
	"fmt"
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// mayFail reports whether the operation of n may fail or never end. It does not consider the children of n.
func mayFail(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Range, *ir.Index, *ir.While, *ir.Repeat, *ir.Write, *ir.Transfer:
		return true
	case *ir.Convert:
		return mentionsAny(n.X.Type(), map[*ir.Type]bool{}) && n.T.Kind != ir.Any
	case *ir.Binary:
		return operatorFails(n.Op, n.Y)
	case *ir.Update:
		return slices.ContainsFunc(n.Steps, func(s ir.Step) bool { return operatorFails(s.Op, s.Operand) })
	case *ir.Builtin:
		return builtinFails(n)
	case *ir.MapGet:
		return !slices.Contains([]ir.MapView{ir.Images, ir.ImageOf, ir.Pairs, ir.Groups, ir.Sources, ir.PairCount, ir.HasPair}, n.View)
	case *ir.Query:
		return !slices.Contains([]ir.Consumer{ir.IntoSet, ir.IntoSeq, ir.Exists, ir.Count, ir.IntoUnion}, n.Into)
	case *ir.Literal, *ir.ConstRef, *ir.VarRef, *ir.Move, *ir.Make, *ir.Select, *ir.Call, *ir.Cond, *ir.LetIn, *ir.Once,
		*ir.Search, *ir.Interval, *ir.After, *ir.Each, *ir.Bind, *ir.Test, *ir.Assign, *ir.Let, *ir.Do, *ir.Block, *ir.If, *ir.Case, *ir.For,
		*ir.ForAll, *ir.Break, *ir.Continue, *ir.Return, *ir.MapUpdate, *ir.MapAssign:
		return false
	}
	panic(unknown(n))
}

func operatorFails(op ir.Op, right ir.Expr) bool {
	kind := right.Type().Kind
	switch op {
	case ir.Add, ir.Sub, ir.Mul, ir.Quo:
		return true
	case ir.Div, ir.Mod:
		divisor, ok := right.(*ir.Literal)
		return !ok || divisor.Int <= 0
	case ir.Union:
		return kind != ir.Set
	case ir.Equal, ir.NotEqual, ir.Same:
		return false
	case ir.Inter, ir.Diff, ir.And, ir.Or, ir.Less, ir.LessEq, ir.Greater, ir.GreaterEq, ir.Subset, ir.In:
		return kind == ir.Any
	}
	panic(fmt.Sprint("effects: unknown operator ", op))
}

func builtinFails(b *ir.Builtin) bool {
	if b.Func.Has(traits.FailsOnlyOnAny) {
		return b.Args[0].Type().Kind == ir.Any
	}
	return !b.Func.Has(traits.NeverFails)
}

func mentionsAny(t *ir.Type, seen map[*ir.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	return t.Kind == ir.Any || t.Elem != nil && mentionsAny(t.Elem, seen) ||
		slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return mentionsAny(f.Type, seen) })
}
