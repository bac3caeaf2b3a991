package goapi

import (
	"go/types"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// A match records that a Go type can represent a SOL type.
type match struct {
	goType types.Type
	*hostType
}

// matchType checks that goType, from the signature of an external function, can represent t. It returns the resulting
// hostType, or nil if the types do not match.
func (b *Boundary) matchType(t *ir.Type, goType types.Type) *hostType {
	for _, m := range b.matched {
		if types.Identical(m.goType, goType) && ir.Identical(m.t, t) {
			return m.hostType
		}
	}
	h := &hostType{t: t, code: b.goTypeCode(goType), title: "Go" + gocode.WithInitial(t.Name, unicode.ToUpper) + kindTitles[t.Kind]}
	known := len(b.matched)
	b.matched = append(b.matched, match{goType, h}) // before matching the parts, since types may be recursive
	if h.code == nil || !b.matchParts(h, goType) {
		b.matched = b.matched[:known]
		return nil
	}
	return h
}

var basicKinds = map[ir.Kind]types.BasicKind{
	ir.Boolean: types.Bool, ir.Integer: types.Int64, ir.Real: types.Float64, ir.Char: types.Int32, ir.String: types.String,
}

func (b *Boundary) matchParts(h *hostType, goType types.Type) bool {
	t := h.t
	elem := func(goType types.Type) bool {
		h.elem = b.matchType(t.Elem, goType)
		return h.elem != nil
	}
	if args, ok := instanceOf(goType, b.Runtime, "Set"); ok {
		return t.Kind == ir.Set && elem(args.At(0))
	}
	if _, ok := instanceOf(goType, b.Runtime, "Any"); ok {
		return t.Kind == ir.Any
	}
	switch u := goType.Underlying().(type) {
	case *types.Basic:
		h.converted = !types.Identical(goType, types.Typ[basicKinds[t.Kind]])
		return repr.IsScalar(t) && u.Kind() == basicKinds[t.Kind] || t.Kind == ir.Integer && u.Info()&types.IsInteger != 0
	case *types.Slice:
		return t.Kind == ir.Seq && elem(u.Elem())
	case *types.Array:
		return t.Kind == ir.Array && t.Len() == u.Len() && elem(u.Elem())
	case *types.Struct:
		if t.Kind == ir.Set && u.NumFields() == 1 && u.Field(0).Name() == "Set" {
			args, ok := instanceOf(u.Field(0).Type(), b.Runtime, "Set")
			h.embeds = true
			return ok && elem(args.At(0))
		}
		if t.Kind != ir.Tuple || len(t.Fields) != u.NumFields() {
			return false
		}
		for i, f := range t.Fields {
			h.fields = append(h.fields, hostField{u.Field(i).Name(), b.matchType(f.Type, u.Field(i).Type())})
			if h.fields[i].hostType == nil || !b.canName(u.Field(i)) {
				return false
			}
		}
		return true
	}
	return false
}

// instanceOf reports whether t is the given named type, and returns its type arguments.
func instanceOf(t types.Type, path, name string) (*types.TypeList, bool) {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		return nil, false
	}
	return named.TypeArgs(), named.Obj().Pkg().Path() == path && named.Obj().Name() == name
}

// canName reports whether the generated file may mention obj.
func (b *Boundary) canName(obj types.Object) bool {
	return obj.Name() != "_" && (obj.Pkg() == nil || obj.Pkg().Path() == b.Path || obj.Exported())
}

// canImport applies Go's rule for internal packages.
func (b *Boundary) canImport(path string) bool {
	i := strings.LastIndex("/"+path+"/", "/internal/")
	return i < 0 && !strings.HasPrefix(path, "vendor/") || i > 0 && strings.HasPrefix(b.Path+"/", path[:i])
}

// qualify returns the name of a package-level object, or nil if the file cannot mention it.
func (b *Boundary) qualify(obj types.Object) *jen.Statement {
	switch pkg := obj.Pkg(); {
	case !b.canName(obj):
		return nil
	case pkg == nil || pkg.Path() == b.Path:
		b.foreign.Reserve(obj.Name())
		return jen.Id(obj.Name())
	case !b.canImport(pkg.Path()):
		return nil
	default:
		b.importAs(pkg.Path(), pkg.Name())
		return jen.Qual(pkg.Path(), obj.Name())
	}
}

// goTypeCode returns the code that names a Go type. It returns nil if the generated file cannot name the type, or if it
// is of an unsupported kind.
func (b *Boundary) goTypeCode(t types.Type) jen.Code {
	around := func(outer *jen.Statement, elem types.Type) jen.Code {
		if inner := b.goTypeCode(elem); inner != nil {
			return outer.Add(inner)
		}
		return nil
	}
	switch t := t.(type) {
	case *types.Basic:
		return jen.Id(t.Name())
	case *types.Slice:
		return around(jen.Index(), t.Elem())
	case *types.Array:
		return around(jen.Index(gocode.Integer(t.Len())), t.Elem())
	case interface {
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		var args []jen.Code
		for arg := range t.TypeArgs().Types() {
			args = append(args, b.goTypeCode(arg))
		}
		if name := b.qualify(t.Obj()); name != nil && !slices.Contains(args, nil) {
			return name.Types(args...)
		}
	}
	if alias, ok := t.(*types.Alias); ok {
		return b.goTypeCode(alias.Rhs())
	}
	return nil
}

// describeType returns a description of a SOL type for an error message.
func describeType(t *ir.Type) string {
	switch {
	case t.Name != "":
		return t.Name
	case t.Kind == ir.Set:
		return "setof " + describeType(t.Elem)
	case t.Kind == ir.Seq:
		return "seqof " + describeType(t.Elem)
	case t.Kind == ir.Array:
		return "an indexedset of " + describeType(t.Elem)
	}
	return [...]string{
		ir.Boolean: "boolean", ir.Integer: "integer", ir.Real: "real", ir.Char: "char", ir.String: "string",
		ir.Tuple: "a tuple", ir.Any: "anytype", ir.File: "file",
	}[t.Kind]
}
