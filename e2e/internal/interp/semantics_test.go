package interp

import (
	"testing"

	"github.com/sol/sol/frontend"
)

const declarations = `program p;
type pair = tupleof [a, b : setof integer];
var x, y : anytype; i : integer; S : setof integer; t : pair; I : indexedset (1 ~ 2) of integer;
function bump : integer;
begin I(1) ← 9; write("bump "); bump ← 1 end;
procedure tied(var D : setof integer);
map f : D → S;
begin f ← {[1, 1], [2, 2]}; t ← [{2, 3}, D]; write(D, f) end;
begin
`

// The interpreter is the judge, so its reading of the finer points is pinned here.
func TestFinePoints(t *testing.T) {
	for _, test := range []struct {
		body, want string
		fails      bool
	}{
		{`write(I(bump), I(1))`, "bump 09", false},
		{`I(3) ← bump`, "bump ", true},
		{`tied(t.a); write(t.b)`, "{ 2, 3 }{ [ 2, 2 ] }{ 1, 2 }", false},
		{`write(5 ∈ {1 ~ maxint}); S ← {0 ~ 100000000}`, "true", true},
		{`S ← {1 ~ 25}; write(card(pow(S)))`, "", true},
		{`x ← "ab"; write(card(x))`, "", true},
		{`x ← {2, 1.5}; write(min(x), " ", sum(x))`, "2 3.5", false},
		{`x ← 2; y ← 1.5; write(x < y); x ← [2]; y ← [1.5]; write(x < y); y ← [1, 2]; write(x < y)`, "falsetrue", true},
		{`x ← 1; y ← 1.0; write(x = y, y ∈ {1}); x ← [1]; y ← [1.0]; write(x = y)`, "truefalsefalse", false},
		{`x ← {1}; y ← ⟨1⟩; write(x ⊂ y); write(x ∪ y)`, "true", true},
		{`x ← [1, 2]; I ← x`, "", true},
		{`write(maxint:1:2, " ", -0.001:1:2, " ", 2.5:1:0, " ", 7:3:0)`, "9223372036854775807.00 0.00 2   7", false},
		{`i ← -maxint - 1; write(i mod (-1), " ", (-1) mod i); write(i div (-1))`, "0 9223372036854775807", true},
	} {
		p, diagnostics := frontend.Compile("p.sol", []byte(declarations+test.body+"\nend."))
		if len(diagnostics) > 0 {
			t.Errorf("%s: %v", test.body, diagnostics)
			continue
		}
		got, err := Run(p, Config{Steps: 1_000_000})
		if err != nil || got.Stdout != test.want || (got.Failure != nil) != test.fails {
			t.Errorf("%s: got %q, failure %v, error %v; want %q, failure %v",
				test.body, got.Stdout, got.Failure, err, test.want, test.fails)
		}
	}
}
