package opt_test

import (
	"strings"
	"testing"

	"github.com/sol/sol/ir/opt"
)

func TestWhatIsKeptCurrent(t *testing.T) {
	const (
		search  = "kept current: the search"
		filter  = "kept current: the filter"
		former  = "kept current: the former"
		table   = "kept current: a table"
		delta   = "kept current: the value is computed from what is new"
		sizes   = "no copy is made"
		planned = "planned: the clauses run in another order"
		compose = "composes relations"
		raised  = "the test is made before"
		order   = "order used"
	)
	for _, c := range []struct{ statements, want, never string }{
		{"while ∃(i ∈ N - S)(f*⁻¹(i) ∩ S ≠ ∅) do S ← S ∪ {i} od", search, ""},
		{"while ∃(i ∈ N)(card(f*(i)) ≤ n) do N ← N - {i} od", search, ""},
		{"while ∃([i, n] ∈ f)(g(i) + 1 < g(n)) do defmap g(n) = g(i) + 1 od", search, ""},
		{"while ∃(i ∈ S)(∃([x, y] ∈ K)((x = i) and (y ∈ T))) do T ← T ∪ {i}; S ← S - {i} od", search, ""},
		{"while ∃(i ∈ S)(size(f*(i) ∩ T) = 0) do T ← T ∪ {i} od", search, ""},
		{"while ∃(i ∈ S)(i + 1 ∉ T) do T ← T ∪ {i + 1} od", search, ""},
		{"while ∃(i ∈ S)(i * 2 ∉ T) do T ← T ∪ {i * 2} od", "leads from a change back", search},
		{"while ∃(T ∈ Family)(not (T ⊂ S)) do S ← S ∪ T od", search, ""},
		{"while ∃(i ∈ S)(i > noisy) do S ← S - {i} od", "it has an effect", search},
		{"while ∃(i ∈ S)(odd(i)) do S ← {x div 2 | x ∈ S} od", "S is assigned in each round", search},
		{"while card({x ∈ S | f*(x) = ∅}) > 9 do addmap f(getel(T)) = 1 od", filter, ""},
		{"while S ≠ ∅ do n ← max({card(f*(x)) | x ∈ S}); N ← N - {getel(S)} od", former, ""},
		{"while S ≠ ∅ do n ← sum(⟨g(x) | x ∈ S⟩); S ← S - {n} od", "", "kept current"},
		{"for j ← 1 to n do writeln({x ∈ S | g(x) = j}) od", table, ""},
		{"for j ← 1 to n do writeln(∃(x ∈ S)(g(x) = j)) od", table, ""},
		{"for j ← 1 to n do writeln({x ∈ S | j ∈ f*(x) ∪ g*(x) ∪ I(1)}) od", table, ""},
		{"for j ← 1 to n do writeln(∃(x ∈ S)(sum(f*(x)) = j)) od", "", table},
		{"for j ← 1 to n do forall x ∈ S do if g(x) = j then defmap g(x + 1) = j fi od od", "", table},

		{"for j ← 1 to n do K ← K ∪ {[x, z] | [x, y] ∈ K, z ∈ f*(y)} od", delta, ""},
		{"for j ← 1 to n do f ← f ∪ {[x, z] | [x, y] ∈ f, [y, z] ∈ f} od", delta, ""},
		{"for j ← 1 to n do S ← S ∪ {y | x ∈ S, y ∈ f*(x), y ∉ T}; T ← T ∪ {j} od", delta, ""},
		{"for j ← 1 to n do S ← S ∪ {y | x ∈ S, y ∈ f*(x), y ∉ T}; T ← T - {j} od", "", delta},
		{"for j ← 1 to n do S ← S ∪ image(f, S); S ← S - {j} od", "", delta},
		{"for j ← 1 to n do S ← S ∪ {x + j | x ∈ S} od", "", delta},
		{"for j ← 1 to n do S ← S ∪ {x ∈ N | f*(x) ⊂ S} od", filter, delta},
		{"for j ← 1 to n do S ← T ∪ image(f, S) od", delta, ""},
		{"while T ≠ ∅ do S ← S ∪ T; T ← image(f, S) - S od", delta, ""},
		{"while T ≠ ∅ do S ← S ∪ T; T ← image(f, T) - S od", "", delta},

		{"repeat T ← S; S ← S ∪ image(f, S) until S = T", sizes, ""},
		{"repeat T ← S; S ← {x ∈ S | f*(x) ⊂ S} until T = S", sizes, ""},
		{"while S ≠ T do T ← S; S ← S - image(f, S) od", sizes, ""},
		{"repeat T ← S; S ← S ∪ {n} - {i} until S = T", "", sizes},
		{"repeat T ← S; S ← S ∪ image(f, S) until (S = T) or odd(n); writeln(T)", "", sizes},
		{"repeat T ← S; S ← T ∪ image(f, T) until S = T; writeln(T)", sizes, ""},
		{"repeat T ← S; S ← S ∪ {n}; S ← S ∪ image(f, T) until S = T", "", sizes},

		{"writeln({x + z | x ∈ S, z ∈ T, [x, z] ∈ K})", planned, ""},
		{"writeln({x + z | x ∈ S, z ∈ T, x div z > 0, [x, z] ∈ K})", "", planned},
		{"writeln(⟨x + z | x ∈ S, z ∈ T, [x, z] ∈ K⟩)", "", planned},
		{"writeln({[x, z] | [x, y] ∈ K, [z, y] ∈ K, x ≠ z})", compose, ""},
		{"writeln({[x, z] | [x, y] ∈ K, [y, z] ∈ K, x ≠ y})", "", compose},
		{"writeln({[x, z] | [x, y] ∈ K, [y, z] ∈ K, x = n})", "", compose},
		{"writeln(⟨x + z | x ∈ S, z ∈ T, x * 3 > 0⟩)", raised, ""},
		{"writeln(⟨x + z | x ∈ S, z ∈ T, odd(z), x * 3 > 0⟩)", "", raised},
		{"for j ← 1 to n do K ← K ∪ {[j, j]}; writeln({x + y | [x, y] ∈ K, y ∈ S}, {x + y | x ∈ S, [y, x] ∈ K}) od", "starts from K whenever", ""},

		{"writeln({x ∈ S | (x ≥ i) and (x < n)})", order, ""},
		{"writeln(max({u.b | u ∈ K, u.a = n}))", order, ""},
		{"writeln({u ∈ K | u.b > n})", "", order},
		{"writeln({x ∈ S | (100 div x > 0) and (x > n)})", "", order},
	} {
		t.Run(c.statements, func(t *testing.T) {
			got := remarks(t, "read(S, T, K, s, n); "+c.statements, opt.Options{})
			if !strings.Contains(got, c.want) || c.never != "" && strings.Contains(got, c.never) {
				t.Errorf("want %q and never %q, got:\n%s", c.want, c.never, got)
			}
		})
	}
}
