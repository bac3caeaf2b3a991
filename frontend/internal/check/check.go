// Package check resolves the names of a parsed file, checks its types and lowers it to the IR, in one pass.
package check

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/constant"
	"github.com/sol/sol/frontend/internal/source"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// Info is what the checker finds out that the IR does not keep, for tools.
type Info struct {
	Universe *Scope                 // the predeclared names; its one child is the program's scope
	Objects  map[*ast.Ident]*Object // what each name declares or refers to
	Types    map[ast.Expr]*ir.Type  // of each expression that is not a literal or former still open to context
}

// Check lowers file, and fills in info unless that is nil. The program is sound only if neither the
// parser nor Check found an error. Errors in the file's damaged stretches are left out.
func Check(file *ast.File, info *Info) (*ir.Program, []source.Error) {
	c := &checker{
		file:     file,
		info:     info,
		scope:    newUniverse(file.Span),
		sizes:    types.Sizes{},
		depths:   types.Depths{},
		fields:   map[*ir.Field]*Object{},
		changed:  map[*ir.Var]bool{},
		standIns: map[*ast.Ident]*ir.Var{},
		strays:   map[ast.Expr]*ast.Binary{},
	}
	if info != nil {
		*info = Info{c.scope, map[*ast.Ident]*Object{}, map[ast.Expr]*ir.Type{}}
	}
	c.program = &ir.Program{Pos: pos(file.Name), Name: file.Name.Name, Doc: file.Doc}
	c.program.Main = &ir.Routine{Pos: pos(file.Block.Body), Name: file.Name.Name}
	c.openScope(file.Span)
	c.program.Main.Body = c.block(file.Block)
	c.exports()
	return c.program, c.report()
}

type checker struct {
	file    *ast.File
	info    *Info
	errs    []source.Error
	faults  int // errors, and uses of what an earlier error left invalid
	program *ir.Program

	scope   *Scope
	routine *ir.Routine // nil at the top level
	loops   []loop
	quiet   int // formers and "for all" expressions around: inside one, "there is" assigns no witness

	evaluator constant.Evaluator
	sizes     types.Sizes
	depths    types.Depths
	exported  []*ast.Ident
	defining  *Object // the type being declared, while it may not mention itself

	fields     map[*ir.Field]*Object
	changed    map[*ir.Var]bool
	standIns   map[*ast.Ident]*ir.Var   // names made up for the arguments of a function that a routine applies
	strays     map[ast.Expr]*ast.Binary // logical operators that stand, without parentheses, in a comparison
	resultPart *ast.Call                // in a target, the f(…) that indexes f's result and does not call it
}

func (c *checker) errorf(at ast.Node, format string, args ...any) {
	c.faults++
	c.errs = append(c.errs, source.Error{Span: at.Extent(), Message: fmt.Sprintf(format, args...)})
}

// hint adds to the last error, unless text is empty.
func (c *checker) hint(text string) {
	if text != "" {
		c.errs[len(c.errs)-1].Hint = text
	}
}

// report returns the errors in order, less those in damaged text and those that repeat one on their line.
func (c *checker) report() []source.Error {
	source.Sort(c.errs)
	for _, span := range c.file.Damaged {
		i := sort.Search(len(c.errs), func(i int) bool { return c.errs[i].Start.Offset >= span.Start.Offset })
		for ; i < len(c.errs) && span.Contains(c.errs[i].Start.Offset); i++ {
			c.errs[i].Message = ""
		}
	}
	type said struct {
		line    int
		message string
	}
	seen := map[said]bool{}
	return slices.DeleteFunc(c.errs, func(e source.Error) bool {
		key := said{e.Start.Line, e.Message}
		drop := seen[key] || e.Message == ""
		seen[key] = true
		return drop
	})
}

// text returns the source text of n, on one line and cut short.
func (c *checker) text(n ast.Node) string {
	return strings.Join(strings.Fields(source.Shorten(n.Extent().In(c.file.Text), 40)), " ")
}

func pos(n ast.Node) ir.Pos {
	start := n.Extent().Start
	return ir.Pos{Line: start.Line, Col: start.Col}
}

func typed(n ast.Node, t *ir.Type) ir.Typed { return ir.Typed{Pos: pos(n), T: t} }

func ref(at ast.Node, v *ir.Var) *ir.VarRef { return &ir.VarRef{Typed: typed(at, v.Type), Var: v} }

func bound(at ast.Node, name string, t *ir.Type) *ir.Var {
	return &ir.Var{Pos: pos(at), Name: name, Type: t, Kind: ir.Bound}
}

func unparen(e ast.Expr) ast.Expr {
	for {
		p, ok := e.(*ast.Paren)
		if !ok {
			return e
		}
		e = p.X
	}
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
