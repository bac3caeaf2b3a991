// Package api lists what a Go package exports, one line for each thing that its users may rely on.
package api

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
)

// Lines returns the sorted API of a package of the given module. It leaves out what users cannot depend on,
// such as the names of parameters.
func Lines(pkg *types.Package, module string) []string {
	l := lister{pkg: pkg, module: module}
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); object.Exported() {
			l.object(object)
		}
	}
	slices.Sort(l.lines)
	return l.lines
}

type lister struct {
	pkg    *types.Package
	module string
	lines  []string
}

func (l *lister) add(words ...string) {
	l.lines = append(l.lines, l.path(l.pkg)+": "+strings.Join(words, " "))
}

func (l *lister) object(object types.Object) {
	switch o := object.(type) {
	case *types.Const:
		// An untyped number is a limit, which a release may raise.
		if basic, ok := o.Type().(*types.Basic); ok && basic.Info()&types.IsUntyped != 0 && basic.Info()&types.IsNumeric != 0 {
			l.add("const", o.Name(), l.spell(o.Type()))
		} else {
			l.add("const", o.Name(), l.spell(o.Type()), "=", o.Val().ExactString())
		}
	case *types.Var:
		l.add("var", o.Name(), l.spell(o.Type()))
	case *types.Func:
		l.add("func", o.Name()+l.signature(o.Signature()))
	case *types.TypeName:
		switch t := o.Type().(type) {
		case *types.Alias:
			l.add("type", o.Name()+l.typeParams(t.TypeParams()), "=", l.spell(t.Rhs()))
		case *types.Named:
			l.add("type", o.Name()+l.typeParams(t.TypeParams()), l.outline(t.Underlying()))
		}
		l.fields(o)
		l.methods(o)
	}
}

// outline leaves the members of a type to their own lines. But an interface that others can implement
// must not gain a method, so its outline names them all.
func (l *lister) outline(t types.Type) string {
	switch t := t.(type) {
	case *types.Struct:
		return "struct"
	case *types.Interface:
		if slices.ContainsFunc(slices.Collect(t.Methods()), func(m *types.Func) bool { return !m.Exported() }) {
			return "sealed interface"
		}
	}
	return l.spell(t)
}

// fields lists the fields that a selector can reach, promoted ones too.
func (l *lister) fields(owner *types.TypeName) {
	seen := map[*types.Struct]bool{}
	var visit func(types.Type)
	visit = func(t types.Type) {
		if pointer, ok := t.(*types.Pointer); ok {
			t = pointer.Elem()
		}
		s, ok := t.Underlying().(*types.Struct)
		if !ok || seen[s] {
			return
		}
		seen[s] = true
		for f := range s.Fields() {
			// Only a field of the struct itself can be set in a literal.
			if found, path, _ := types.LookupFieldOrMethod(owner.Type(), true, l.pkg, f.Name()); f.Exported() && found == f {
				kind := "field"
				if len(path) > 1 {
					kind = "promoted field"
				}
				l.add(kind, owner.Name()+"."+f.Name(), l.spell(f.Type()))
			}
			if f.Embedded() {
				visit(f.Type())
			}
		}
	}
	visit(owner.Type())
}

func (l *lister) methods(owner *types.TypeName) {
	list := func(receiver string, set, except *types.MethodSet) {
		for m := range set.Methods() {
			if name := m.Obj().Name(); m.Obj().Exported() && except.Lookup(nil, name) == nil {
				l.add("method", "("+receiver+")", name+l.signature(m.Type().(*types.Signature)))
			}
		}
	}
	ofValue := types.NewMethodSet(owner.Type())
	list(owner.Name(), ofValue, new(types.MethodSet))
	list("*"+owner.Name(), types.NewMethodSet(types.NewPointer(owner.Type())), ofValue)
}

func (l *lister) signature(s *types.Signature) string {
	params := l.variables(s.Params())
	if last := len(params) - 1; s.Variadic() {
		params[last] = "..." + strings.TrimPrefix(params[last], "[]")
	}
	text := l.typeParams(s.TypeParams()) + "(" + strings.Join(params, ", ") + ")"
	switch results := l.variables(s.Results()); len(results) {
	case 0:
		return text
	case 1:
		return text + " " + results[0]
	default:
		return text + " (" + strings.Join(results, ", ") + ")"
	}
}

func (l *lister) variables(list *types.Tuple) (spelt []string) {
	for v := range list.Variables() {
		spelt = append(spelt, l.spell(v.Type()))
	}
	return spelt
}

func (l *lister) typeParams(list *types.TypeParamList) string {
	var spelt []string
	for p := range list.TypeParams() {
		constraint := p.Constraint()
		if named, ok := constraint.(*types.Named); ok && named.Obj().Pkg() != nil && !named.Obj().Exported() {
			constraint = named.Underlying()
		}
		spelt = append(spelt, l.spell(p)+" "+l.spell(constraint))
	}
	return bracketed(spelt)
}

func bracketed(list []string) string {
	if len(list) == 0 {
		return ""
	}
	return "[" + strings.Join(list, ", ") + "]"
}

// spell is types.TypeString without the names of parameters. Type parameters are numbered, from $0.
func (l *lister) spell(t types.Type) string {
	switch t := t.(type) {
	case *types.TypeParam:
		return fmt.Sprint("$", t.Index())
	case *types.Signature:
		return "func" + l.signature(t)
	case *types.Pointer:
		return "*" + l.spell(t.Elem())
	case *types.Slice:
		return "[]" + l.spell(t.Elem())
	case *types.Map:
		return "map[" + l.spell(t.Key()) + "]" + l.spell(t.Elem())
	case *types.Named:
		var args []string
		for arg := range t.TypeArgs().Types() {
			args = append(args, l.spell(arg))
		}
		if pkg := t.Obj().Pkg(); pkg != nil && pkg != l.pkg {
			return l.path(pkg) + "." + t.Obj().Name() + bracketed(args)
		}
		return t.Obj().Name() + bracketed(args)
	case *types.Interface:
		if t.IsMethodSet() {
			var methods []string
			for m := range t.Methods() {
				methods = append(methods, m.Name()+l.signature(m.Signature()))
			}
			return "interface{" + strings.Join(methods, "; ") + "}"
		}
	}
	return types.TypeString(t, l.path)
}

func (l *lister) path(pkg *types.Package) string { return strings.TrimPrefix(pkg.Path(), l.module+"/") }
