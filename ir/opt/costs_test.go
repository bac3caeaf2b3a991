package opt_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/ir/opt"
)

func TestCostsThatRemain(t *testing.T) {
	const (
		scan    = "scan kept: s is a sequence"
		restart = "restart kept"
		again   = "recomputation kept"
		sorted  = "sort kept"
		cross   = "cross product kept"
	)
	for _, c := range []struct{ statements, want, never string }{
		{"for j ← 1 to n do writeln(j ∈ s); push(s, j); s(1) ← pop(s) od", "", "scan kept"},
		{"for j ← 1 to n do s ← s ∪ ⟨j⟩ od", "", "scan kept"},
		{"for j ← 1 to n do writeln({x + 1 | x ∈ s, x = j}) od", "index used", "scan kept"},
		{"for j ← 1 to n do for k ← 1 to card(s) do if s(k) = j then writeln(k); break fi od od", "index used", "kept"},
		{"for j ← 1 to n do writeln(j ∈ s); delete(s, 1) od", scan + " that loses its index, since the loop on line 11", ""},
		{"for j ← 1 to n do s ← ⟨j⟩ + s; writeln(∃(x ∈ s)(x = n)) od", scan + " that loses its index", ""},
		{"for j ← 1 to n do s ← reverse(s) ∪ ⟨j⟩ od", "is built for this look-up", ""},
		{"for j ← 1 to n do delete(s, 1); for k ← 1 to n do writeln(k ∈ s) od od", "", "scan kept"},
		{"for j ← 1 to n do s ← s - ⟨j⟩ od", scan + ", so the operator goes through all of it", ""},
		{"for j ← 1 to n do writeln(⟨j⟩ - s) od", "", "scan kept"},
		{"for j ← 1 to n do writeln(∃(x ∈ s)(x > j)) od", scan + ", and no index applies", restart},
		{"for j ← 1 to n do for k ← 2 to n do if s(k) = j then writeln(k); break fi od od", scan, ""},
		{"writeln(n ∈ s)", "", "scan kept"},
		{"for j ← 1 to n do writeln(j ∈ S, j ∈ ⟨1, n⟩, j ∈ ⟨1 ~ n⟩) od", "", "scan kept"},
		{"for j ← 1 to n do forall x ∈ s do writeln(x + j) od od", "", "scan kept"},
		{"for j ← 1 to n do writeln(∃(x ∈ s)(x > n)) od", "computed once", "kept"},

		{"while ∃(i ∈ S)(i > n) do S ← S - {i} od", "kept current", restart},
		{"while ∃(i ∈ S)(s(i) > 0) do s(i) ← 0 od", "restart kept: the search of S begins anew in each round of the loop on line 11, since changes to s cannot be followed", again},
		{"while ∃(i ∈ S)(i mod 9 > card(T)) do T ← T ∪ {i} od", "since each round changes T, and no look-up in a map or by a field leads from a change back", ""},
		{"for j ← 1 to n do S ← S - {min({x * x | x ∈ S})} od", "kept current", restart},
		{"for j ← 1 to n do S ← S - {min({x * j | x ∈ S})} od", "since it depends on j, which differs each time", ""},
		{"if ∃(i ∈ S)(i > n) then S ← S - {i} fi", "", restart},
		{"while n > 0 do n ← n - min(S); S ← S - {n} od", "", restart},
		{"while ∃(i ∈ f*(n))(odd(i)) do n ← i od", "", restart},
		{"while ∃(t ∈ K)(t.a = n) do K ← K - {t} od", "index used", restart},
		{"while ∃(i ∈ {1 ~ 9})(i > n) do n ← i od", "", restart},

		{"repeat T ← S; S ← S ∪ {x div 2 | x ∈ S} until S = T", "kept current", again},
		{"repeat T ← S; S ← {x div 2 + noisy | x ∈ S} until S = T", "recomputation kept: the former goes through all of S in each round of the loop on line 11, since it has an effect", ""},
		{"while n > 0 do T ← T ∪ {x + n | x ∈ S}; n ← n - 1 od", "since the loop changes n", ""},
		{"while n > 0 do T ← {x + 1 | x ∈ S}; n ← n - card(T) od", "computed once", again},
		{"while S ≠ ∅ do i ← getel(S); S ← S ∪ {x | x ∈ f*(i), x > i} od", "", again},
		{"while S ≠ ∅ do T ← f*(getel(S)); writeln({x + 1 | x ∈ T}) od", "", again},
		{"while n > 0 do n ← card({x mod n | x ∈ {1 ~ 9}}) - 1 od", "", again},

		{"forall x ∈ S do writeln(x) od", "sort kept: S is sorted unless it is dense, since the loop does input or output", ""},
		{"writeln(⟨u.a | u ∈ K⟩)", "sort kept: K is sorted, since the result is a sequence", ""},
		{"if ∃(i ∈ S)(i > n) then n ← i fi", "since the witness is the first", ""},
		{"writeln(∃(x ∈ S)(x > n))", "since the search stops", "not sorted"},
		{"if ∃(t ∈ K)(t.a > n) then n ← t.b fi", "K is not sorted", sorted},
		{"if ∃(t ∈ K)(t.a + 1 > n) then n ← t.b fi", "K is sorted, since the witness is the first", ""},
		{"read(W); forall w ∈ W do writeln(w) od", "sort kept: W is sorted by the text of its strings, since", ""},
		{"n ← sum(S)", "overflows", ""},
		{"writeln(sum(⟨x / 2 | x ∈ S⟩))", "rounding", ""},
		{"forall x ∈ S do n ← 2 * n + x od", "since the loop both reads and changes n", ""},
		{"forall x ∈ S do n ← x od", "since the order of the changes to n", ""},
		{"for j ← 1 to n do S ← S ∪ {j}; writeln(S) od", "since it is printed", ""},
		{"forall x ∈ S do T ← T ∪ {x + 1} od", "not sorted", sorted},
		{"forall x ∈ {3, n} do writeln(x) od; forall x ∈ {1 ~ n} do writeln(x) od", "", sorted},
		{"I(1) ← {3, n}; forall x ∈ I(1) do writeln(x) od", "", sorted},

		{"writeln({x + y | x ∈ S, y ∈ T})", "cross product kept: T is gone through for each element of S", ""},
		{"forall x ∈ S do forall y ∈ T do writeln(x + y) od od", cross, ""},
		{"writeln({x ∈ S | ∃(y ∈ T)(y * y > x)})", cross, ""},
		{"writeln({x ∈ S | ∃(y ∈ T)(y > x)})", "order used", cross},
		{"writeln({x + y | x ∈ S, y ∈ f*(x)})", "", cross},
		{"writeln({u.b | x ∈ S, u ∈ K, u.a = x})", "index used", cross},
		{"writeln({x + y | x ∈ S, y ∈ {1, 2}}, {x + y | x ∈ {1 ~ 3}, y ∈ S})", "", cross},
	} {
		t.Run(c.statements, func(t *testing.T) {
			got := remarks(t, "read(S, T, K, s, n); "+c.statements, opt.Options{})
			if !strings.Contains(got, c.want) || c.never != "" && strings.Contains(got, c.never) {
				t.Errorf("want %q and never %q, got:\n%s", c.want, c.never, got)
			}
		})
	}
}

// A routine may be called any number of times, so it needs no loop around a scan.
func TestAScanInARoutine(t *testing.T) {
	p, diagnostics := frontend.Compile("p.sol", []byte(`program p;
function has(s : seqof integer; x : integer) : boolean; begin has ← ∃(y ∈ s)(y > x) end;
begin writeln(has(⟨1 ~ argc⟩, 2)) end.`))
	if diagnostics != nil {
		t.Fatal(diagnostics)
	}
	got := opt.Run(p, opt.Options{})
	if !slices.ContainsFunc(got, func(r opt.Remark) bool { return r.Pos.Line == 2 && strings.HasPrefix(r.Text, "scan kept: s ") }) {
		t.Errorf("got %v", got)
	}
}
