package opt_test

import (
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// These tests check where a pass applies and where it must not. The tests in e2e check that the results are right.

const declarations = `program p;
type fact = tupleof [a, b : integer];
var Family : setof setof integer; S, T, N, Unread : setof integer; K : setof fact; t : fact; i, n : integer; s : seqof integer;
    I : indexedset (1 ~ 9) of setof integer; W : setof string; C : seqof setof integer; r : seqof fact;
map f : N → N; g : N → Unread;
function noisy : integer; begin writeln; noisy ← 1 end;
function grows : integer; begin S ← S ∪ {1}; grows ← 1 end;
function size(X : setof integer) : integer; begin size ← card(X) end;
function more(X : setof integer) : setof integer; begin X ← X ∪ {1}; more ← X end;
begin
`

// remarks returns what the optimiser says of the statements, one remark a line.
func remarks(t *testing.T, statements string, options opt.Options) string {
	t.Helper()
	p, diagnostics := frontend.Compile("p.sol", []byte(declarations+statements+";\nwriteln(N, n)\nend."))
	if diagnostics != nil {
		t.Fatal(diagnostics)
	}
	options.After = func(pass string) {
		if err := ir.Verify(p); err != nil {
			t.Fatalf("after %s: %v", pass, err)
		}
	}
	var text strings.Builder
	for _, r := range opt.Run(p, options) {
		if r.Pos.Line > strings.Count(declarations, "\n") || strings.Contains(statements, "declarations") {
			text.WriteString(r.Text + "\n")
		}
	}
	return text.String()
}

func TestWhatIsDone(t *testing.T) {
	for _, c := range []struct{ statements, want, never string }{
		{"S ← S ∪ {1} - T", "S is updated in place", ""},
		{"S ← T ∪ S", "S is updated in place", ""},
		{"I(i mod 9) ← I(i mod 9) - T", "updated in place", ""},
		{"s ← s + ⟨1⟩", "s is updated in place", ""},
		{"S ← S ∪ {grows}", "copy kept", "in place"},
		{"I(i) ← I(i) ∪ {noisy}", "must be checked before", "in place"},
		{"N ← N - S ∪ T", "must keep its pairs", "in place"},
		{"defmap f*(i) = f*(i) ∪ S", "images are updated in place", ""},
		{"defmap f*(i) = f*(n) ∪ S", "", "in place"},
		{"f ← f ∪ K", "map is updated in place", ""},

		{"n ← card(S ∩ T)", "counted, not built", ""},
		{"if S - T = ∅ then n ← 1 fi", "tested, not built", ""},
		{"if S - {1 ~ n} = ∅ then n ← 1 fi", "", "not built"},
		{"if [1, 2] ∈ f then n ← 1 fi", "looked up in the map", ""},
		{"n ← sum(⟨x * x | x ∈ S⟩)", "fused", ""},
		{"n ← sum({x * x | x ∈ S})", "", "fused"},
		{"n ← card({x ∈ S | odd(x)})", "fused", ""},
		{"n ← card({x mod 2 | x ∈ S})", "", "fused"},
		{"n ← max({x mod 2 | x ∈ S})", "fused", ""},
		{"T ← T ∪ {x + 1 | x ∈ S}", "changes T directly", ""},
		{"T ← T ∪ {x + 1 | x ∈ T}", "", "directly"},
		{"T ← {x + 1 | x ∈ S} - N", "leaves out", ""},
		{"forall x ∈ ⟨y + 1 | y ∈ S⟩ do writeln(x) od", "", "fused"},
		{"forall [x, y] ∈ f do writeln(x) od", "walks the map f", ""},
		{"forall [x, y] ∈ f do addmap f(y) = x od", "collected first", "walks"},

		{"T ← {u.b | u ∈ K, u.a = n}", "looked up by 1 of its fields", ""},
		{"writeln({x + z | [x, y] ∈ K, [y, z] ∈ K})", "looked up by 1 of its fields", ""},
		{"if ∃(t ∈ K)((t.a = 1) and (t.b = n + 1)) then K ← K - {t} fi", "looked up by 2 of its fields", ""},
		{"writeln(∀(u ∈ K)((u.a ≠ n) or (u.b > 0)))", "index used", ""},
		{"forall t ∈ K do if t.a = n then writeln(t) fi od", "index used", ""},
		{"forall u ∈ K do if u.a = n then n ← n + 1 fi od", "n may change", "index used"},
		{"T ← {u.b | u ∈ K, noisy > 0, u.a = n}", "put the equality first", "index used"},
		{"T ← {v | v ∈ N, n ∈ f*(v)}", "index used", ""},
		{"T ← {x | [x, y] ∈ f, y = n}", "index used", ""},

		{"for j ← 1 to 9 do writeln(j ∈ {x + 1 | x ∈ S}) od", "computed once", ""},
		{"for j ← 1 to 9 do writeln(size(S) + grows) od", "", "computed once"},
		{"writeln(f(i) + f(i))", "looked up once", ""},
		{"n ← f(i); defmap f(i) = f(i) + 1", "", "looked up once"},

		{"T ← {x + 1 | x ∈ S}", "not sorted", ""},
		{"forall i ∈ S do T ← T ∪ {i}; n ← n + 1 od", "not sorted", ""},
		{"forall i ∈ S do T ← T ∪ {i} od; writeln(i)", "", "not sorted"},
		{"forall x ∈ S do if x ∉ T then T ← T ∪ {x + 1} fi od", "", "not sorted"},
		{"n ← sum(S)", "", "not sorted"},
		{"for j ← 1 to n do addmap f(j) = 1 od", "batched", ""},
		{"for j ← 1 to n do addmap f(j) = card(N) od", "", "batched"},

		{"S ← more(S); writeln(S)", "S is moved", ""},
		{"T ← more(S); writeln(S, T)", "", "moved"},
		{"while n > 0 do T ← more(S); S ← S ∪ T od", "", "S is moved"},
		{"forall x ∈ S do S ← S ∪ {x + 1} od", "copy kept", ""},
		{"n ← size(S) /* declarations */", "X is borrowed", ""},
		{"addmap g(1) = 2 /* declarations */", "Unread is not filled", "N is not filled"},
	} {
		t.Run(c.statements, func(t *testing.T) {
			got := remarks(t, c.statements, opt.Options{})
			if !strings.Contains(got, c.want) || c.never != "" && strings.Contains(got, c.never) {
				t.Errorf("want %q and never %q, got:\n%s", c.want, c.never, got)
			}
		})
	}
}

func TestALibraryMovesNoTopLevelVariable(t *testing.T) {
	if got := remarks(t, "S ← more(S)", opt.Options{Library: true}); strings.Contains(got, "moved") {
		t.Errorf("a failure would leave S empty:\n%s", got)
	}
}
