package api

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestLines(t *testing.T) {
	const source = `package p
type Kind int
const (First Kind = 1; Limit = 100; Title = "t"; hidden = 0)
var Default *Outer
type inner struct{ Line, Shadowed int }
func (inner) Where() (line, col int) { return }
type Outer struct { inner; Shadowed []string; secret int }
func (*Outer) Each(yield func(name string) bool, kinds ...Kind) {}
type Open interface{ Close(force bool) error }
type Sealed interface{ Open; seal() }
type Box[T any] struct{ Held T }
type small interface{ ~int8 }
func Wrap[T small](x T) (b Box[T]) { return }
type Sort = Kind
`
	const want = `p: const First Kind = 1
p: const Limit untyped int
p: const Title untyped string = "t"
p: field Box.Held $0
p: field Outer.Shadowed []string
p: func Wrap[$0 interface{~int8}]($0) Box[$0]
p: method (*Outer) Each(func(string) bool, ...Kind)
p: method (Open) Close(bool) error
p: method (Outer) Where() (int, int)
p: method (Sealed) Close(bool) error
p: promoted field Outer.Line int
p: type Box[$0 any] struct
p: type Kind int
p: type Open interface{Close(bool) error}
p: type Outer struct
p: type Sealed sealed interface
p: type Sort = Kind
p: var Default *Outer`
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "p.go", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := new(types.Config).Check("module/p", files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(strings.Split(want, "\n"), Lines(pkg, "module")); diff != "" {
		t.Error(diff)
	}
}
