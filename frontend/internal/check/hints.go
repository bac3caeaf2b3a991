package check

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// maxSuggestions bounds the work spent on a file that is all errors.
const maxSuggestions = 200

const (
	sizeHint  = "the size of a set or sequence is card(c), and of a string length(t)"
	printHint = "print with write(…) or writeln(…)"
	tupleHint = "[…] is a tuple; a set is written {…}, and a sequence ⟨…⟩ or <<…>>"
	noneHint  = "there is no null value; the empty set is ∅ or {}"
)

// foreignNames are what other languages call things.
var foreignNames = map[string]string{
	"len": sizeHint, "size": sizeHint,
	"print": printHint, "println": printHint, "printf": printHint,
	"nil": noneHint, "null": noneHint, "None": noneHint,
	"int": "the type is 'integer'; trunc(x) and tointeger(t) make one", "int64": "the type is 'integer'",
	"float": "the type is 'real'", "float64": "the type is 'real'", "double": "the type is 'real'",
	"bool": "the type is 'boolean'", "any": "the type is 'anytype'", "rune": "the type is 'char'",
	"append": "add to a sequence with push(s, x)", "sorted": "write sort(c)",
	"inc": "write it out: x ← x + 1", "dec": "write it out: x ← x - 1",
	"exit":   "leave a routine with 'return', and the program with halt(n)",
	"result": "a function's result is the function's own name, or is given with 'return'",
}

func (c *checker) undeclaredHint(id *ast.Ident) string {
	if len(c.errs) > maxSuggestions {
		return ""
	}
	var names []string
	composed := norm.NFC.String(id.Name)
	for s := c.scope; s != nil; s = s.Parent {
		if later := s.Objects[id.Name]; later != nil {
			return fmt.Sprintf("its declaration on line %d comes too late: only routines may be used before theirs", later.Def.Start.Line)
		}
		for name := range s.Objects {
			if norm.NFC.String(name) == composed {
				return fmt.Sprintf("its declaration spells the accents with other code points: %+q, where this is %+q", name, id.Name)
			}
			names = append(names, name)
		}
	}
	if hint := foreignNames[id.Name]; hint != "" {
		return hint
	}
	return suggest(id.Name, names)
}

// suggest names the candidate that name is most likely a misspelling of, or returns "".
func suggest(name string, candidates []string) string {
	written := []rune(strings.ToLower(name))
	best, limit := "", min(2, len(written)/3)
	for _, candidate := range candidates {
		other := []rune(strings.ToLower(candidate))
		if len(written) > 60 || max(len(other)-len(written), len(written)-len(other)) > limit {
			continue
		}
		if d := distance(written, other); d < limit || d == limit && (best == "" || candidate < best) {
			best, limit = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("did you mean '%s'?", best)
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	before, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		before, last, row = last, row, before
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(last[j], last[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = last[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// starHint is for an operand that should have been a set, in case it is one image of a map.
func starHint(o operand) string {
	get, ok := o.expr.(*ir.MapGet)
	if !ok || get.View != ir.Image {
		return ""
	}
	inverse := ""
	if get.Inverse {
		inverse = "⁻¹"
	}
	name := mapName(get.MapRef)
	return fmt.Sprintf("%s%s(x) is one value; the set of them all is %s*%s(x)", name, inverse, name, inverse)
}

func mapName(m ir.MapRef) string {
	if m.Label != nil {
		return m.Map.Name + "{l}"
	}
	return m.Map.Name
}

// conversionHint says how o might be made to fit want.
func conversionHint(o operand, want *ir.Type) string {
	have := o.shape.Natural()
	switch {
	case want.Kind == ir.Set && starHint(o) != "":
		return starHint(o)
	case want.Kind == ir.Set && o.shape.Fits(want.Elem) && !types.IsCollection(have):
		return "the set of one element is {x}"
	case want.Kind == ir.Integer && have.Kind == ir.Real:
		if b, ok := unparen(o.node).(*ast.Binary); ok && b.Op.Text == "/" {
			return "'/' always gives a real; 'div' divides integers"
		}
		return "convert with trunc(x) or round(x)"
	case want.Kind == ir.Integer && have.Kind == ir.String:
		return "parse it with tointeger(t)"
	case want.Kind == ir.Char && have.Kind == ir.String:
		return "a char is written in single quotes; chars(t) gives those of a string"
	case want.Kind == ir.String && types.IsScalar(have):
		return "str(x) gives the text of a value"
	case want.Kind == ir.Boolean && have.Kind == ir.Integer:
		return "compare it: x ≠ 0"
	case want.Kind == ir.Boolean && have.Kind == ir.Set:
		return "compare it: S ≠ ∅"
	case want.Kind == ir.Set && have.Kind == ir.Seq:
		return "convert with toset(s)"
	case want.Kind == ir.Seq && have.Kind == ir.Set:
		return "convert with toseq(S)"
	case types.IsCollection(want) && have.Kind == ir.Tuple:
		return tupleHint
	case types.IsCollection(want) && have.Kind == want.Kind && types.Convertible(have.Elem, want.Elem):
		return "convert the elements with a former: {x | x ∈ S}"
	}
	return ""
}
