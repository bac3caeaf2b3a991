package ast

import (
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

// A Stmt is a statement. Empty statements are left out of the tree.
type Stmt interface {
	Node
	stmt()
}

type (
	// An Assign is "Target ← Value".
	Assign struct {
		source.Span
		Target, Value Expr
	}

	// An ExprStmt is a call, with or without arguments; after a syntax error it may be any expression.
	ExprStmt struct {
		source.Span
		X Expr
	}

	// A Compound is "begin Body end".
	Compound struct {
		source.Span
		Body []Stmt
	}

	// A MapStmt is "Keyword Map(Key) = Value", where Keyword is DefMap, AddMap or DelMap.
	MapStmt struct {
		source.Span
		Keyword         scan.Kind
		Map, Key, Value Expr
	}

	// An If runs the first of its branches whose condition holds.
	If struct {
		source.Span
		Branches []*Branch
	}

	// A Case is "case Subject of Arms else … esac". Else may be nil.
	Case struct {
		source.Span
		Subject Expr
		Arms    []*Arm
		Else    *Branch
	}

	// A Labelled is "Label : Loop".
	Labelled struct {
		source.Span
		Label *Ident
		Loop  Stmt
	}

	// A While is "while Cond do Body od".
	While struct {
		source.Span
		Cond Expr
		Body []Stmt
	}

	// A Repeat is "repeat Body until Cond".
	Repeat struct {
		source.Span
		Body []Stmt
		Cond Expr
	}

	// A For is "for Var ← From to To do Body od", or with Down "downto".
	For struct {
		source.Span
		Var      *Ident
		From, To Expr
		Down     bool
		Body     []Stmt
	}

	// A ForAll is "forall Binding do Body od".
	ForAll struct {
		source.Span
		Binding *Binding
		Body    []Stmt
	}

	// A Jump is Break or Continue. Label may be nil.
	Jump struct {
		source.Span
		Keyword scan.Kind
		Label   *Ident
	}

	// A Return is "return Value". Value may be nil.
	Return struct {
		source.Span
		Value Expr
	}
)

// A Branch begins at "if", "elif" or "else". After "else", Cond is nil.
type Branch struct {
	source.Span
	Cond Expr
	Body []Stmt
}

// An Arm is "Labels : Body". Body is nil if the statement is empty.
type Arm struct {
	source.Span
	Labels []Expr
	Body   Stmt
}

func (*Assign) stmt()   {}
func (*ExprStmt) stmt() {}
func (*Compound) stmt() {}
func (*MapStmt) stmt()  {}
func (*If) stmt()       {}
func (*Case) stmt()     {}
func (*Labelled) stmt() {}
func (*While) stmt()    {}
func (*Repeat) stmt()   {}
func (*For) stmt()      {}
func (*ForAll) stmt()   {}
func (*Jump) stmt()     {}
func (*Return) stmt()   {}
