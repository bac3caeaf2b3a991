package goapi

import (
	"fmt"
	"go/types"
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// An external says how a routine calls its Go function.
type external struct {
	function   jen.Code
	context    bool // the first parameter is a context.Context
	params     []*hostType
	spread     bool // the last SOL parameter is a sequence, passed as the variadic arguments
	result     *hostType
	fails      bool // the last result is an error
	vetChecked bool // it is variadic or takes an interface, so go vet may check its arguments
	noIO       bool // it is known to do no I/O, so output need not be flushed before the call
}

// noIOPackages lists standard packages whose functions read and write no files.
var noIOPackages = []string{
	"bytes", "html", "math", "math/bits", "math/rand", "math/rand/v2", "net/url", "path", "regexp",
	"strconv", "strings", "unicode", "unicode/utf16", "unicode/utf8",
}

// declareExternals matches each external routine that has a function in Options.Funcs with that function's signature.
func (b *Boundary) declareExternals() {
	for _, r := range b.program.Routines {
		if r.External == nil || b.Funcs[r.External.Name] == nil {
			continue
		}
		function := b.Funcs[r.External.Name]
		x, problem := b.matchSignature(r, function)
		if problem != "" {
			hint := "Go has " + types.ObjectString(function, b.packageName)
			b.report(Error{r.External.Pos, utf8.RuneCountInString(r.External.Name) + 2, problem, hint})
		}
		b.external[r] = x
	}
}

func (b *Boundary) packageName(p *types.Package) string {
	if p.Path() == b.Path {
		return ""
	}
	return p.Name()
}

func (b *Boundary) matchSignature(r *ir.Routine, function *types.Func) (x *external, problem string) {
	name, signature := r.External.Name, function.Signature()
	code := b.qualify(function)
	switch {
	case code == nil:
		return nil, name + " cannot be called from this package"
	case signature.TypeParams().Len() > 0:
		return nil, name + " is generic; call it through a Go function that is not"
	}
	x = &external{function: code, noIO: function.Pkg().Path() != b.Path && slices.Contains(noIOPackages, function.Pkg().Path())}
	if problem = b.matchParams(r, x, signature); problem == "" {
		problem = b.matchResults(r, x, signature)
	}
	return x, problem
}

func typesOf(list *types.Tuple) (all []types.Type) {
	for v := range list.Variables() {
		all = append(all, v.Type())
	}
	return all
}

func (b *Boundary) matchParams(r *ir.Routine, x *external, signature *types.Signature) (problem string) {
	params := typesOf(signature.Params())
	if len(params) > 0 {
		if _, x.context = instanceOf(params[0], "context", "Context"); x.context {
			params = params[1:]
		}
	}
	x.vetChecked = signature.Variadic() || slices.ContainsFunc(params, types.IsInterface)
	fixed := len(params) // the parameters before the variadic one
	if last := len(params) - 1; signature.Variadic() {
		fixed = last
		x.spread = len(r.Params) == len(params) && r.Params[last].Kind != ir.RefParam && b.matchType(r.Params[last].Type, params[last]) != nil
		if rest, ok := params[last].(*types.Slice); ok && !x.spread {
			params = append(params[:last], slices.Repeat([]types.Type{rest.Elem()}, max(len(r.Params)-last, 0))...)
		}
	}
	if len(params) != len(r.Params) {
		return fmt.Sprintf("'%s' has %s, but %s has %d", r.Name, count(len(r.Params), "parameter"), r.External.Name, len(params))
	}
	for i, v := range r.Params {
		goType := params[i]
		if v.Kind == ir.RefParam {
			pointer, ok := types.Unalias(goType).(*types.Pointer)
			if !ok {
				return fmt.Sprintf("'%s' is a var parameter, but %s takes %s, which is not a pointer", v.Name, r.External.Name, b.goTypeString(goType))
			}
			goType = pointer.Elem()
		} else if empty, ok := goType.Underlying().(*types.Interface); ok && empty.Empty() && repr.IsScalar(v.Type) {
			goType = types.Typ[basicKinds[v.Type.Kind]]
		}
		h := b.matchType(v.Type, goType)
		if h == nil && i >= fixed && v.Type.Kind == ir.Seq {
			return fmt.Sprintf("the parameter '%s' is %s, but %s takes ...%s; declare a parameter for each value",
				v.Name, describeType(v.Type), r.External.Name, b.goTypeString(params[i]))
		}
		if h == nil {
			return fmt.Sprintf("the parameter '%s' is %s, but %s takes %s", v.Name, describeType(v.Type), r.External.Name, b.goTypeString(params[i]))
		}
		if isTooLarge(v.Type) {
			return fmt.Sprintf("cannot pass '%s': %s; %s", v.Name, tooLarge, tooLargeHint)
		}
		x.params = append(x.params, h)
	}
	return ""
}

func (b *Boundary) matchResults(r *ir.Routine, x *external, signature *types.Signature) (problem string) {
	results := typesOf(signature.Results())
	if n := len(results); n > 0 && types.Identical(results[n-1], types.Universe.Lookup("error").Type()) {
		x.fails, results = true, results[:n-1]
	}
	switch {
	case r.Result == nil && len(results) == 0:
		return ""
	case r.Result == nil:
		return fmt.Sprintf("'%s' is a procedure, but %s returns %s", r.Name, r.External.Name, count(len(results), "value"))
	case len(results) != 1:
		return fmt.Sprintf("'%s' returns one value, but %s returns %s", r.Name, r.External.Name, count(len(results), "value"))
	case isTooLarge(r.Result.Type):
		return fmt.Sprintf("cannot return the result of '%s': %s; %s", r.Name, tooLarge, tooLargeHint)
	}
	if x.result = b.matchType(r.Result.Type, results[0]); x.result == nil {
		return fmt.Sprintf("'%s' returns %s, but %s returns %s", r.Name, describeType(r.Result.Type), r.External.Name, b.goTypeString(results[0]))
	}
	return ""
}

func (b *Boundary) goTypeString(t types.Type) string { return types.TypeString(t, b.packageName) }

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// HasFunction reports whether the external routine r was matched with a function in Options.Funcs.
func (b *Boundary) HasFunction(r *ir.Routine) bool { return b.external[r] != nil }

// ExternalRoutine returns the method that calls the Go function for r. The Go function may have any name, so every name
// in the method, even the receiver's, is chosen so as not to shadow it.
func (b *Boundary) ExternalRoutine(r *ir.Routine) jen.Code {
	x, scope, zero := b.external[r], b.scope(), jen.Lit(0)
	// reserved returns a name that routines normally use, or another if the user's Go code has taken it.
	reserved := func(name string) *jen.Statement {
		if b.foreign.Reserved(name) {
			return jen.Id(scope.Fresh(name))
		}
		return jen.Id(name)
	}
	local := func(preferred string) *jen.Statement { return jen.Id(b.localName(scope, preferred)) }
	self, at := reserved(gocode.Receiver), reserved(gocode.SiteParam)
	m := func() *jen.Statement { return jen.Add(self).Dot(gocode.MachineField) }

	params := []jen.Code{jen.Add(at, b.RT("Site"))}
	var body, args, stores []jen.Code
	if !x.noIO {
		body = append(body, m().Dot("Flush").Call(at))
	}
	returned := local("returned")
	body = append(body, jen.Add(returned).Op(":=").False(),
		jen.Defer().Add(b.convertFunc("GuardCall")).Call(jen.Lit(r.External.Name), at, jen.Op("&").Add(returned)))
	if x.context {
		args = append(args, m().Dot("Context").Call())
	}
	for i, param := range r.Params {
		v := gocode.Value{Code: local(param.Name), Type: param.Type, Pointer: param.Kind == ir.RefParam || b.Layout(param.Type).ByPointer}
		goType, arg := b.GoType(v.Type), jen.Add(b.toHost(x.params[i], v, zero))
		if v.Pointer {
			goType = jen.Op("*").Add(goType)
		}
		if param.Kind == ir.RefParam {
			copied := local(param.Name + "Copy")
			body, arg = append(body, jen.Add(copied).Op(":=").Add(arg)), jen.Op("&").Add(copied)
			stores = append(stores, b.AssignmentWithMaps(m(), jen.Op("&").Add(m()), v, b.fromHost(x.params[i], copied, zero)))
		} else if x.spread && i == len(r.Params)-1 {
			arg.Op("...")
		}
		params, args = append(params, jen.Add(v.Code, goType)), append(args, arg)
	}

	method, _ := b.members.Routine(r)
	head := jen.Func().Params(jen.Add(self).Op("*").Id(b.State)).Id(method).Params(params...)
	function := x.function
	if x.vetChecked {
		// The call goes through a variable, since go vet checks only direct calls. It would otherwise reject a call
		// such as log.Printf(s), which the SOL program is entitled to make.
		function = local("function")
		body = append(body, jen.Add(function).Op(":=").Add(x.function))
	}
	call, result, err := jen.Add(function).Call(args...), local("result"), local("err")
	switch {
	case x.result != nil && x.fails:
		body = append(body, jen.List(result, err).Op(":=").Add(call), b.convertFunc("Check").Call(err))
	case x.result != nil:
		body = append(body, jen.Add(result).Op(":=").Add(call))
	case x.fails:
		body = append(body, b.convertFunc("Check").Call(call))
	default:
		body = append(body, call)
	}
	body = append(body, jen.Add(returned).Op("=").True())
	if body = append(body, stores...); x.result != nil {
		head.Add(b.HandleType(r.Result.Type))
		body = append(body, jen.Return(b.Native(b.fromHost(x.result, result, zero))))
	}
	return head.Block(body...)
}
