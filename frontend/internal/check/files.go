package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/ir"
)

// A fileUse makes a new expression for one file each time it is called.
type fileUse func() ir.Expr

func standardFile(at ast.Node, f ir.Func) fileUse {
	return func() ir.Expr { return &ir.Builtin{Typed: typed(at, ir.FileType), Func: f} }
}

// namedFile returns the file that e names, or nil if it names none.
func (c *checker) namedFile(e ast.Expr) fileUse {
	obj := c.find(unparen(e))
	if obj == nil || obj.Kind == TypeName || obj.Type == nil || obj.Type.Kind != ir.File {
		return nil
	}
	c.record(unparen(e).(*ast.Ident), obj)
	if obj.Kind == StandardFile {
		return standardFile(e, obj.file)
	}
	return func() ir.Expr { return ref(e, obj.Var) }
}

// fileArgument checks what must be a file.
func (c *checker) fileArgument(e ast.Expr) ir.Expr {
	if file := c.namedFile(e); file != nil {
		return file()
	}
	return c.unwanted(c.operand(e), "a file")
}

// leadingFile returns the file that a call names first, or else the standard one, and the other arguments.
func (c *checker) leadingFile(e *ast.Call, standard ir.Func) (fileUse, []ast.Expr) {
	if len(e.Args) > 0 {
		if file := c.namedFile(e.Args[0]); file != nil {
			return file, e.Args[1:]
		}
	}
	return standardFile(e, standard), e.Args
}

// manageFile checks reset, rewrite or close.
func manageFile(f ir.Func) procedure {
	return func(c *checker, e *ast.Call) []ir.Stmt {
		args := []ir.Expr{c.fileArgument(e.Args[0])}
		if _, standard := args[0].(*ir.Builtin); standard {
			c.errorf(e.Args[0], "'%s' is always open: only a file variable is opened and closed", c.text(e.Args[0]))
		}
		if f != ir.Close {
			args = append(args, c.exprAs(e.Args[1], ir.StringType))
		}
		return do(c.apply(e, f, nil, args...))
	}
}

func (c *checker) eof(e *ast.Call) ir.Expr {
	if len(e.Args) == 0 {
		return c.apply(e, ir.EOF, ir.BooleanType, standardFile(e, ir.Stdin)())
	}
	return c.apply(e, ir.EOF, ir.BooleanType, c.fileArgument(e.Args[0]))
}

func write(newline bool) procedure {
	return func(c *checker, e *ast.Call) []ir.Stmt {
		file, args := c.leadingFile(e, ir.Stdout)
		s := &ir.Write{Pos: pos(e), File: file(), Newline: newline}
		for _, arg := range args {
			s.Items = append(s.Items, c.item(arg))
		}
		return []ir.Stmt{s}
	}
}

func (c *checker) item(e ast.Expr) *ir.Item {
	switch f, ok := e.(*ast.Formatted); {
	case !ok:
		return &ir.Item{Value: c.expr(e)}
	case f.Decimals == nil:
		return &ir.Item{Value: c.expr(f.X), Width: c.exprAs(f.Width, ir.IntegerType)}
	default:
		x := c.ofKind(c.operand(f.X), "a number to print with decimals", ir.Integer, ir.Real, ir.Any)
		return &ir.Item{Value: x, Width: c.exprAs(f.Width, ir.IntegerType), Decimals: c.exprAs(f.Decimals, ir.IntegerType)}
	}
}

const reading = "read into %s"

// read checks read, or with line readln.
func read(line bool) procedure {
	return func(c *checker, e *ast.Call) []ir.Stmt {
		file, args := c.leadingFile(e, ir.Stdin)
		var path ir.Expr
		var targets []target
		for _, arg := range args {
			if arg != e.Args[0] || c.isMap(arg) {
				targets = append(targets, c.target(arg, reading))
			} else if o := c.placeOperand(arg); o.shape.Kind == ir.String && placeRoot(o) == nil && len(args) > 1 {
				path = c.natural(o)
			} else {
				x := c.asPlace(o, reading)
				targets = append(targets, target{node: arg, typ: x.Type(), place: x})
			}
		}
		if path == nil {
			return c.reads(e, file, targets, line)
		}
		opened := bound(e, "", ir.FileType)
		file = func() ir.Expr { return ref(e, opened) }
		body := append(do(c.apply(e, ir.Reset, nil, file(), path)), c.reads(e, file, targets, line)...)
		return []ir.Stmt{&ir.Block{Pos: pos(e), Files: []*ir.Var{opened}, Body: body}}
	}
}

func (c *checker) reads(e *ast.Call, file fileUse, targets []target, line bool) (body []ir.Stmt) {
	for i, t := range targets {
		x := &ir.Builtin{Typed: typed(t.node, t.typ), Func: ir.Read, Args: []ir.Expr{file()}}
		if line && i == len(targets)-1 && t.typ.Kind == ir.String {
			follows := &ir.Literal{Typed: typed(t.node, ir.BooleanType), Int: int64(min(i, 1))}
			x.Func, x.Args = ir.ReadFinal, append(x.Args, follows)
		}
		body = append(body, t.store(x))
	}
	if line {
		body = append(body, do(c.apply(e, ir.SkipLine, nil, file()))...)
	}
	return body
}

func (c *checker) readLine(e *ast.Call) []ir.Stmt {
	file := standardFile(e, ir.Stdin)()
	if len(e.Args) == 2 {
		file = c.fileArgument(e.Args[0])
	}
	arg := e.Args[len(e.Args)-1]
	place := c.ofKind(value(arg, c.place(arg, reading)), "a string variable", ir.String, ir.Any)
	line := c.convert(value(arg, c.apply(e, ir.ReadLine, ir.StringType, file)), place.Type())
	return []ir.Stmt{&ir.Assign{Pos: pos(e), Place: place, Value: line}}
}
