// Package scope says which variables a node of the IR names itself, apart from those that its parts name.
package scope

import (
	"fmt"

	"github.com/sol/sol/ir"
)

// Uses returns the variable that n stands for, or nil.
func Uses(n ir.Node) *ir.Var {
	used, _ := variables(n)
	return used
}

// Binds returns the Bound variables that n introduces. Those of a loop's clauses count as the loop's.
func Binds(n ir.Node) []*ir.Var {
	switch n := n.(type) {
	case *ir.Block:
		return n.Files
	case *ir.ForAll:
		return boundBy(n.Clauses)
	case *ir.Query:
		if n.Step != nil {
			return append(boundBy(n.Clauses), n.SoFar, n.Next)
		}
		return boundBy(n.Clauses)
	}
	if _, bound := variables(n); bound != nil {
		return []*ir.Var{bound}
	}
	return nil
}

// variables builds no list, since the passes call Uses for every node many times.
func variables(n ir.Node) (used, bound *ir.Var) {
	switch n := n.(type) {
	case *ir.VarRef:
		used = n.Var
	case *ir.Move:
		used = n.Var
	case *ir.Once:
		used = n.Var
	case *ir.Let:
		bound = n.Var
	case *ir.LetIn:
		bound = n.Var
	case *ir.For:
		bound = n.Var
	case *ir.Each:
		bound = n.Var
	case *ir.Bind:
		bound = n.Var
	case *ir.Block, *ir.ForAll, *ir.Query: // they may bind several, which Binds lists
	case *ir.Literal, *ir.ConstRef, *ir.Make, *ir.Range, *ir.Select, *ir.Index, *ir.Convert, *ir.Binary, *ir.Builtin,
		*ir.Call, *ir.Cond, *ir.Search, *ir.Interval, *ir.After, *ir.MapGet, *ir.Test,
		*ir.Assign, *ir.Update, *ir.Do, *ir.If, *ir.Case, *ir.While, *ir.Repeat, *ir.Break, *ir.Continue, *ir.Return,
		*ir.Write, *ir.Transfer, *ir.MapUpdate, *ir.MapAssign:
	default:
		panic(fmt.Sprintf("scope: unknown node %T", n))
	}
	return used, bound
}

func boundBy(clauses []ir.Clause) (bound []*ir.Var) {
	for _, c := range clauses {
		bound = append(bound, Binds(c)...)
	}
	return bound
}
