package check

import (
	"fmt"
	"math"
	"slices"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/constant"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// A function or procedure checks a call of a predeclared routine that has the right number of arguments.
type (
	function  func(*checker, *ast.Call) ir.Expr
	procedure func(*checker, *ast.Call) []ir.Stmt
)

// A builtin is a predeclared routine. One of function and procedure is set.
type builtin struct {
	usage       string
	least, most int
	function    function
	procedure   procedure
}

const many = math.MaxInt

func builtins() map[string]builtin {
	boolean, integer, real, char, text := ir.BooleanType, ir.IntegerType, ir.RealType, ir.CharType, ir.StringType
	return map[string]builtin{
		"abs":   {"abs(x)", 1, 1, (*checker).abs, nil},
		"sqrt":  {"sqrt(x)", 1, 1, plain(ir.Sqrt, real, real), nil},
		"exp":   {"exp(x)", 1, 1, plain(ir.Exp, real, real), nil},
		"ln":    {"ln(x)", 1, 1, plain(ir.Ln, real, real), nil},
		"sin":   {"sin(x)", 1, 1, plain(ir.Sin, real, real), nil},
		"cos":   {"cos(x)", 1, 1, plain(ir.Cos, real, real), nil},
		"trunc": {"trunc(x)", 1, 1, whole(ir.Trunc), nil},
		"round": {"round(x)", 1, 1, whole(ir.Round), nil},
		"odd":   {"odd(n)", 1, 1, plain(ir.Odd, boolean, integer), nil},
		"ord":   {"ord(x)", 1, 1, (*checker).ord, nil},
		"chr":   {"chr(n)", 1, 1, plain(ir.Chr, char, integer), nil},

		"length":    {"length(t)", 1, 1, (*checker).length, nil},
		"substr":    {"substr(t, i, n)", 3, 3, plain(ir.Substr, text, text, integer, integer), nil},
		"chars":     {"chars(t)", 1, 1, plain(ir.Chars, ir.SeqOf(char), text), nil},
		"split":     {"split(t, separator)", 2, 2, plain(ir.Split, ir.SeqOf(text), text, text), nil},
		"str":       {"str(x)", 1, 1, (*checker).str, nil},
		"tointeger": {"tointeger(t)", 1, 1, plain(ir.ToInteger, integer, text), nil},
		"toreal":    {"toreal(t)", 1, 1, plain(ir.ToReal, real, text), nil},

		"card":      {"card(c)", 1, 1, (*checker).card, nil},
		"min":       {"min(c) or min(a, b)", 1, 2, extreme(ir.Min, ir.Min2), nil},
		"max":       {"max(c) or max(a, b)", 1, 2, extreme(ir.Max, ir.Max2), nil},
		"nth":       {"nth(c, i)", 2, 2, (*checker).nth, nil},
		"pow":       {"pow(S), the set of all subsets", 1, 1, (*checker).pow, nil},
		"unionall":  {"unionall(F)", 1, 1, (*checker).unionAll, nil},
		"toset":     {"toset(s)", 1, 1, recollect(ir.ToSet, ir.Set), nil},
		"toseq":     {"toseq(S)", 1, 1, recollect(ir.ToSeq, ir.Seq), nil},
		"pack":      {"pack(s)", 1, 1, rearrange(ir.Pack), nil},
		"reverse":   {"reverse(s)", 1, 1, rearrange(ir.Reverse), nil},
		"sum":       {"sum(c)", 1, 1, total(ir.Sum), nil},
		"product":   {"product(c)", 1, 1, total(ir.Product), nil},
		"reduce":    {"reduce(c, g)", 2, 2, (*checker).reduce, nil},
		"sort":      {"sort(c) or sort(c, g)", 1, 2, (*checker).sort, nil},
		"partition": {"partition(S, g) or partition(S, g, T)", 2, 3, (*checker).partition, nil},

		"domain": {"domain(f), of a map", 1, 1, mapEnds(false), nil},
		"range":  {"range(f), of a map; the integers from a to b are {a ~ b}", 1, 1, mapEnds(true), nil},
		"image":  {"image(f, S)", 2, 2, (*checker).image, nil},

		"kind":   {"kind(x)", 1, 1, (*checker).kind, nil},
		"istype": {"istype(x, T)", 2, 2, (*checker).isType, nil},
		"oftype": {"oftype(S, T)", 2, 2, (*checker).ofType, nil},

		"getel":  {"getel(S)", 1, 1, take(ir.GetEl, ir.Set), nil},
		"pop":    {"pop(s)", 1, 1, take(ir.Pop, ir.Seq), nil},
		"push":   {"push(s, x)", 2, 2, nil, edit(ir.Push)},
		"insert": {"insert(s, i, x)", 3, 3, nil, edit(ir.Insert)},
		"delete": {"delete(s, i)", 2, 2, nil, edit(ir.Delete)},

		"argc":   {"argc", 0, 0, plain(ir.Argc, integer), nil},
		"argv":   {"argv(i)", 1, 1, plain(ir.Argv, text, integer), nil},
		"assert": {"assert(p) or assert(p, text)", 1, 2, nil, effect(plain(ir.Assert, nil, boolean, text))},
		"halt":   {"halt(status)", 1, 1, nil, effect(plain(ir.Halt, nil, integer))},

		"write":    {"write(x, …)", 0, many, nil, write(false)},
		"writeln":  {"writeln(x, …)", 0, many, nil, write(true)},
		"read":     {"read(v, …)", 1, many, nil, read(false)},
		"readln":   {"readln(v, …)", 0, many, nil, read(true)},
		"readline": {"readline(t) or readline(f, t)", 1, 2, nil, (*checker).readLine},
		"eof":      {"eof or eof(f)", 0, 1, (*checker).eof, nil},
		"reset":    {"reset(f, path)", 2, 2, nil, manageFile(ir.Reset)},
		"rewrite":  {"rewrite(f, path)", 2, 2, nil, manageFile(ir.Rewrite)},
		"close":    {"close(f)", 1, 1, nil, manageFile(ir.Close)},
		"load":     {"load(path, x), load(path, x, header), load(path, x, format) or load(path, x, format, header)", 2, 4, nil, (*checker).load},
		"save":     {"save(path, x) or save(path, x, format)", 2, 3, nil, (*checker).save},
	}
}

// builtinArity reports whether e has a number of arguments that obj takes, and is an error if not.
func (c *checker) builtinArity(e *ast.Call, obj *Object) bool {
	b := obj.builtin
	if b.least <= len(e.Args) && len(e.Args) <= b.most {
		return true
	}
	takes := plural(b.least, "argument")
	if b.most == many {
		takes = "at least " + takes
	} else if b.most > b.least {
		takes = fmt.Sprintf("%d or %s", b.least, plural(b.most, "argument"))
	}
	c.errorf(e, "'%s' takes %s, not %d", obj.Name, takes, len(e.Args))
	c.hint("write " + b.usage)
	c.discard(e.Args...)
	return false
}

// apply returns a call of f, which is invalid if an argument is.
func (c *checker) apply(at ast.Node, f ir.Func, result *ir.Type, args ...ir.Expr) ir.Expr {
	if slices.ContainsFunc(args, func(x ir.Expr) bool { return !valid(x) }) {
		return c.bad(at)
	}
	return constant.Fold(&ir.Builtin{Typed: typed(at, result), Func: f, Args: args})
}

// plain checks a routine that has one signature.
func plain(f ir.Func, result *ir.Type, params ...*ir.Type) function {
	return func(c *checker, e *ast.Call) ir.Expr {
		var args []ir.Expr
		for i, arg := range e.Args {
			args = append(args, c.exprAs(arg, params[i]))
		}
		return c.apply(e, f, result, args...)
	}
}

func effect(f function) procedure {
	return func(c *checker, e *ast.Call) []ir.Stmt { return do(f(c, e)) }
}

func do(x ir.Expr) []ir.Stmt { return []ir.Stmt{&ir.Do{Pos: x.Position(), X: x}} }

func (c *checker) number(e ast.Expr) ir.Expr {
	return c.ofKind(c.operand(e), "a number", ir.Integer, ir.Real, ir.Any)
}

func (c *checker) abs(e *ast.Call) ir.Expr {
	x := c.number(e.Args[0])
	return c.apply(e, ir.Abs, x.Type(), x)
}

// whole checks trunc or round. An integer does not pass through a real, which could not hold every one.
func whole(f ir.Func) function {
	return func(c *checker, e *ast.Call) ir.Expr {
		x := c.number(e.Args[0])
		if x.Type().Kind == ir.Integer {
			return c.apply(e, ir.Ord, ir.IntegerType, x)
		}
		return c.apply(e, f, ir.IntegerType, x)
	}
}

func (c *checker) ord(e *ast.Call) ir.Expr {
	x := c.ofKind(c.operand(e.Args[0]), "a boolean, an integer or a char", ir.Boolean, ir.Integer, ir.Char, ir.Any)
	return c.apply(e, ir.Ord, ir.IntegerType, x)
}

func (c *checker) length(e *ast.Call) ir.Expr {
	o := c.operand(e.Args[0])
	x := c.convert(o, ir.StringType)
	if o.shape.Kind == ir.Set || o.shape.Kind == ir.Seq {
		c.hint(sizeHint)
	}
	return c.apply(e, ir.Length, ir.IntegerType, x)
}

func (c *checker) str(e *ast.Call) ir.Expr {
	return c.apply(e, ir.Str, ir.StringType, c.expr(e.Args[0]))
}

func (c *checker) kind(e *ast.Call) ir.Expr {
	return c.apply(e, ir.KindOf, ir.StringType, coerce(c.expr(e.Args[0]), ir.AnyType))
}

func (c *checker) isType(e *ast.Call) ir.Expr {
	x, t := c.expr(e.Args[0]), c.valueType(e.Args[1])
	if !valid(x) || t == types.Invalid {
		return c.bad(e)
	}
	return &ir.Builtin{Typed: typed(e, ir.BooleanType), Func: ir.IsType, Args: []ir.Expr{coerce(x, ir.AnyType)}, Of: t}
}

func (c *checker) ofType(e *ast.Call) ir.Expr {
	x, t := c.collection(e.Args[0]), c.valueType(e.Args[1])
	if t == types.Invalid {
		return c.bad(e)
	}
	if types.IsCollection(x.Type()) {
		x = coerce(x, types.CollectionOf(x.Type().Kind, ir.AnyType))
	}
	return c.apply(e, ir.OfType, ir.SetOf(t), x)
}
