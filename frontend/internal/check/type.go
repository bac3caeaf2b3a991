package check

import (
	"slices"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

func (c *checker) typeSpec(spec *ast.TypeSpec) {
	// The name is visible in its own definition, so it gets its type's address first.
	named := &ir.Type{Kind: ir.Tuple, Name: spec.Name.Name}
	obj := &Object{Kind: TypeName, Decl: spec, Doc: spec.Doc, Type: named}
	c.declare(spec.Name, obj)
	c.defining = obj
	t := c.typ(spec.Type)
	c.defining = nil
	if t == types.Invalid {
		obj.Type = t
		return
	}
	*named = *t
	named.Name, named.Doc = spec.Name.Name, spec.Doc
	delete(c.sizes, named)
}

// typ returns the type that e spells.
func (c *checker) typ(e ast.Expr) *ir.Type {
	switch e := e.(type) {
	case *ast.Ident:
		return c.typeName(e)
	case *ast.CollectionType:
		defining := c.defining
		c.defining = nil
		elem := c.valueType(e.Elem)
		if c.defining = defining; elem == types.Invalid {
			return elem
		}
		return c.limitSize(e, types.CollectionOf(collectionKind(e.Seq), elem))
	case *ast.TupleType:
		return c.tupleType(e)
	case *ast.IndexedType:
		return c.indexedType(e)
	case *ast.Bad:
		c.faults++
	default:
		c.errorf(e, "expected a type, found '%s'", c.text(e))
	}
	return types.Invalid
}

func collectionKind(seq bool) ir.Kind {
	if seq {
		return ir.Seq
	}
	return ir.Set
}

func (c *checker) typeName(id *ast.Ident) *ir.Type {
	switch obj := c.resolve(id); {
	case obj == nil:
	case obj.Kind != TypeName:
		c.errorf(id, "'%s' is a %s, not a type", id.Name, obj.Kind)
	case obj == c.defining:
		c.errorf(id, "type '%s' may mention itself only inside setof or seqof", id.Name)
	case obj.Type == types.Invalid:
		c.faults++
	default:
		return obj.Type
	}
	return types.Invalid
}

// valueType is typ where a file may not stand.
func (c *checker) valueType(e ast.Expr) *ir.Type { return c.notFile(e, c.typ(e)) }

func (c *checker) notFile(at ast.Node, t *ir.Type) *ir.Type {
	if t.Kind == ir.File {
		c.errorf(at, "a file can only be a variable or a var parameter")
		return types.Invalid
	}
	return t
}

func (c *checker) tupleType(e *ast.TupleType) *ir.Type {
	t := &ir.Type{Kind: ir.Tuple}
	faults := c.faults
	var objects []*Object
	seen := map[string]bool{}
	for _, group := range e.Fields {
		fieldType := c.valueType(group.Type)
		for _, id := range group.Names {
			if seen[id.Name] && id.Name != "" {
				c.errorf(id, "the tuple already has a field '%s'", id.Name)
			}
			seen[id.Name] = true
			t.Fields = append(t.Fields, ir.Field{Name: id.Name, Type: fieldType, Doc: group.Doc})
			objects = append(objects, &Object{Name: id.Name, Kind: Field, Def: id, Decl: group, Doc: group.Doc, Type: fieldType})
		}
	}
	for i, obj := range objects {
		c.fields[&t.Fields[i]] = obj
		c.record(obj.Def, obj)
	}
	if len(t.Fields) == 0 {
		c.faults++
	}
	if c.faults > faults {
		return types.Invalid
	}
	return c.limitSize(e, t)
}

func (c *checker) indexedType(e *ast.IndexedType) *ir.Type {
	faults := c.faults
	var levels []*ir.Type
	for _, index := range e.Indexes {
		const what = "an integer or a char"
		lo, hi := c.constantScalar(index.Lo, what, ir.Integer, ir.Char), c.constantScalar(index.Hi, what, ir.Integer, ir.Char)
		switch {
		case !valid(lo) || !valid(hi):
		case lo.T.Kind != hi.T.Kind:
			c.errorf(index, "the bounds must be both integers or both chars")
		case lo.Int > hi.Int:
			c.errorf(index, "the lower bound is above the upper bound")
		}
		levels = append(levels, &ir.Type{Kind: ir.Array, Index: lo.T.Kind, Lo: lo.Int, Hi: hi.Int})
	}
	t := c.valueType(e.Elem)
	if c.faults > faults {
		return types.Invalid
	}
	for _, level := range slices.Backward(levels) {
		level.Elem, t = t, level
	}
	return c.limitSize(e, t)
}

func (c *checker) limitSize(at ast.Node, t *ir.Type) *ir.Type {
	if c.depths.Depth(t) > types.MaxDepth {
		c.errorf(at, "this type is nested more than 1,000 deep")
		return types.Invalid
	}
	if c.sizes.Cells(t) > types.MaxCells {
		c.errorf(at, "a tuple or indexed set may have at most 100,000,000 cells in all")
		c.hint("a map or a sequence takes room only for what it holds")
		return types.Invalid
	}
	return t
}
