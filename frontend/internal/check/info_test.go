package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/check"
	"github.com/sol/sol/frontend/internal/parse"
	"github.com/sol/sol/frontend/internal/types"
)

const halfWritten = `program p;
type point = tupleof [x, y : integer];
/* All of them. */
var P : setof point;
function count(limit : integer) : integer;
begin
  count ← card({q ∈ P | q.x < limit});
  forall r ∈ P do writeln(r.`

func TestInfoOnAHalfWrittenFile(t *testing.T) {
	file, _ := parse.Parse(halfWritten)
	var info check.Info
	if _, errs := check.Check(file, &info); len(errs) > 0 {
		t.Errorf("got the follow-on errors %v", errs)
	}
	var got []string
	var unfinished *ast.Select
	ast.Inspect(file, func(n ast.Node) bool {
		if s, ok := n.(*ast.Select); ok {
			unfinished = s
		}
		if id, ok := n.(*ast.Ident); ok && id.Start.Line == 7 {
			if obj := info.Objects[id]; obj.Def != nil {
				got = append(got, fmt.Sprintf("%s %s %d %s %s", obj.Kind, obj.Name, obj.Def.Start.Line, types.Describe(obj.Type), obj.Doc))
			}
		}
		return true
	})
	want := []string{
		"function count 5 integer ", "bound name q 7 point ", "variable P 4 setof point All of them.",
		"bound name q 7 point ", "field x 2 integer ", "parameter limit 5 integer ",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if typ := info.Types[unfinished.X]; typ == nil || typ.Name != "point" {
		t.Errorf("the type before the last point is %v", typ)
	}

	offset := strings.Index(halfWritten, "writeln")
	scope := info.Universe
	for inner := scope; inner != nil; {
		scope, inner = inner, nil
		for _, child := range scope.Children {
			if child.Contains(offset) {
				inner = child
			}
		}
	}
	for name, visible := range map[string]bool{"r": true, "limit": true, "P": true, "card": true, "q": false, "p": false} {
		if (scope.Lookup(name, offset) != nil) != visible {
			t.Errorf("%s: want visible = %t", name, visible)
		}
	}
}
