package irtest

import (
	"fmt"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/sol/sol/gogen"
	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// declared returns the nodes and constants in the source of package ir. The keys are as features gives them.
func declared(t *testing.T) map[string]string {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedSyntax | packages.NeedTypes}, "../../ir")
	if err != nil || len(loaded[0].Errors) > 0 {
		t.Fatal(err, loaded)
	}
	all, names := map[string]string{}, loaded[0].Types.Scope()
	for _, name := range names.Names() {
		switch object := names.Lookup(name).(type) {
		case *types.TypeName:
			for _, class := range []string{"Expr", "Stmt", "Clause"} {
				if name != "Typed" && types.AssignableTo(types.NewPointer(object.Type()), names.Lookup(class).Type()) {
					all["*ir."+name] = name
				}
			}
		case *types.Const:
			class := types.TypeString(object.Type(), (*types.Package).Name)
			if slices.Contains([]string{"ir.Func", "ir.Op", "ir.Consumer", "ir.MapView", "ir.MapOp"}, class) {
				all[fmt.Sprint(class, " ", object.Val())] = name
			}
		}
	}
	return all
}

// features returns the type of n, and that of each constant in it with its value.
func features(n ir.Node) []string {
	found := []string{fmt.Sprintf("%T", n)}
	for _, field := range reflect.ValueOf(n).Elem().Fields() {
		if field.Kind() == reflect.Uint8 {
			found = append(found, fmt.Sprint(field.Type(), " ", field.Uint()))
		}
	}
	return found
}

// nodesIn finds the nodes under v by reflection, so that it does not depend on the walker.
func nodesIn(v reflect.Value) (nodes []ir.Node) {
	switch v.Kind() {
	case reflect.Interface:
		if !v.IsNil() {
			nodes = append(nodesIn(v.Elem()), v.Interface().(ir.Node))
		}
	case reflect.Pointer:
		switch v.Interface().(type) {
		case ir.Expr, ir.Stmt, ir.Clause, *ir.Arm, *ir.Item: // declarations and types are not parts
			nodes = nodesIn(v.Elem())
		}
	case reflect.Slice:
		for i := range v.Len() {
			nodes = append(nodes, nodesIn(v.Index(i))...)
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			nodes = append(nodes, nodesIn(field)...)
		}
	}
	return nodes
}

func body(p *ir.Program) *ir.Block {
	whole := new(ir.Block)
	for _, r := range append(p.Routines, p.Main) {
		whole.Body = append(whole.Body, r.Body...)
	}
	return whole
}

// versions returns the program as the front end makes it, and optimised.
func versions(t *testing.T) []*ir.Program {
	optimised := Program(t)
	opt.Run(optimised, opt.Options{})
	return []*ir.Program{Program(t), optimised}
}

func TestTheProgramHasEveryNode(t *testing.T) {
	missing := declared(t)
	if missing["*ir.Literal"] == "" || missing["*ir.Test"] == "" || missing["ir.Func 0"] == "" {
		t.Fatal("the declarations of package ir were not found")
	}
	for i, p := range versions(t) {
		for _, n := range nodesIn(reflect.ValueOf(body(p))) {
			for _, feature := range features(n) {
				delete(missing, feature)
			}
			if b, ok := n.(*ir.Builtin); ok && i == 0 && b.Func.Has(traits.OptimiserOnly) {
				t.Errorf("the front end makes %v", b.Func)
			}
		}
	}
	if len(missing) > 0 {
		t.Errorf("every.sol lacks %v", slices.Sorted(maps.Values(missing)))
	}
}

func TestTheWalkerReachesEveryPart(t *testing.T) {
	for _, p := range versions(t) {
		reached := map[ir.Node]bool{}
		ir.Inspect(body(p), func(n ir.Node) bool { reached[n] = true; return true })
		for _, n := range nodesIn(reflect.ValueOf(body(p))) {
			if _, isClause := n.(ir.Clause); !isClause && !reached[n] { // it looks through clauses
				t.Errorf("the walker misses the %T on line %d", n, n.Position().Line)
			}
		}
	}
}

// stages are those that must know every node. Each panics on one that it does not know.
// Liveness is not exported, and so has this test in its own package.
var stages = map[string]func(p *ir.Program){
	"walker": func(p *ir.Program) { ir.Inspect(body(p), func(ir.Node) bool { return true }) },
	"scope": func(p *ir.Program) {
		for _, n := range nodesIn(reflect.ValueOf(body(p))) {
			scope.Binds(n)
		}
	},
	"effects": func(p *ir.Program) {
		a := effects.Analyze(p)
		for _, n := range nodesIn(reflect.ValueOf(body(p))) {
			a.Of(n)
		}
	},
	"printer":  func(p *ir.Program) { check(ir.Print(new(strings.Builder), p)) },
	"verifier": func(p *ir.Program) { check(ir.Verify(p)) },
	"gogen": func(p *ir.Program) {
		_, err := gogen.Generate(p, gogen.Options{Package: "main", Runtime: "solrt"})
		check(err)
	},
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func TestEveryStageKnowsEveryNode(t *testing.T) {
	for name, stage := range stages {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if thrown := recover(); thrown != nil {
					t.Error(thrown)
				}
			}()
			for _, p := range versions(t) {
				stage(p)
			}
		})
	}
}

// Liveness and gogen have this test in their own packages.
func TestEveryStageIsLoudAboutAnUnknownNode(t *testing.T) {
	nodes := []string{"expression", "statement", "clause"}
	everything := slices.Collect(maps.Keys(Unknown(Program(t))))
	for name, c := range map[string]struct {
		unknown []string
		want    string
	}{
		"walker":   {nodes, "the walker does not know"},
		"scope":    {nodes, "scope: unknown"},
		"printer":  {append(nodes, "consumer", "view", "change"), "the printer does not know"},
		"verifier": {everything, "unknown"},
		"effects":  {[]string{"routine", "operator"}, "unknown"},
	} {
		for _, what := range c.unknown {
			t.Run(name+"/"+what, func(t *testing.T) {
				p := Program(t)
				p.Main.Body = []ir.Stmt{Unknown(p)[what]}
				ExpectPanic(t, c.want, func() { stages[name](p) })
			})
		}
	}
	// Analyze would meet these with the walker first.
	p := Program(t)
	for _, what := range nodes {
		ExpectPanic(t, "effects: unknown", func() { effects.Analyze(p).Of(Unknown(p)[what]) })
	}
}
