package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/constant"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// exports checks the export lists, which may name what is declared after them.
func (c *checker) exports() {
	listed := map[*Object]bool{}
	for _, id := range c.exported {
		obj := c.scope.Objects[id.Name]
		switch {
		case obj == nil:
			c.unknownExport(id)
		case listed[obj]:
			c.errorf(id, "'%s' is exported twice", id.Name)
		default:
			listed[obj] = true
			c.record(id, obj)
			c.export(id, obj)
		}
	}
}

func (c *checker) unknownExport(id *ast.Ident) {
	if id.Name != "" {
		c.errorf(id, "cannot export '%s': it is not declared at the top level", id.Name)
		if c.find(id) == nil {
			c.hint(c.undeclaredHint(id))
		}
	}
}

func (c *checker) export(id *ast.Ident, obj *Object) {
	if obj.Type == types.Invalid {
		return
	}
	e := &ir.Export{Pos: pos(id), Name: id.Name, Doc: obj.Doc, Var: obj.Var, Map: obj.Map, Routine: obj.Routine}
	mentioned := []*ir.Type{obj.Type}
	switch obj.Kind {
	case Constant:
		c.emit(obj)
		e.Const = obj.constant
		if r, ok := e.Const.Value.(*ir.Range); ok {
			if lo, hi := r.Lo.(*ir.Literal).Int, r.Hi.(*ir.Literal).Int; lo <= hi && uint64(hi-lo) >= constant.MaxRange {
				c.errorf(id, "cannot export '%s': a range that is built may have at most 100,000,000 elements", id.Name)
			}
		}
	case TypeName:
		e.Type = obj.Type
	case Map:
		mentioned = nil
		for _, f := range obj.Type.Elem.Fields {
			mentioned = append(mentioned, f.Type)
		}
	case Procedure, Function:
		for _, p := range obj.Routine.Params {
			mentioned = append(mentioned, p.Type)
		}
	}
	c.program.Exports = append(c.program.Exports, e)
	for _, t := range mentioned {
		if t == nil {
			continue
		}
		switch part := types.Find(t, isUnexportable); {
		case part == nil:
			continue
		case part.Kind == ir.File:
			c.errorf(id, "cannot export '%s': it mentions a file", id.Name)
		default:
			c.errorf(id, "cannot export '%s': it mentions the unnamed type %s", id.Name, types.Describe(part))
			c.hint("name the tuple in a type section, so that Go has a name for its struct")
		}
		return
	}
}

func isUnexportable(t *ir.Type) bool { return t.Kind == ir.File || t.Kind == ir.Tuple && t.Name == "" }
