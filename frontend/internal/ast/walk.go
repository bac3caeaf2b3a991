package ast

// Inspect calls f for n and, unless f returns false, for every node under it, in the order of the text.
func Inspect(n Node, f func(Node) bool) {
	if n == nil || !f(n) {
		return
	}
	switch n := n.(type) {
	case *File:
		each[Node](f, n.Name, n.Block)
	case *Block:
		each(f, n.Decls...)
		each(f, n.Body)
	case *Section:
		each(f, n.Specs...)
	case *ConstSpec:
		each[Node](f, n.Name, n.Value)
	case *TypeSpec:
		each[Node](f, n.Name, n.Type)
	case *Group:
		each(f, n.Names...)
		each(f, n.Type)
	case *MapSpec:
		each(f, n.Names...)
		each(f, n.Domain, n.Range)
	case *MapName:
		each(f, n.Name, n.Labels)
	case *ExportSpec:
		each(f, n.Names...)
	case *Routine:
		each(f, n.Name)
		each(f, n.Params...)
		each(f, n.Result)
		each(f, n.Block)
		each(f, n.External)
	case *Branch:
		each(f, n.Cond)
		each(f, n.Body...)
	case *Arm:
		each(f, n.Labels...)
		each(f, n.Body)
	case Stmt:
		inspectStmt(n, f)
	case Expr:
		inspectExpr(n, f)
	}
}

func inspectStmt(s Stmt, f func(Node) bool) {
	switch s := s.(type) {
	case *Assign:
		each(f, s.Target, s.Value)
	case *ExprStmt:
		each(f, s.X)
	case *Compound:
		each(f, s.Body...)
	case *MapStmt:
		each(f, s.Map, s.Key, s.Value)
	case *If:
		each(f, s.Branches...)
	case *Case:
		each(f, s.Subject)
		each(f, s.Arms...)
		each(f, s.Else)
	case *Labelled:
		each[Node](f, s.Label, s.Loop)
	case *While:
		each(f, s.Cond)
		each(f, s.Body...)
	case *Repeat:
		each(f, s.Body...)
		each(f, s.Cond)
	case *For:
		each[Node](f, s.Var, s.From, s.To)
		each(f, s.Body...)
	case *ForAll:
		each(f, s.Binding)
		each(f, s.Body...)
	case *Jump:
		each(f, s.Label)
	case *Return:
		each(f, s.Value)
	}
}

func inspectExpr(e Expr, f func(Node) bool) {
	switch e := e.(type) {
	case *Paren:
		each(f, e.X)
	case *Unary:
		each(f, e.X)
	case *Binary:
		each(f, e.X, e.Y)
	case *Call:
		each(f, e.Fun)
		each(f, e.Args...)
	case *Formatted:
		each(f, e.X, e.Width, e.Decimals)
	case *Select:
		each[Node](f, e.X, e.Field)
	case *MapRef:
		each[Node](f, e.Name, e.Label)
	case *Range:
		each(f, e.Lo, e.Hi)
	case *Tuple:
		each(f, e.Elems...)
	case *Collection:
		each(f, e.Elems...)
	case *Filter:
		each[Node](f, e.Binding, e.Cond)
	case *Former:
		each(f, e.Yield)
		each(f, e.Clauses...)
	case *Binding:
		each(f, e.Pattern, e.Source)
	case *Quantifier:
		each(f, e.Bindings...)
		each(f, e.Cond)
	case *IfExpr:
		for i, cond := range e.Conds {
			each(f, cond, e.Values[i])
		}
		each(f, e.Else)
	case *CollectionType:
		each(f, e.Elem)
	case *TupleType:
		each(f, e.Fields...)
	case *IndexedType:
		each(f, e.Indexes...)
		each(f, e.Elem)
	}
}

// each inspects those of nodes that are not nil.
func each[N interface {
	Node
	comparable
}](f func(Node) bool, nodes ...N) {
	var absent N
	for _, n := range nodes {
		if n != absent {
			Inspect(n, f)
		}
	}
}
