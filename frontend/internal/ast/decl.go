// Package ast is the syntax tree of SOL.
//
// A tree is whole even if its text is not: a missing expression or type is a [Bad], and a missing name
// is an [Ident] whose Name is empty. Only fields that say so may be nil.
package ast

import (
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

// A Node is any part of the tree.
type Node interface{ Extent() source.Span }

// A File is a parsed program.
type File struct {
	source.Span
	Doc   string
	Name  *Ident
	Block *Block

	Text             string // what was parsed
	Tokens, Comments []scan.Token

	// Damaged are the stretches where the tree is a guess, because of a syntax error.
	Damaged []source.Span
}

// A Block is declarations and a body.
type Block struct {
	source.Span
	Decls []Decl
	Body  *Compound
}

// A Decl is a [*Section] or a [*Routine].
type Decl interface {
	Node
	decl()
}

// A Section is a keyword, of the kind Const, Type, Var, Map or Export, and the specs under it.
type Section struct {
	source.Span
	Keyword scan.Kind
	Specs   []Spec
}

// A Spec is one entry of a [Section], without its semicolon.
type Spec interface {
	Node
	spec()
}

type (
	// A ConstSpec is "name = expr".
	ConstSpec struct {
		source.Span
		Doc   string
		Name  *Ident
		Value Expr
	}

	// A TypeSpec is "name = type".
	TypeSpec struct {
		source.Span
		Doc  string
		Name *Ident
		Type Expr
	}

	// A Group is "names : type": variables, parameters or fields.
	Group struct {
		source.Span
		Doc   string
		ByRef bool // parameters marked var
		Names []*Ident
		Type  Expr
	}

	// A MapSpec is "f, g{L} : D → R".
	MapSpec struct {
		source.Span
		Doc           string
		Names         []*MapName
		Domain, Range *Ident
	}

	// An ExportSpec is the names after "export".
	ExportSpec struct {
		source.Span
		Names []*Ident
	}
)

// A MapName is a map being declared. Labels may be nil.
type MapName struct {
	source.Span
	Name, Labels *Ident
}

// A Routine is a procedure or a function. One of Block and External is nil.
type Routine struct {
	source.Span
	Doc      string
	Name     *Ident
	Params   []*Group
	Result   Expr // nil in a procedure
	Block    *Block
	External *Literal
}

func (*Section) decl() {}
func (*Routine) decl() {}

func (*ConstSpec) spec()  {}
func (*TypeSpec) spec()   {}
func (*Group) spec()      {}
func (*MapSpec) spec()    {}
func (*ExportSpec) spec() {}
