package check

import (
	"slices"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

func (c *checker) statements(list []ast.Stmt) []ir.Stmt {
	var body []ir.Stmt
	for _, s := range list {
		body = append(body, c.statement(s)...)
	}
	return body
}

func (c *checker) statement(s ast.Stmt) []ir.Stmt {
	switch s := s.(type) {
	case nil:
		return nil
	case *ast.Assign:
		return []ir.Stmt{c.assign(s)}
	case *ast.ExprStmt:
		return c.callStatement(s.X)
	case *ast.Compound:
		return c.statements(s.Body)
	case *ast.MapStmt:
		return []ir.Stmt{c.mapStatement(s)}
	case *ast.If:
		return c.ifStatement(s)
	case *ast.Case:
		return []ir.Stmt{c.caseStatement(s)}
	case *ast.Labelled:
		return []ir.Stmt{c.loop(s.Loop, s.Label)}
	case *ast.Jump:
		return []ir.Stmt{c.jump(s)}
	case *ast.Return:
		return c.returnStatement(s)
	}
	return []ir.Stmt{c.loop(s, nil)}
}

func (c *checker) callStatement(e ast.Expr) []ir.Stmt {
	call, ok := e.(*ast.Call)
	if !ok {
		call = &ast.Call{Span: e.Extent(), Fun: e}
	}
	obj := c.find(call.Fun)
	if obj == nil || obj.Routine == nil && obj.Kind != Builtin {
		if c.operand(e).valid() {
			c.errorf(e, "'%s' is not a statement", c.text(e))
			c.hint("a statement calls a routine, or assigns with '←'")
		}
		return nil
	}
	c.record(call.Fun.(*ast.Ident), obj)
	switch {
	case !ok && c.variable(obj) != nil:
		c.errorf(e, "in its own body, '%s' is the result so far, and not a statement", obj.Name)
		c.hint("call it with parentheses")
	case obj.Routine != nil:
		return []ir.Stmt{&ir.Do{Pos: pos(e), X: c.routineCall(call, obj.Routine)}}
	case !c.builtinArity(call, obj):
	case obj.builtin.procedure != nil:
		return obj.builtin.procedure(c, call)
	default:
		x := obj.builtin.function(c, call)
		if _, ok := x.(*ir.Builtin); ok {
			return []ir.Stmt{&ir.Do{Pos: pos(e), X: x}}
		}
		block := &ir.Block{Pos: pos(e)}
		let(e, x, block)
		return []ir.Stmt{block}
	}
	return nil
}

func (c *checker) ifStatement(s *ast.If) []ir.Stmt {
	var first []ir.Stmt
	rest := &first
	for _, b := range s.Branches {
		if b.Cond == nil {
			*rest = c.statements(b.Body)
			break
		}
		branch := &ir.If{Pos: pos(b), Cond: c.exprAs(b.Cond, ir.BooleanType), Then: c.statements(b.Body)}
		*rest, rest = []ir.Stmt{branch}, &branch.Else
	}
	return first
}

func (c *checker) returnStatement(s *ast.Return) []ir.Stmt {
	leave := &ir.Return{Pos: pos(s)}
	switch {
	case s.Value == nil:
		return []ir.Stmt{leave}
	case c.routine == nil || c.routine.Result == nil:
		c.errorf(s.Value, "only a function can return a value")
		if c.routine == nil {
			c.hint("halt(n) ends the program with a status")
		}
		return nil
	}
	result := c.routine.Result
	c.changed[result] = true
	return []ir.Stmt{&ir.Assign{Pos: pos(s), Place: ref(s, result), Value: c.exprAs(s.Value, result.Type)}, leave}
}

func (c *checker) caseStatement(s *ast.Case) ir.Stmt {
	subject := c.expr(s.Subject)
	t := subject.Type()
	labels, bodies := make([][]ir.Expr, len(s.Arms)), make([][]ir.Stmt, len(s.Arms))
	lines := map[string]int{}
	for i, arm := range s.Arms {
		for _, label := range arm.Labels {
			if x := c.caseLabel(label, t, lines); x != nil {
				labels[i] = append(labels[i], x)
			}
		}
		bodies[i] = c.statement(arm.Body)
	}
	var rest []ir.Stmt
	if s.Else != nil {
		rest = c.statements(s.Else.Body)
	}
	if types.Is(t, ir.Integer, ir.Char, ir.String) {
		lowered := &ir.Case{Pos: pos(s), Subject: subject, Else: rest}
		for i, body := range bodies {
			arm := &ir.Arm{Body: body}
			for _, label := range labels[i] {
				arm.Values = append(arm.Values, label.(*ir.Literal))
			}
			lowered.Arms = append(lowered.Arms, arm)
		}
		return lowered
	}
	block := &ir.Block{Pos: pos(s)}
	v := let(s.Subject, subject, block)
	for i, arm := range slices.Backward(s.Arms) {
		rest = []ir.Stmt{&ir.If{Pos: pos(arm), Cond: equalsOneOf(arm, v, labels[i]), Then: bodies[i], Else: rest}}
	}
	block.Body = append(block.Body, rest...)
	return block
}

// equalsOneOf makes a balanced tree, since an arm may have any number of labels.
func equalsOneOf(at ast.Node, v *ir.Var, labels []ir.Expr) ir.Expr {
	switch half := len(labels) / 2; len(labels) {
	case 0:
		return nil
	case 1:
		return &ir.Binary{Typed: typed(at, ir.BooleanType), Op: ir.Equal, X: ref(at, v), Y: labels[0]}
	default:
		return &ir.Binary{Typed: typed(at, ir.BooleanType), Op: ir.Or, X: equalsOneOf(at, v, labels[:half]), Y: equalsOneOf(at, v, labels[half:])}
	}
}

// caseLabel returns a constant of type t, or nil. It notes in lines where each value was first seen.
func (c *checker) caseLabel(e ast.Expr, t *ir.Type, lines map[string]int) ir.Expr {
	faults := c.faults
	x := c.exprAs(e, t)
	if c.faults > faults {
		return nil
	}
	v, ok := c.evaluate(e, x)
	if !ok {
		return nil
	}
	key, failure := c.evaluator.Key(v)
	switch {
	case failure != nil:
		c.errorf(e, "%s", failure.Message)
		return nil
	case lines[key] > 0:
		c.errorf(e, "this value already has an arm, on line %d", lines[key])
		return nil
	}
	if lines[key] = e.Extent().Start.Line; types.IsScalar(t) {
		return v.Literal(typed(e, t))
	}
	return x
}
