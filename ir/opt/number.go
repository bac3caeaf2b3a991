package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// numberStrings gives the type Symbol to the strings that are elements of sets or ends of maps, and to the variables,
// fields and sequences that such strings pass through. A symbol is a dense number at run time.
//
// Before:
//
//	var Seen: set of string
//	for w ∈ split(line, " "), if w ∉ Seen
//	  in place Seen ∪= {w + "s"}
//
// After:
//
//	var Seen: set of symbol
//	for w ∈ split(line, " "), if w ∉ Seen
//	  in place Seen ∪= {((w as string) + "s") as symbol}
//
// The pass is a type inference by unification. Each place in a type where a string stands belongs to a class, and two
// places are in one class if a value flows from one to the other. A whole class is numbered or not, so a collection is
// never converted, except to be printed or saved. Only single strings are, where they are computed or taken apart.
func (o *optimiser) numberStrings() {
	n := &numbering{optimiser: o, classes: newClasses(), vars: map[*ir.Var]*shape{}, consts: map[*ir.Const]*shape{}, exprs: map[ir.Expr]*shape{}}
	n.findBuffers()
	n.visitProgram()
	n.classes.decide()
	n.rewriteTypes()
}

type numbering struct {
	*optimiser
	*classes
	buffers map[*ir.Var]bool // string variables that stay plain, and do not tie others to their class

	vars   map[*ir.Var]*shape
	consts map[*ir.Const]*shape
	exprs  map[ir.Expr]*shape
	flows  []flow
}

// A flow is an operand that must be converted if its type ends up different from the one that is wanted. A nil shape
// wants plain strings.
type flow struct {
	slot *ir.Expr
	to   *shape
}

// findBuffers finds the string variables that are appended to, and those that get their values. Numbering them would
// hash the whole text at each step.
func (n *numbering) findBuffers() {
	n.buffers = map[*ir.Var]bool{}
	for before := -1; before != len(n.buffers); {
		before = len(n.buffers)
		note := func(v *ir.Var, e ir.Expr) {
			if v != nil && e != nil && v.Type.Kind == ir.String && (n.isBuffered(e) || isRef(appendedTo(e), v)) {
				n.buffers[v] = true
			}
		}
		n.inspect(func(node ir.Node) {
			switch node := node.(type) {
			case *ir.Assign:
				note(assigned(node), node.Value)
			case *ir.Let:
				note(node.Var, node.Value)
			case *ir.LetIn:
				note(node.Var, node.Value)
			case *ir.Call:
				for i, param := range node.Routine.Params {
					note(param, node.Args[i])
				}
			}
		})
	}
}

func (n *numbering) isBuffered(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.VarRef:
		return n.buffers[e.Var]
	case *ir.Call:
		return n.buffers[e.Routine.Result]
	case *ir.LetIn:
		return n.isBuffered(e.Body)
	case *ir.Cond:
		return n.isBuffered(e.Then) || n.isBuffered(e.Else)
	}
	return false
}

// appendedTo returns the first operand of a chain of concatenations, or nil if e is none.
func appendedTo(e ir.Expr) (first ir.Expr) {
	for b, ok := e.(*ir.Binary); ok && b.Op == ir.Add && b.T.Kind == ir.String; b, ok = b.X.(*ir.Binary) {
		first = b.X
	}
	return first
}

func (n *numbering) variable(v *ir.Var) *shape {
	s, ok := n.vars[v]
	if !ok {
		if s = n.instance(v.Type); n.buffers[v] {
			n.isolate(s, appendedReason)
		}
		n.vars[v] = s
	}
	return s
}

func (n *numbering) visitProgram() {
	p := n.program
	for _, c := range p.Consts {
		n.consts[c] = n.instance(c.Value.Type())
		if _, isLiteral := c.Value.(*ir.Literal); isLiteral {
			n.isolate(n.consts[c], "")
		}
		n.flow(&c.Value, n.consts[c])
	}
	for _, r := range p.Routines {
		for _, v := range append(slices.Clip(r.Params), r.Result) {
			if v != nil && r.External != nil {
				n.isolate(n.variable(v), externalReason)
			}
		}
	}
	for _, e := range p.Exports {
		if e.Map != nil && e.Map.Labels != nil {
			n.keepPlain(n.variable(e.Map.Labels), labelReason)
		}
	}
	for _, r := range n.routines() {
		n.statements(&r.Body)
	}
}

// flow records that the operand in slot, which may be nil, goes to a place of the shape to.
func (n *numbering) flow(slot *ir.Expr, to *shape) {
	if *slot != nil {
		n.connect(slot, n.expr(*slot), to)
	}
}

func (n *numbering) connect(slot *ir.Expr, from, to *shape) {
	if from == nil && to == nil {
		return
	}
	if !from.isIsolated() && !to.isIsolated() {
		n.unify(from, to)
	}
	n.flows = append(n.flows, flow{slot, to})
}

// plain records that the operands of node are wanted with plain strings.
func (n *numbering) plain(node ir.Node) {
	ir.Visitor{Expr: func(slot *ir.Expr) { n.flow(slot, nil) }, Stmts: n.statements}.Parts(node)
}

func (n *numbering) statements(list *[]ir.Stmt) {
	for _, s := range *list {
		n.statement(s)
	}
}

func (n *numbering) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		place := n.expr(s.Place)
		if n.flow(&s.Value, place); sameSyntax(appendedTo(s.Value), s.Place) {
			n.keepPlain(place, appendedReason)
		}
	case *ir.Update:
		place := n.expr(s.Place)
		for i := range s.Steps {
			n.flow(&s.Steps[i].Operand, place)
		}
	case *ir.Let:
		n.flow(&s.Value, n.variable(s.Var))
	case *ir.Do:
		n.expr(s.X)
	case *ir.ForAll:
		n.clauses(s.Clauses)
		n.statements(&s.Body)
	case *ir.Transfer:
		n.flow(&s.Path, nil)
		n.flow(&s.Format, nil)
		n.flow(&s.Header, nil)
		if s.Map != nil {
			n.ends(&s.MapRef, false)
		} else if s.Save {
			n.flow(&s.X, nil)
		} else {
			n.expr(s.X)
		}
	case *ir.MapUpdate:
		source, image := n.ends(&s.MapRef, false)
		if old := viewOf(appendedTo(s.Value), ir.Image); old != nil && old.Map == s.Map {
			n.keepPlain(image, appendedReason)
		}
		if n.flow(&s.Key, source); s.Many {
			image = n.variable(s.Map.Range)
		}
		n.flow(&s.Value, image)
	case *ir.MapAssign:
		n.flow(&s.Value, n.wholeMap(&s.MapRef, false, s.Grouped))
	default:
		n.plain(s)
	}
}

// ends visits the label of a map, and returns the shapes of the sources and the images.
func (n *numbering) ends(m *ir.MapRef, inverse bool) (source, image *shape) {
	if m.Label != nil {
		n.flow(&m.Label, n.variable(m.Map.Labels).part(0))
	}
	source, image = n.variable(m.Map.Domain).part(0), n.variable(m.Map.Range).part(0)
	if inverse {
		return image, source
	}
	return source, image
}

// wholeMap visits the label of a map, and returns the shape of the set of its pairs, triples or groups.
func (n *numbering) wholeMap(m *ir.MapRef, inverse, grouped bool) *shape {
	switch source, image := n.ends(m, inverse); {
	case grouped:
		return n.setOf(n.compose(source, n.setOf(image)))
	case isWholeFamily(*m):
		return n.setOf(n.compose(n.variable(m.Map.Labels).part(0), source, image))
	default:
		return n.setOf(n.compose(source, image))
	}
}

func (n *numbering) clauses(list []ir.Clause) {
	for _, c := range list {
		switch c := c.(type) {
		case *ir.Each:
			n.vars[c.Var] = n.expr(c.Source).part(0)
		case *ir.Bind:
			n.flow(&c.Value, n.variable(c.Var))
		default:
			n.plain(c)
		}
	}
}
