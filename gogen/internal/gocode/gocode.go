// Package gocode has what the code for routines and the code for the Go API are both made from: Go names, the Go types
// of SOL types, expressions for values, boxing and unboxing, and the methods of tuples and arrays.
//
// The documentation of package gogen defines the terms.
package gocode

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// A Builder makes the expressions of one generated file, and collects the declarations that they need.
type Builder struct {
	Repr     *repr.Analysis
	TopLevel *Names         // the names in the package's scope
	State    string         // the name of the state's type
	Decls    []jen.Code     // types, their methods and conversion functions
	Inlined  []*ir.Inlining // the inlined calls that sites refer to, by their numbers less one

	program    *ir.Program
	runtime    string // the import path of solrt
	composites map[*repr.Layout]*composite

	inlinedNumbers map[*ir.Inlining]int
}

// NewBuilder returns a Builder for p that imports solrt from the path runtime. It declares none of the reserved names.
func NewBuilder(p *ir.Program, layouts *repr.Analysis, runtime string, reserved ...string) *Builder {
	b := &Builder{
		Repr:       layouts,
		TopLevel:   NewNames(goNames(), reserved...),
		program:    p,
		runtime:    runtime,
		composites: map[*repr.Layout]*composite{},

		inlinedNumbers: map[*ir.Inlining]int{},
	}
	b.State = b.TopLevelName("State")
	return b
}

// TopLevelName returns a new package-level name. It begins with the program's prefix, which no local's name does, so it
// cannot be shadowed.
func (b *Builder) TopLevelName(preferred string) string {
	return b.TopLevel.Fresh(Prefix(b.program) + preferred)
}

// ConstructorName returns the name of the function that creates the state. It need not be reserved against shadowing,
// since no routine calls it.
func (b *Builder) ConstructorName() string { return Prefix(b.program) + "New" }

// RT returns a qualified name from the runtime's package rt.
func (b *Builder) RT(name string) *jen.Statement { return jen.Qual(b.runtime+"/rt", name) }

// Site returns the position of a node as an rt.Site: 12_005 for line 12, column 5.
func (b *Builder) Site(n ir.Node) jen.Code {
	pos := n.Position()
	if call := pos.Inlined; call != nil {
		if b.inlinedNumbers[call] == 0 {
			b.Inlined = append(b.Inlined, call)
			b.inlinedNumbers[call] = len(b.Inlined)
		}
		return jen.Op(fmt.Sprintf("%d<<44 + %d_%03d", b.inlinedNumbers[call], pos.Line, pos.Col))
	}
	if pos.Col > 999 {
		return jen.Op(fmt.Sprintf("-(%d<<32 + %d)", pos.Line, pos.Col))
	}
	if pos.Line == 0 {
		return jen.Lit(0)
	}
	return jen.Op(fmt.Sprintf("%d_%03d", pos.Line, pos.Col))
}
