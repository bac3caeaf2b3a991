// Package irtest helps tests to show that a stage of the compiler knows every node of the IR, and is loud about any other.
package irtest

import (
	_ "embed"
	"fmt"
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/ir"
)

//go:embed every.sol
var source []byte

// Program returns a fresh copy of a program that has every kind of node, routine and operator, either as it stands
// or once it is optimised. This package's own test holds it to that, against the source of package ir.
func Program(t *testing.T) *ir.Program {
	t.Helper()
	p, diagnostics := frontend.Compile("every.sol", source)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	return p
}

type (
	unknownExpr   struct{ ir.Typed }
	unknownStmt   struct{ *ir.Return }
	unknownClause struct{ *ir.Test }
)

// These stand for nodes that have been added to the IR, and that no stage has been taught.
var (
	UnknownExpr   ir.Expr   = &unknownExpr{ir.Typed{T: ir.IntegerType}}
	UnknownStmt   ir.Stmt   = &unknownStmt{new(ir.Return)}
	UnknownClause ir.Clause = &unknownClause{new(ir.Test)}
)

// Unknown returns statements that each have one thing that is not of the IR, by what that is.
func Unknown(p *ir.Program) map[string]ir.Stmt {
	const last = 255
	integer := ir.Typed{T: ir.IntegerType}
	one := func() ir.Expr { return &ir.Literal{Typed: integer, Int: 1} }
	let := func(e ir.Expr) ir.Stmt { return &ir.Let{Var: &ir.Var{Type: ir.IntegerType, Kind: ir.Bound}, Value: e} }
	plain := ir.MapRef{Map: p.Maps[0]}
	return map[string]ir.Stmt{
		"expression": let(UnknownExpr),
		"statement":  UnknownStmt,
		"clause":     &ir.ForAll{Label: new(ir.Label), Clauses: []ir.Clause{UnknownClause}},
		"routine":    let(&ir.Builtin{Typed: integer, Func: last, Args: []ir.Expr{one()}}),
		"operator":   let(&ir.Binary{Typed: integer, Op: last, X: one(), Y: one()}),
		"consumer":   let(&ir.Query{Typed: integer, Into: last, Yield: one()}),
		"view":       let(&ir.MapGet{Typed: integer, MapRef: plain, View: last}),
		"change":     &ir.MapUpdate{MapRef: plain, Op: last, Key: one(), Value: one()},
	}
}

// ExpectPanic fails the test unless f panics with a message that has want in it.
func ExpectPanic(t *testing.T, want string, f func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
			t.Errorf("the panic is %s, want one with %q", got, want)
		}
	}()
	f()
}
