package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// call checks "x(…)" in an expression: a call, a map applied, an index or a slice.
func (c *checker) call(e *ast.Call) ir.Expr {
	if c.isMap(e.Fun) {
		return c.applyMap(e)
	}
	if obj := c.find(e.Fun); obj != nil && (obj.Routine != nil || obj.Kind == Builtin) && !c.indexesResult(e, obj) {
		c.record(e.Fun.(*ast.Ident), obj)
		return c.functionCall(e, obj)
	}
	x := c.expr(e.Fun)
	if valid(x) && len(e.Args) == 0 {
		c.errorf(e, "'%s' is not a routine, and cannot be called", c.text(e.Fun))
		return c.bad(e)
	}
	for _, arg := range e.Args {
		x = c.index(e, x, arg)
	}
	return x
}

// indexesResult reports whether f(…) can only mean a part of the function's result: in a target in its
// own body, or outside it if the function has no parameters.
func (c *checker) indexesResult(e *ast.Call, obj *Object) bool {
	if obj.Kind != Function || len(e.Args) == 0 || !types.Is(obj.Type, ir.Tuple, ir.Array, ir.Seq, ir.Any) {
		return false
	}
	if c.variable(obj) != nil {
		return e == c.resultPart
	}
	return len(obj.Routine.Params) == 0 && obj.Type.Kind != ir.Any
}

// functionCall checks a call whose value is wanted.
func (c *checker) functionCall(e *ast.Call, obj *Object) ir.Expr {
	switch {
	case obj.Kind == Function:
		return c.routineCall(e, obj.Routine)
	case obj.builtin.function == nil:
		c.errorf(e.Fun, "'%s' is a procedure, and has no value", obj.Name)
		c.discard(e.Args...)
	case c.builtinArity(e, obj):
		return obj.builtin.function(c, e)
	}
	return c.bad(e)
}

func (c *checker) routineCall(e *ast.Call, r *ir.Routine) ir.Expr {
	if len(e.Args) != len(r.Params) {
		c.errorf(e, "'%s' takes %s, not %d", r.Name, plural(len(r.Params), "argument"), len(e.Args))
		c.hint(signatureHint(r))
		c.discard(e.Args...)
		return c.bad(e)
	}
	call := &ir.Call{Typed: typed(e, nil), Routine: r}
	if r.Result != nil {
		call.T = r.Result.Type
	}
	for i, param := range r.Params {
		if param.Kind == ir.RefParam {
			call.Args = append(call.Args, c.varArgument(e.Args[i], param))
		} else {
			call.Args = append(call.Args, c.exprAs(e.Args[i], param.Type))
		}
	}
	if call.T == types.Invalid {
		return c.bad(e)
	}
	return call
}

func signatureHint(r *ir.Routine) string {
	var params []string
	for _, p := range r.Params[:min(len(r.Params), 20)] {
		params = append(params, p.Name+" : "+types.Describe(p.Type))
		if p.Kind == ir.RefParam {
			params[len(params)-1] = "var " + params[len(params)-1]
		}
	}
	return fmt.Sprintf("it is declared on line %d as %s(%s)", r.Line, r.Name, strings.Join(params, "; "))
}

func (c *checker) varArgument(arg ast.Expr, param *ir.Var) ir.Expr {
	if param.Type == types.Invalid {
		c.discard(arg)
		return c.bad(arg)
	}
	if param.Type.Kind == ir.File {
		return c.fileArgument(arg)
	}
	x := c.place(arg, fmt.Sprintf("pass %%s for the var parameter '%s'", param.Name))
	switch {
	case !valid(x):
	case !isFixedPlace(x):
		c.errorf(arg, "a part of a sequence or of an anytype cannot be passed for a var parameter")
		c.hint("copy it to a variable, pass that, and assign it back")
	case !ir.Identical(x.Type(), param.Type):
		c.errorf(arg, "the var parameter '%s' needs exactly %s, not %s", param.Name, types.Describe(param.Type), types.Describe(x.Type()))
	}
	return x
}

// index checks one argument of e, which selects from x.
func (c *checker) index(e *ast.Call, x ir.Expr, arg ast.Expr) ir.Expr {
	t := x.Type()
	r, isSlice := arg.(*ast.Range)
	switch {
	case !valid(x):
	case isSlice && types.Is(t, ir.Seq, ir.Any):
		x = c.collectionOf(ir.Seq, value(e.Fun, x))
		return c.apply(e, ir.Slice, x.Type(), x, c.exprAs(r.Lo, ir.IntegerType), c.exprAs(r.Hi, ir.IntegerType))
	case t.Kind == ir.String:
		c.errorf(e, "a string cannot be indexed or sliced")
		c.hint("substr(t, i, n) is a part of it, and chars(t) the sequence of its chars")
	case isSlice:
		c.errorf(e, "only a sequence can be sliced, not %s", types.Describe(t))
	case t.Kind == ir.Tuple:
		return c.position(e, x, arg)
	case t.Kind == ir.Array && t.Index == ir.Char:
		return &ir.Index{Typed: typed(e, t.Elem), X: x, I: c.exprAs(arg, ir.CharType)}
	case types.Is(t, ir.Array, ir.Seq, ir.Any):
		return &ir.Index{Typed: typed(e, types.Elem(t)), X: x, I: c.exprAs(arg, ir.IntegerType)}
	case arg != e.Args[0]:
		c.errorf(arg, "too many indexes for '%s'", c.text(e.Fun))
	default:
		c.errorf(e, "'%s' is of type %s, and can be neither called nor indexed", c.text(e.Fun), types.Describe(t))
		if t.Kind == ir.Set {
			c.hint("test for an element with x ∈ S; the i-th element is nth(S, i)")
		}
	}
	c.discard(arg)
	return c.bad(e)
}

// position checks "t(2)".
func (c *checker) position(e *ast.Call, x ir.Expr, arg ast.Expr) ir.Expr {
	errs, fields := len(c.errs), x.Type().Fields
	n := c.constantScalar(arg, "an integer", ir.Integer)
	switch {
	case len(c.errs) > errs && c.errs[len(c.errs)-1].Hint == "":
		c.hint("a tuple is indexed by a constant; an indexed set or a sequence takes any index")
	case !valid(n):
	case n.Int < 1 || n.Int > int64(len(fields)):
		c.errorf(arg, "a tuple of %s has no position %d", plural(len(fields), "field"), n.Int)
	default:
		return selectField(e, x, int(n.Int-1))
	}
	return c.bad(e)
}

func selectField(at ast.Node, x ir.Expr, i int) ir.Expr {
	return &ir.Select{Typed: typed(at, x.Type().Fields[i].Type), X: x, Field: i}
}

func (c *checker) selection(e *ast.Select) ir.Expr {
	x := c.expr(e.X)
	if !valid(x) || e.Field.Name == "" {
		return c.bad(e)
	}
	t := x.Type()
	if i := slices.IndexFunc(t.Fields, func(f ir.Field) bool { return f.Name == e.Field.Name }); i >= 0 {
		if obj := c.fields[&t.Fields[i]]; obj != nil {
			c.record(e.Field, obj)
		}
		return selectField(e, x, i)
	}
	c.errorf(e.Field, "%s has no field '%s'", types.Describe(t), e.Field.Name)
	if t.Kind == ir.Any || t.Kind == ir.Tuple && t.Fields[0].Name == "" {
		c.hint("the fields have no names here: select by position, as in t(1)")
	} else if len(c.errs) <= maxSuggestions {
		var names []string
		for _, f := range t.Fields {
			names = append(names, f.Name)
		}
		c.hint(suggest(e.Field.Name, names))
	}
	return c.bad(e)
}
