// Package ir is the typed, structured intermediate form between a source language and a back end.
//
// Names are resolved and conversions explicit: the operands of a node have exactly the types that its
// comment states. Operands are evaluated in the order of the node's fields, and each is a value from that
// moment on. Every expression node stands in the tree once; types and declarations are shared.
//
// Nodes and fields marked "optimiser only" are never made by a front end.
//
// The package serves the compiler's own stages and grows by addition, so a switch over its nodes
// needs a default case.
package ir

// A Pos is a place in the source. Lines and columns count from 1, columns in code points.
type Pos struct {
	Line, Col int

	Inlined *Inlining // optimiser only: the call through which the place is reached, if its routine was inlined
}

// An Inlining is a call that was replaced with the body of its routine. A failure in that body still reports the call.
type Inlining struct {
	Pos
	Routine *Routine
}

// Position returns p, so that a node which embeds a Pos is a [Node].
func (p Pos) Position() Pos { return p }

// A Node is a statement, an expression or a clause.
type Node interface{ Position() Pos }

// A Program is one source file.
type Program struct {
	Pos
	Name     string
	File     string // as failures should name it
	Doc      string
	Consts   []*Const // of all blocks; each mentions only earlier ones
	Globals  []*Var
	Maps     []*Map
	Routines []*Routine // nested ones too, each after its parent; not Main
	Main     *Routine   // has no parameters, locals or maps, and is nobody's Parent
	Exports  []*Export
}

// A Const is a named value whose evaluation has no effect and is known to succeed.
type Const struct {
	Pos
	Name  string
	Value Expr
}

// A Routine is a procedure or a function.
type Routine struct {
	Pos
	Name     string
	Parent   *Routine // the routine it is nested in, or nil
	Params   []*Var
	Result   *Var // a Local that is not among Locals; nil in a procedure
	Locals   []*Var
	Maps     []*Map
	Body     []Stmt
	External *External // if set, there is no body
}

// An External names the foreign function that implements a routine.
type External struct {
	Pos
	Name string // as written: "net/url.QueryEscape"
}

// A VarKind says where a variable lives.
type VarKind uint8

// Global and Local variables begin at their type's start value.
const (
	Global   VarKind = iota
	Local            // declared by its routine; nested routines may use it, as they may parameters
	Param            // passed by value
	RefParam         // stands for the place that the caller named
	Bound            // read-only; introduced by one Let, LetIn, For, Each, Bind or Query
)

// A Var is a variable. Its identity is its address: names need not differ, and may be empty.
type Var struct {
	Pos
	Name  string
	Type  *Type
	Kind  VarKind
	Owner *Routine // of a Local, Param or RefParam

	// Borrowed (optimiser only) marks a Param or Bound variable that needs no copy of its own:
	// it is never assigned, and whatever its value came from outlives it unchanged.
	Borrowed bool

	// Synthetic (optimiser only) marks a Global or Local that the program does not declare.
	Synthetic bool
}

// A Map is a relation between set variables, or with Labels a family of relations.
type Map struct {
	Pos
	Name                  string
	Domain, Range, Labels *Var     // Labels may be nil
	Owner                 *Routine // nil at the top level

	// SkipDomain and SkipRange (optimiser only) say that nothing looks at that set, so it is not filled.
	SkipDomain, SkipRange bool
}

// An Export makes one top-level declaration visible to the host language. One of its pointers is set.
type Export struct {
	Pos     // of the name in the export list
	Name    string
	Doc     string // the comment above the declaration, without comment marks
	Const   *Const
	Type    *Type
	Var     *Var
	Map     *Map
	Routine *Routine
}
