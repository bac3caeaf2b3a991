package check

import (
	"slices"
	"strings"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// The formats that package datafile of the runtime writes and reads.
var (
	savedFormats  = []string{"csv", "tsv", "facts", "edges", "adjacency", "json", "jsonl", "dot"}
	loadedFormats = append(slices.Clip(savedFormats), "mtx", "dimacs")
)

// load, like save, takes f* as it takes f: a file holds the pairs either way.
func (c *checker) load(e *ast.Call) []ir.Stmt {
	s := &ir.Transfer{Pos: pos(e), Path: c.exprAs(e.Args[0], ir.StringType)}
	t := c.target(e.Args[1], "load into %s")
	s.X, s.MapRef = t.place, t.use.MapRef
	if len(e.Args) == 2 {
		return []ir.Stmt{s}
	}
	switch third := c.operand(e.Args[2]); {
	case len(e.Args) == 4:
		s.Format = c.format(third, "load", loadedFormats)
		s.Header = c.exprAs(e.Args[3], ir.BooleanType)
	case third.shape.Kind == ir.String, third.shape.Kind == ir.Char:
		s.Format = c.format(third, "load", loadedFormats)
	case types.Is(third.shape.Natural(), ir.Boolean, ir.Any):
		s.Header = c.convert(third, ir.BooleanType)
	default:
		s.Header = c.unwanted(third, "a format's name or a boolean")
	}
	return []ir.Stmt{s}
}

func (c *checker) save(e *ast.Call) []ir.Stmt {
	s := &ir.Transfer{Pos: pos(e), Save: true, Path: c.exprAs(e.Args[0], ir.StringType)}
	if c.isMap(e.Args[1]) {
		use, _ := c.mapUse(e.Args[1])
		s.MapRef, s.Inverse = use.MapRef, use.inverse
	} else {
		s.X = c.expr(e.Args[1])
	}
	if len(e.Args) == 3 {
		s.Format = c.format(c.operand(e.Args[2]), "save", savedFormats)
	}
	return []ir.Stmt{s}
}

// format returns o as a string. If it is a constant, it must be one of the known formats.
func (c *checker) format(o operand, routine string, known []string) ir.Expr {
	x := c.convert(o, ir.StringType)
	if name, isConstant := constantText(x); isConstant && !slices.Contains(known, name) {
		c.errorf(o.node, "%s has no format %q; its formats are %s", routine, name, strings.Join(known, ", "))
	}
	return x
}

// constantText returns the text of a constant string.
func constantText(x ir.Expr) (string, bool) {
	switch x := x.(type) {
	case *ir.Literal:
		if x.T.Kind == ir.Char {
			return string(rune(x.Int)), true
		}
		return x.Text, x.T.Kind == ir.String
	case *ir.ConstRef:
		return constantText(x.Const.Value)
	case *ir.Convert:
		return constantText(x.X)
	}
	return "", false
}
