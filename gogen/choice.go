package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A branch is one if or elif of a chain.
type branch struct {
	cond ir.Expr
	then func()
}

// maxBranches is the most branches that are nested in one Go if statement. A longer chain is split into groups, since
// otherwise its indentation could make the size of the source quadratic.
const maxBranches = 16

func (f *function) ifStatement(s *ir.If) {
	var branches []branch
	rest := []ir.Stmt{s}
	for len(rest) == 1 {
		next, ok := rest[0].(*ir.If)
		if !ok {
			break
		}
		branches, rest = append(branches, branch{next.Cond, func() { f.statements(next.Then) }}), next.Else
	}
	f.chooseAmong(branches, func() { f.statements(rest) })
}

func (f *function) cond(e *ir.Cond) value {
	result := f.temporary("", e.T).use()
	var store func(e ir.Expr)
	store = func(e ir.Expr) {
		var branches []branch
		for c, ok := e.(*ir.Cond); ok; c, ok = e.(*ir.Cond) {
			branches, e = append(branches, branch{c.If, func() { store(c.Then) }}), c.Else
		}
		f.chooseAmong(branches, func() { f.store(result, f.expr(e)) })
	}
	store(e)
	return f.yielded(result)
}

// chooseAmong emits a chain of if and elif branches of any length, with otherwise as the final else.
func (f *function) chooseAmong(branches []branch, otherwise func()) {
	if len(branches) <= maxBranches {
		f.nestBranches(branches, otherwise)
		return
	}
	undecided := jen.Id(f.newName("undecided"))
	set := func(to bool) { f.emit(jen.Add(undecided).Op("=").Lit(to)) }
	f.emit(jen.Add(undecided).Op(":=").True())
	for ; len(branches) > 0; branches = branches[min(len(branches), maxBranches):] {
		block, _ := f.nested(func() {
			if len(branches) <= maxBranches {
				f.nestBranches(branches, otherwise)
				return
			}
			set(false)
			f.nestBranches(branches[:maxBranches], func() { set(true) })
		})
		f.emit(jen.If(undecided).Block(block...))
	}
}

func (f *function) nestBranches(branches []branch, otherwise func()) {
	if len(branches) == 0 {
		otherwise()
		return
	}
	f.choose(branches[0].cond, branches[0].then, func() { f.nestBranches(branches[1:], otherwise) })
}

// choose emits an if statement.
func (f *function) choose(cond ir.Expr, then, otherwise func()) {
	defer f.setLine(cond)()
	statement := jen.If(f.condition(cond).Code)
	thenBlock, thenDead := f.nested(then)
	elseBlock, elseDead := f.nested(otherwise)
	statement.Block(thenBlock...)
	switch {
	case f.isIf(elseBlock):
		statement.Else().Add(elseBlock[len(elseBlock)-1])
	case len(elseBlock) > 0:
		statement.Else().Block(elseBlock...)
	}
	f.emit(statement)
	f.lastIf, f.unreachable = statement, thenDead && elseDead
}

// isIf reports whether a block is just the if statement that was emitted last.
func (f *function) isIf(block []jen.Code) bool {
	return len(block) == 1 && block[0] == jen.Code(f.lastIf)
}
