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
	_, bound := variables(n)
	return bound
}

func variables(n ir.Node) (used *ir.Var, bound []*ir.Var) {
	switch n := n.(type) {
	case *ir.VarRef:
		used = n.Var
	case *ir.Move:
		used = n.Var
	case *ir.Once:
		used = n.Var
	case *ir.Let:
		bound = []*ir.Var{n.Var}
	case *ir.LetIn:
		bound = []*ir.Var{n.Var}
	case *ir.For:
		bound = []*ir.Var{n.Var}
	case *ir.Each:
		bound = []*ir.Var{n.Var}
	case *ir.Bind:
		bound = []*ir.Var{n.Var}
	case *ir.Block:
		bound = n.Files
	case *ir.ForAll:
		bound = boundBy(n.Clauses)
	case *ir.Query:
		if bound = boundBy(n.Clauses); n.Step != nil {
			bound = append(bound, n.SoFar, n.Next)
		}
	case *ir.Literal, *ir.ConstRef, *ir.Make, *ir.Range, *ir.Select, *ir.Index, *ir.Convert, *ir.Binary, *ir.Builtin,
		*ir.Call, *ir.Cond, *ir.Search, *ir.MapGet, *ir.Test,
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
