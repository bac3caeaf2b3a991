package ast

import (
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

// An Expr is an expression, a type, a pattern or a target, which syntax alone cannot always tell apart.
type Expr interface {
	Node
	expr()
}

// Wildcard is the name that binds nothing.
const Wildcard = "_"

type (
	// A Bad stands where an expression or a type could not be read.
	Bad struct{ source.Span }

	// An Ident is a name, with full-width forms folded.
	Ident struct {
		source.Span
		Name string
	}

	// A Literal is an Integer, Real, Char or String token.
	Literal struct{ scan.Token }

	// A Paren is "(X)".
	Paren struct {
		source.Span
		X Expr
	}

	// A Unary is a sign or "not" before X.
	Unary struct {
		source.Span
		Op scan.Token
		X  Expr
	}

	// A Binary is "X Op Y". The Kind of Op is an operator's even if it is spelt as a word.
	Binary struct {
		source.Span
		X  Expr
		Op scan.Token
		Y  Expr
	}

	// A Call is "Fun(Args)": a call, an index, a slice (one Range) or a map applied.
	Call struct {
		source.Span
		Fun  Expr
		Args []Expr
	}

	// A Formatted is the argument "X : Width : Decimals". Decimals may be nil.
	Formatted struct {
		source.Span
		X, Width, Decimals Expr
	}

	// A Select is "X.Field".
	Select struct {
		source.Span
		X     Expr
		Field *Ident
	}

	// A MapRef is a map's name with at least one of "{Label}", "*" and "⁻¹". A bare name is an Ident.
	MapRef struct {
		source.Span
		Name          *Ident
		Label         Expr // may be nil
		Star, Inverse bool
	}

	// A Range is "Lo ~ Hi": a slice's argument, an index of a type, or all that is in a Collection.
	Range struct {
		source.Span
		Lo, Hi Expr
	}

	// A Tuple is "[Elems]".
	Tuple struct {
		source.Span
		Elems []Expr
	}

	// A Collection is "{Elems}", "∅", or with Seq "⟨Elems⟩".
	Collection struct {
		source.Span
		Seq   bool
		Elems []Expr
	}

	// A Filter is "{Binding | Cond}".
	Filter struct {
		source.Span
		Seq     bool
		Binding *Binding
		Cond    Expr
	}

	// A Former is "{Yield | Clauses}". A clause that has the form of a binding is a Binding.
	Former struct {
		source.Span
		Seq     bool
		Yield   Expr
		Clauses []Expr
	}

	// A Binding is "Pattern ∈ Source". A pattern is an Ident or a Tuple of patterns.
	Binding struct {
		source.Span
		Pattern Expr
		Op      scan.Token
		Source  Expr
	}

	// A Quantifier is "∀(Bindings)(Cond)", or the same with "∃".
	Quantifier struct {
		source.Span
		Exists   bool
		Bindings []*Binding
		Cond     Expr
	}

	// An IfExpr is the first of Values whose condition holds, or else Else.
	IfExpr struct {
		source.Span
		Conds, Values []Expr
		Else          Expr
	}

	// A CollectionType is "setof Elem", or with Seq "seqof Elem".
	CollectionType struct {
		source.Span
		Seq  bool
		Elem Expr
	}

	// A TupleType is "tupleof [Fields]".
	TupleType struct {
		source.Span
		Fields []*Group
	}

	// An IndexedType is "indexedset (Indexes) of Elem".
	IndexedType struct {
		source.Span
		Indexes []*Range
		Elem    Expr
	}
)

// IsPattern reports whether e is a name or a tuple of patterns.
func IsPattern(e Expr) bool {
	switch e := e.(type) {
	case *Ident:
		return true
	case *Tuple:
		for _, part := range e.Elems {
			if !IsPattern(part) {
				return false
			}
		}
		return true
	}
	return false
}

func (*Bad) expr()            {}
func (*Ident) expr()          {}
func (*Literal) expr()        {}
func (*Paren) expr()          {}
func (*Unary) expr()          {}
func (*Binary) expr()         {}
func (*Call) expr()           {}
func (*Formatted) expr()      {}
func (*Select) expr()         {}
func (*MapRef) expr()         {}
func (*Range) expr()          {}
func (*Tuple) expr()          {}
func (*Collection) expr()     {}
func (*Filter) expr()         {}
func (*Former) expr()         {}
func (*Binding) expr()        {}
func (*Quantifier) expr()     {}
func (*IfExpr) expr()         {}
func (*CollectionType) expr() {}
func (*TupleType) expr()      {}
func (*IndexedType) expr()    {}
