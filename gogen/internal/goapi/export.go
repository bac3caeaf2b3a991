package goapi

import (
	"fmt"
	"go/types"
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/ir"
)

// A facade generates the exported type through which Go uses the program. That type wraps the state, and has methods
// for the exported variables, maps, routines and non-scalar constants.
type facade struct {
	*Boundary
	name, self string            // the names of the type and of its methods' receiver
	methods    map[string]string // the method names in use, each with a description of what it names
	generate   []func() jen.Code // generators for the methods, to be called once the state is declared
}

// The fields of the exported type.
const (
	instanceField = "instance"
	stateField    = "state"
)

// declareAPI chooses all the exported Go names, and declares the exported types and constants.
func (b *Boundary) declareAPI() *facade {
	p := b.program
	a := &facade{Boundary: b, name: goName(p.Name), methods: map[string]string{"Run": "the method that runs the main body"}}
	for _, name := range []string{a.name, "New" + a.name} {
		if conflict := b.claim(name, "the program"); conflict != "" {
			message := fmt.Sprintf("the Go name %s of the program '%s' is taken by %s", name, p.Name, conflict)
			b.report(Error{p.Pos, 1, message, "rename one of them"})
		}
	}
	params := gocode.NewNames(nil)
	for _, e := range p.Exports {
		switch {
		case e.Type != nil:
			a.typeOf(e, e.Type)
		case e.Const != nil:
			a.constant(e)
		case e.Var != nil:
			a.variable(e)
		case e.Map != nil:
			a.relation(e)
		default:
			a.routine(e)
			for _, v := range e.Routine.Params {
				params.Reserve(v.Name)
			}
		}
	}
	params = params.Within(a.scope())
	initial, _ := utf8.DecodeRuneInString(a.name)
	if a.self = gocode.MemberName(string(initial)); params.Has(a.self) {
		a.self = params.Fresh(gocode.MemberName(a.name))
	}
	return a
}

// scope returns a new scope for a method. It reserves as few names as possible, so that parameters, which appear in the
// documentation, can keep their SOL names.
func (a *facade) scope() *gocode.Names {
	scope := gocode.NewNames(gocode.Keywords(), append(types.Universe.Names(), a.self)...)
	for _, name := range a.imports {
		scope.Reserve(name)
	}
	for name := range a.claimed {
		scope.Reserve(name)
	}
	return scope
}

func (a *facade) typeOf(e *ir.Export, t *ir.Type) *hostType {
	if isTooLarge(t) {
		a.refuse(e, tooLargeHint, tooLarge)
	}
	return a.exportedType(e, a.Repr.Plain(t))
}

// encoded returns v, which has come from Go, as a value of type t, which may have symbols in place of its strings.
func (a *facade) encoded(v gocode.Value, t *ir.Type) gocode.Value {
	if !a.Repr.HasSymbols(t) {
		return v
	}
	return gocode.Value{Code: a.member(a.members.Descriptor(t)).Dot("Encode").Call(a.Box(v)), Type: t, Boxed: true}
}

// decoded returns v with strings in place of any symbols.
func (a *facade) decoded(v gocode.Value) gocode.Value {
	if !a.Repr.HasSymbols(v.Type) {
		return v
	}
	return gocode.Value{Code: a.member(a.members.Descriptor(v.Type)).Dot("Decode").Call(a.Box(v)), Type: a.Repr.Plain(v.Type), Boxed: true}
}

// method reserves the name of a method, and queues the function that will generate it.
func (a *facade) method(e *ir.Export, name, what string, generate func(name string, scope *gocode.Names) jen.Code) {
	if conflict := a.methods[name]; conflict != "" {
		a.refuse(e, "rename it", "the Go name %s is taken by %s", name, conflict)
	}
	a.methods[name] = what
	a.generate = append(a.generate, func() jen.Code { return generate(name, a.scope()) })
}

func (a *facade) head(name string) *jen.Statement {
	return jen.Func().Params(jen.Id(a.self).Op("*").Id(a.name)).Id(name)
}

func (a *facade) instance() *jen.Statement { return jen.Id(a.self).Dot(instanceField) }

func (a *facade) member(name string) *jen.Statement { return jen.Id(a.self).Dot(stateField).Dot(name) }

// declarations returns the type, its constructor and its methods.
func (a *facade) declarations() []jen.Code {
	p, scope := a.program, a.scope()
	main, _ := a.members.Routine(p.Main)
	options, state, ctx := jen.Id(scope.Fresh("opts")), jen.Id(scope.Fresh("state")), jen.Id(scope.Fresh("ctx"))
	rules := "Make one with [New" + a.name + "]; the zero value cannot be used.\n" +
		"Instances are independent of each other. While one of an instance's routines is running, any other\n" +
		"use of it is an error that wraps [solrt.ErrBusy], or a panic in a method that returns no error."
	decls := []jen.Code{
		comment(p.Doc+"\n\n"+rules, p.Name, a.name, "is an instance of the SOL program "+p.Name+".").
			Type().Id(a.name).Struct(jen.Id(instanceField).Op("*").Add(a.bridge("Instance")), jen.Id(stateField).Op("*").Id(a.State)),
		comment("", "", "New"+a.name, "returns an instance whose variables have their start values. It does not run the main body.").
			Func().Id("New"+a.name).Params(jen.Add(options).Op("...").Add(a.solrt("Option"))).Op("*").Id(a.name).Block(
			jen.Add(state).Op(":=").Id(a.ConstructorName()).Call(),
			jen.Return(jen.Op("&").Id(a.name).Values(
				a.bridge("New").Call(jen.Op("&").Add(state).Dot(gocode.MachineField), jen.Lit(p.File), options), state)),
		),
		comment("", "", "Run", "runs the program's main body, on the variables as they are.").
			Add(a.head("Run")).Params(jen.Add(ctx).Qual("context", "Context")).Error().Block(
			jen.Return(a.instance().Dot("Run").Call(ctx, a.member(main))),
		),
	}
	for _, generate := range a.generate {
		decls = append(decls, generate())
	}
	return decls
}

// constant exports a constant. A scalar becomes a Go constant. Go has no constants of other types, so those get a
// getter, as variables do.
func (a *facade) constant(e *ir.Export) {
	h := a.typeOf(e, e.Const.Value.Type())
	if l, ok := e.Const.Value.(*ir.Literal); ok {
		name := a.claimFor(e, "constant", e.Name)
		a.api = append(a.api, comment(e.Doc, e.Name, name, "is the SOL constant "+e.Name+".").
			Const().Id(name).Add(h.code).Op("=").Add(gocode.Literal(l).Code))
		return
	}
	a.getter(e, e.Const, "constant", h, func() gocode.Value {
		return gocode.Value{Code: a.member(a.members.AddConstant(e.Name+"Export", e.Const)), Type: e.Const.Value.Type()}
	})
}

func (a *facade) getter(e *ir.Export, at ir.Node, class string, h *hostType, place func() gocode.Value) {
	a.method(e, goName(e.Name), "'"+e.Name+"'", func(name string, _ *gocode.Names) jen.Code {
		get := jen.Func().Params().Add(h.code).Block(jen.Return(a.toHost(h, a.decoded(place()), jen.Lit(0))))
		return comment(e.Doc, e.Name, name, "returns a copy of the "+class+" "+e.Name+".").
			Add(a.head(name)).Params().Add(h.code).Block(jen.Return(a.bridge("Read").Call(a.instance(), jen.Lit(name), a.Site(at), get)))
	})
}

func (a *facade) variable(e *ir.Export) {
	h := a.typeOf(e, e.Var.Type)
	place := func() gocode.Value { return gocode.Value{Code: a.member(a.members.Variable(e.Var)), Type: e.Var.Type} }
	a.getter(e, e.Var, "variable", h, place)
	a.method(e, "Set"+goName(e.Name), "the setter of '"+e.Name+"'", func(name string, scope *gocode.Names) jen.Code {
		v := scope.Fresh("v")
		summary, store := "assigns a copy of "+v+" to the variable "+e.Name+".", a.Assignment
		if a.effects.MayHaveMaps(e.Var) {
			summary += "\nElements that leave a set take their pairs out of the maps on it."
			store = func(target, v gocode.Value) jen.Code {
				return a.AssignmentWithMaps(a.member(gocode.MachineField), jen.Op("&").Add(a.member(gocode.MachineField)), target, v)
			}
		}
		change := jen.Func().Params().Block(store(place(), a.encoded(a.fromHost(h, jen.Id(v), jen.Lit(0)), e.Var.Type)))
		return comment("", "", name, summary).
			Add(a.head(name)).Params(jen.Id(v).Add(h.code)).Error().Block(jen.Return(a.instance().Dot("Write").Call(jen.Lit(name), a.Site(e.Var), change)))
	})
}

func (a *facade) relation(e *ir.Export) {
	m := e.Map
	domain, rng := a.typeOf(e, m.Domain.Type.Elem), a.typeOf(e, m.Range.Type.Elem)
	var labels *hostType
	if m.Labels != nil {
		labels = a.typeOf(e, m.Labels.Type.Elem)
	}
	a.method(e, goName(e.Name), "'"+e.Name+"'", func(name string, scope *gocode.Names) jen.Code {
		maker, param, title := "Map", jen.Null(), e.Name
		args := []jen.Code{a.instance(), jen.Lit(name), a.Site(m), a.member(a.members.Map(m))}
		if labels != nil {
			label := scope.Fresh("label")
			maker, param, title = "Member", jen.Id(label).Add(labels.code), title+"{"+label+"}"
			args = append(args, jen.Line().Func().Params().Add(a.RT("Value")).Values(jen.Return(a.Box(a.fromHost(labels, jen.Id(label), jen.Lit(0))))))
		}
		for _, end := range []*hostType{domain, rng} {
			args = append(args, jen.Line().Add(a.bridge("EndOf")).Call(a.fromFunc(end), a.toFunc(end)))
		}
		return comment(e.Doc, e.Name, name, fmt.Sprintf("returns a handle on the map %s : %s → %s.", title, m.Domain.Name, m.Range.Name)).
			Add(a.head(name)).Params(param).Add(a.solrt("Map")).Types(domain.code, rng.code).Block(jen.Return(a.bridge(maker).Call(args...)))
	})
}

func (a *facade) routine(e *ir.Export) {
	r := e.Routine
	var params []*hostType
	for _, v := range r.Params {
		params = append(params, a.typeOf(e, v.Type))
	}
	var result *hostType
	if r.Result != nil {
		result = a.typeOf(e, r.Result.Type)
	}
	a.method(e, goName(e.Name), "'"+e.Name+"'", func(name string, scope *gocode.Names) jen.Code {
		return a.call(e, name, scope, params, result)
	})
}

// call returns the method that calls an exported routine. A var argument is copied in, and is copied back only if the
// routine succeeds.
func (a *facade) call(e *ir.Export, name string, scope *gocode.Names, paramTypes []*hostType, result *hostType) jen.Code {
	r, zero := e.Routine, jen.Lit(0)
	newName := func(preferred string) string { return a.localName(scope, preferred) }
	ctx := jen.Id(newName("ctx"))
	params, paramNames := []jen.Code{jen.Add(ctx).Qual("context", "Context")}, make([]string, len(r.Params))
	for i, v := range r.Params {
		paramNames[i] = newName(paramName(v.Name))
	}
	method, takesSite := a.members.Routine(r)
	var args, before, after []jen.Code
	if r.External != nil {
		// An external routine reports a failure at its call site. A call from Go has none, so use the declaration.
		args = append(args, a.Site(r))
	} else if takesSite {
		args = append(args, zero)
	}
	for i, v := range r.Params {
		h, x := paramTypes[i], jen.Id(paramNames[i])
		if v.Kind != ir.RefParam {
			params, args = append(params, jen.Add(x, h.code)), append(args, a.retainedArgument(a.encoded(a.fromHost(h, x, zero), v.Type)))
			continue
		}
		pointee := jen.Op("*").Add(x)
		copied := gocode.Value{Code: jen.Id(newName(paramNames[i] + "Copy")), Type: v.Type, Pointer: a.Layout(v.Type).ByPointer}
		params, args = append(params, jen.Add(x).Op("*").Add(h.code)), append(args, copied.Address())
		before = append(before, a.convertFunc("NotNil").Call(x, jen.Lit(paramNames[i])), jen.Add(copied.Code).Op(":=").Add(a.retainedArgument(a.encoded(a.fromHost(h, pointee, zero), v.Type))))
		after = append(after, jen.Add(pointee).Op("=").Add(a.toHost(h, a.decoded(copied), zero)))
	}
	var call jen.Code = a.member(method).Call(args...)
	enter := func(call jen.Code) jen.Code {
		return a.instance().Dot("Call").Call(ctx, jen.Lit(name), a.Site(r), jen.Func().Params().Block(append(append(before, call), after...)...))
	}
	if result == nil {
		return comment(e.Doc, e.Name, name, "calls the procedure "+e.Name+".").Add(a.head(name)).Params(params...).Error().Block(jen.Return(enter(call)))
	}
	answer, err := jen.Id(newName("result")), jen.Id(newName("err"))
	call = jen.Add(answer).Op("=").Add(a.toHost(result, a.decoded(gocode.Value{Code: call, Type: r.Result.Type, Pointer: a.Layout(r.Result.Type).ByPointer}), zero))
	return comment(e.Doc, e.Name, name, "calls the function "+e.Name+".").Add(a.head(name)).Params(params...).Params(result.code, jen.Error()).Block(
		jen.Var().Add(answer, result.code),
		jen.Add(err).Op(":=").Add(enter(call)),
		jen.Return(answer, err),
	)
}

// comment returns the doc comment of a declaration, which by Go's convention begins with its name. If the SOL comment
// doc begins with the SOL name, that is replaced with the Go name. Otherwise the name and summary come first, and doc
// follows.
func comment(doc, solName, name, summary string) *jen.Statement {
	doc = strings.TrimSpace(doc)
	text := strings.TrimSpace(name + " " + summary + "\n\n" + doc)
	for _, article := range []string{"", "A ", "An ", "The "} {
		if rest, ok := strings.CutPrefix(doc, article+solName+" "); ok {
			text = article + name + " " + rest
		}
	}
	lines := jen.Null()
	for line := range strings.SplitSeq(strings.ToValidUTF8(text, "\uFFFD"), "\n") {
		line = strings.Map(func(r rune) rune {
			if r < ' ' && r != '\t' || r == '\uFEFF' {
				return ' '
			}
			return r
		}, line)
		if strings.HasPrefix(strings.TrimSpace(line), "+build") { // gofmt would take it for a build constraint
			line = strings.Replace(line, "+build", "+ build", 1)
		}
		lines.Comment(strings.TrimSpace("// " + line)).Line()
	}
	return lines
}
