package ir

import "fmt"

// A Visitor is told the direct parts of a node, in the order of evaluation, and may replace them.
type Visitor struct {
	Expr  func(*Expr)
	Stmts func(*[]Stmt)
}

// Parts calls v for each expression and list of statements directly under n, looking through clauses.
// It panics on an expression, a statement or a clause that is not of this package.
func (v Visitor) Parts(n Node) {
	switch n := n.(type) {
	case *Make:
		v.list(n.Elems)
	case *Range:
		v.exprs(&n.Lo, &n.Hi)
	case *Select:
		v.exprs(&n.X)
	case *Index:
		v.exprs(&n.X, &n.I)
	case *Convert:
		v.exprs(&n.X)
	case *Binary:
		v.exprs(&n.X, &n.Y)
	case *Builtin:
		v.list(n.Args)
	case *Call:
		v.list(n.Args)
	case *Cond:
		v.exprs(&n.If, &n.Then, &n.Else)
	case *LetIn:
		v.exprs(&n.Value, &n.Body)
	case *Once:
		v.exprs(&n.Value)
	case *Search:
		v.exprs(&n.X)
		v.list(n.Keys)
	case *Interval:
		v.exprs(&n.X, &n.Guard)
		v.list(n.Keys)
		v.exprs(&n.Lo, &n.Hi)
	case *After:
		v.Stmts(&n.Body)
		v.exprs(&n.Value)
	case *MapGet:
		v.exprs(&n.Label)
		v.list(n.Args)
	case *Query:
		v.clauses(n.Clauses)
		v.exprs(&n.Yield, &n.Step)
		v.Stmts(&n.Witness)
	case *Each:
		v.exprs(&n.Source)
	case *Bind:
		v.exprs(&n.Value)
	case *Test:
		v.exprs(&n.Cond)
	case Stmt:
		v.stmtParts(n)
	case *Literal, *ConstRef, *VarRef, *Move:
	case Expr, Clause:
		panic(fmt.Sprintf("ir: the walker does not know %T", n))
	}
}

func (v Visitor) stmtParts(s Stmt) {
	switch s := s.(type) {
	case *Assign:
		v.exprs(&s.Place, &s.Value)
	case *Update:
		v.exprs(&s.Place)
		for i := range s.Steps {
			v.exprs(&s.Steps[i].Operand)
		}
	case *Let:
		v.exprs(&s.Value)
	case *Do:
		v.exprs(&s.X)
	case *Block:
		v.Stmts(&s.Body)
	case *If:
		v.exprs(&s.Cond)
		v.Stmts(&s.Then)
		v.Stmts(&s.Else)
	case *Case:
		v.exprs(&s.Subject)
		for _, arm := range s.Arms {
			v.Stmts(&arm.Body)
		}
		v.Stmts(&s.Else)
	case *While:
		v.exprs(&s.Cond)
		v.Stmts(&s.Body)
	case *Repeat:
		v.Stmts(&s.Body)
		v.exprs(&s.Until)
	case *For:
		v.exprs(&s.From, &s.To)
		v.Stmts(&s.Body)
	case *ForAll:
		v.clauses(s.Clauses)
		v.Stmts(&s.Body)
	case *Write:
		v.exprs(&s.File)
		for _, item := range s.Items {
			v.exprs(&item.Value, &item.Width, &item.Decimals)
		}
	case *Transfer:
		v.exprs(&s.Path, &s.X, &s.Label, &s.Format, &s.Header)
	case *MapUpdate:
		v.exprs(&s.Label, &s.Key, &s.Value)
	case *MapAssign:
		v.exprs(&s.Label, &s.Value)
	case *Break, *Continue, *Return:
	default:
		panic(fmt.Sprintf("ir: the walker does not know %T", s))
	}
}

func (v Visitor) exprs(slots ...*Expr) {
	for _, slot := range slots {
		if *slot != nil {
			v.Expr(slot)
		}
	}
}

func (v Visitor) list(list []Expr) {
	for i := range list {
		v.Expr(&list[i])
	}
}

func (v Visitor) clauses(list []Clause) {
	for _, c := range list {
		v.Parts(c)
	}
}

// Inspect calls f for n and, unless f returns false, for every statement and expression under it.
func Inspect(n Node, f func(Node) bool) {
	var v Visitor
	visit := func(n Node) {
		if f(n) {
			v.Parts(n)
		}
	}
	v.Expr = func(e *Expr) { visit(*e) }
	v.Stmts = func(list *[]Stmt) {
		for _, s := range *list {
			visit(s)
		}
	}
	visit(n)
}

// Root returns the variable that a chain of [Select] and [Index] nodes starts from, or nil.
func Root(e Expr) *Var {
	for {
		switch x := e.(type) {
		case *VarRef:
			return x.Var
		case *Select:
			e = x.X
		case *Index:
			e = x.X
		default:
			return nil
		}
	}
}
