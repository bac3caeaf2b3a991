package frontend_test

import (
	"testing"

	"github.com/sol/sol/ir"
)

// TestConstants checks the values that the compiler works out, by the text that it gives them.
func TestConstants(t *testing.T) {
	for _, test := range [][2]string{
		{"7 div -2, 7 mod -2, (-7) div 2, (-7) mod 2, (-7) mod -3, -7 mod 3", "-3, 1, -3, 1, 2, -1"},
		{"(-maxint - 1) mod -1, (-1) mod (-maxint - 1), abs(-3), abs(-1.5)", "0, 9223372036854775807, 3, 1.5"},
		{"7 / 2, 0.1 + 0.2, 1e16, 1.5e-7, 0.0001, 0.0 * -2, sqrt(16), exp(0), ln(1)", "3.5, 0.30000000000000004, 1e+16, 1.5e-07, 0.0001, 0.0, 4.0, 1.0, 0.0"},
		{"round(2.5), round(-2.5), trunc(-2.7), odd(-3), ord('é'), chr(99), ord(true)", "3, -3, -2, true, 233, 'c', 1"},
		{`min(3, 2), max(1, 2.5), 'a' < "ab", 2 ≤ 2, 2 > 2, [1, 2] ≥ [1, 1], 1 = 1.0`, "2, 2.5, true, true, false, true, true"},
		{"false and (1 div 0 = 0), true or (1 div 0 = 0), if not true then 1 div 0 else 2 fi", "false, true, 2"},
		{`length("café"), substr("café", 3, 2), substr("a", 2, 0), chars("né"), split("a,,b", ",")`, `4, "fé", "", << 'n', 'é' >>, << "a", "", "b" >>`},
		{`tointeger("-12"), toreal("2.5"), str('a'), "a\"b\n", '\'', '"'`, `-12, 2.5, "a", "a\"b\n", '\'', '"'`},
		{"{3, 1, 3} ∪ {2}, {1 ~ 5} ∩ {0, 2}, {'a' ~ 'c'} - {'b'}, {5 ~ 1}, {1} ⊂ {1}", "{ 1, 2, 3 }, { 2 }, { 'a', 'c' }, { }, true"},
		{"7 ∈ {1 ~ maxint}, {0, 1} ⊂ {1 ~ maxint}, card({1 ~ maxint - 1}), ∃(x ∈ {1 ~ maxint})(x > 3)", "true, false, 9223372036854775806, true"},
		{"pow({1, 2}), unionall({{1}, {2, 3}}), nth({30, 10}, 2), min({2, 1}), max(⟨2, 3, 1⟩)", "{ { }, { 1 }, { 1, 2 }, { 2 } }, { 1, 2, 3 }, 30, 1, 3"},
		{"⟨3, 1, 3⟩ ∪ ⟨2, 1, 2⟩, ⟨3, 1, 3⟩ ∩ ⟨3⟩, ⟨3, 1⟩ - ⟨3⟩, ⟨1⟩ + ⟨1⟩, ⟨1 ~ 4⟩(2 ~ 3), ⟨7⟩(1)", "<< 3, 1, 3, 2, 2 >>, << 3, 3 >>, << 1 >>, << 1, 1 >>, << 2, 3 >>, 7"},
		{"pack(⟨3, 1, 3⟩), reverse(⟨1, 2⟩), sort(⟨2, 1, 2⟩), toset(⟨2, 1⟩), toseq({2, 1})", "<< 3, 1 >>, << 2, 1 >>, << 1, 2, 2 >>, { 1, 2 }, << 1, 2 >>"},
		{"sum({1 ~ 9}), product(⟨0.5, 3⟩), sum(∅), reduce({1, 9, 4}, max), sort(⟨-2, 1, 2, -1⟩, abs)", "45, 1.5, 0, 9, << 1, -1, -2, 2 >>"},
		{"partition({1 ~ 4}, odd), partition({-2 ~ 2}, abs, {{0, 1}, {5}})", "{ { 1, 3 }, { 2, 4 } }, { { -1, 0, 1 } }"},
		{"{[x, z] | [x, y] ∈ {[1, 2]}, [y, z] ∈ {[2, 3], [4, 5]}}, ∀(x ∈ {1, 2})(x < 2)", "{ [ 1, 3 ] }, false"},
		{`{"b", 'b', 1.0, 1, true, {2}, [1]}, oftype({1, 1.5, "a"}, real), kind(⟨⟩), istype(1, real)`, `{ true, 1, 1.0, 'b', "b", [ 1 ], { 2 } }, { 1.5 }, "sequence", false`},
		{`min({1, "a"}) + 0.5, min({1, "a"}) = 1.0, min({1, "a"}) ∈ {1.0}, max({1, "a"}) ∈ {1}`, "1.5, true, true, false"},
	} {
		t.Run(test[0], func(t *testing.T) {
			p := lower(t, "program p; const C = str(["+test[0]+"]); export C; begin end.")
			if got, want := p.Exports[0].Const.Value.(*ir.Literal).Text, "[ "+test[1]+" ]"; got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}
