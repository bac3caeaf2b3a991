package opt_test

import (
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// An example is some statements, with words that the optimised IR or the remarks must have, and words that they must not.
type example struct{ statements, want, never string }

// try optimises each example in a program that has more declarations than the usual ones.
func try(t *testing.T, more string, options opt.Options, examples []example) {
	for _, c := range examples {
		t.Run(c.statements, func(t *testing.T) {
			head := strings.TrimSuffix(declarations, "begin\n") + more + "\nbegin\n"
			p, diagnostics := frontend.Compile("p.sol", []byte(head+c.statements+";\nwriteln(N, n)\nend."))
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
				text.WriteString(r.Text + "\n")
			}
			if err := ir.Print(&text, p); err != nil {
				t.Fatal(err)
			}
			if got := text.String(); !strings.Contains(got, c.want) || c.never != "" && strings.Contains(got, c.never) {
				t.Errorf("want %q and never %q, got:\n%s", c.want, c.never, got)
			}
		})
	}
}

func TestInline(t *testing.T) {
	try(t, `
function near(x : integer) : setof integer; begin near ← {x + d | d ∈ {-1, 1}} end;
function sign(x : integer) : integer; var y : integer; begin y ← x * x; if y > x then return 1 fi; sign ← 0 end;
function unset(x : integer) : integer; var y : integer; begin unset ← x + y end;
function partial(x : integer) : integer; begin if x > 0 then partial ← 1 fi end;
function loops(x : integer) : integer; begin while x > 0 do x ← x - 2 od; loops ← x end;
function deep(x : integer) : integer; begin deep ← if x = 0 then 0 else deep(x - 1) fi end;
function above(x : integer) : integer; begin above ← deep(x) end;
function peek(var x : integer) : integer; begin peek ← x end;
function upto(x : integer) : setof integer; begin upto ← {1 ~ x} end;
function first(A : indexedset (1 ~ 9) of setof integer) : integer; begin first ← card(A(1)) end;
function long(x : integer) : integer; begin long ← x`+strings.Repeat(" + x", 60)+` end;`, opt.Options{}, []example{
		{"n ← size(S)", "size is inlined", ""},
		{"n ← sign(noisy)", "sign is inlined", "noisy is inlined"},
		{"n ← card(near(2 * i) ∩ S)", "fused", "cardinter"},
		{"n ← first(I)", "first is inlined", ""},
		{"n ← grows", "", "inlined"},
		{"n ← unset(i)", "", "inlined"},
		{"n ← partial(i)", "", "inlined"},
		{"n ← loops(i)", "", "inlined"},
		{"n ← deep(i) + above(i)", "", "inlined"},
		{"n ← peek(i)", "", "inlined"},
		{"n ← card(upto(i))", "", "inlined"},
		{"n ← long(i)", "", "inlined"},
		{"S ← more(S)", "", "inlined"},
		{strings.Repeat(" ", 1000) + "n ← size(S)", "", "inlined"},
	})
}

func TestDistinct(t *testing.T) {
	const distinct = ": distinct "
	try(t, "", opt.Options{}, []example{
		{"T ← {x ∈ S | odd(x)}", distinct, ""},
		{"T ← {n - x | x ∈ S}", distinct, ""},
		{"K ← {[y, x + 1] | x ∈ S, y ∈ T}", distinct, ""},
		{"K ← {[x, x + y] | x ∈ S, y ∈ T}", distinct, ""},
		{"K ← {[y, x] | [x, y] ∈ K}", distinct, ""},
		{"T ← {x + y | x ∈ S, y ∈ T}", "", distinct},
		{"T ← {x - x | x ∈ S}", "", distinct},
		{"T ← {x * n | x ∈ S}", "", distinct},
		{"T ← {x + noisy | x ∈ S}", "", distinct},
		{"T ← {x | x ∈ s}", "", distinct},
		{"T ← {u.a | u ∈ K}", "", distinct},
		{"writeln({x + 0.5 | x ∈ S})", "", distinct},
		{"writeln({{x, y} | x ∈ S, y ∈ T})", "", distinct},
	})
}

func TestIndexSequence(t *testing.T) {
	const used = "the positions of the matches"
	try(t, "procedure clear; begin r ← ⟨⟩ end;", opt.Options{}, []example{
		{"writeln(∃(x ∈ s)(x = n))", used, "not sorted"},
		{"writeln(⟨u.b | u ∈ r, u.a = n⟩)", used, ""},
		{"forall u ∈ r do if u.a = n then r(1).a ← 0 fi od", used, ""},
		{"if ∃(i ∈ {1 ~ card(r)})(r(i).a = n) then n ← i fi", used, ""},
		{"for j ← 1 to card(r) do if r(j).a = n then r(j).b ← 0; push(r, t) fi od", used, ""},
		{"for j ← 1 to card(r) do if r(j).a = n then r(j + 1).a ← n fi od", "may change what it compares", used},
		{"for j ← 1 to card(r) do if r(j).a = n then delete(r, j) fi od", "", used},
		{"for j ← 1 to card(r) do if r(j).a = n then clear fi od", "", used},
		{"for j ← 1 to card(s) do if s(j) = n then n ← j fi od", "", used},
		{"for j ← card(s) downto 1 do if s(j) = n then writeln(j) fi od", "", used},
		{"for j ← 1 to card(r) do if s(j) = n then writeln(j) fi od", "", used},
		{"writeln(⟨u.b | u ∈ r, u.a = u.b⟩)", "", used},
		{"writeln(⟨u.b | u ∈ r, noisy > 0, u.a = n⟩)", "", used},
	})
}

func TestLend(t *testing.T) {
	const (
		add  = "procedure add(var X : setof integer); begin X ← X ∪ {1} end; procedure show; begin writeln(C) end;"
		lent = "until it is put back"
	)
	try(t, add, opt.Options{}, []example{
		{"T ← C(i); add(T); C(i) ← T", lent, ""},
		{"T ← I(i); T ← T ∪ S; I(i) ← T", lent, ""},
		{"T ← C(i); add(T); C(n) ← T", "", lent},
		{"T ← C(i); add(T); C(i) ← S", "", lent},
		{"T ← C(i); add(T); show; C(i) ← T", "", lent},
		{"T ← C(i); add(T); i ← 1; C(i) ← T", "", lent},
		{"T ← C(card(T)); add(T); C(card(T)) ← T", "", lent},
		{"T ← C(card(C(1))); add(T); C(card(C(1))) ← T", "", lent},
		{"while n > 0 do T ← C(i); add(T); if T = S then break fi; C(i) ← T od", "", lent},
	})
	// Go would find the part missing after a failure.
	try(t, add, opt.Options{Library: true}, []example{{"T ← C(i); add(T); C(i) ← T", "", lent}})
}

func TestNumber(t *testing.T) {
	const (
		numbered = "numbered: the strings in W are stored as numbers"
		plain    = "hashing kept: strings in W are not numbered, since they are, or mix with, strings that "
	)
	try(t, `var text : string; list : seqof string; a : anytype;
function joined(parts : seqof string; between : string) : string; external "strings.Join";
function upper(word : string) : string; external "strings.ToUpper";`, opt.Options{}, []example{
		{`W ← W ∪ {text + "s"}`, numbered, "hashing kept"},
		{`list ← split(text, " "); W ← toset(list)`, "the strings in list are stored as numbers", ""},
		{`list ← split(text, " "); writeln(list)`, "", "strings in list"},
		{`while n > 0 do writeln(text); text ← min(W) od`, "text: symbol", ""},
		{`text ← text + "s"; W ← {text}`, numbered, "text: symbol"},
		{`W ← {upper(w) | w ∈ W}`, numbered, ""},
		{`a ← min(W)`, numbered, ""},
		{`a ← W`, plain + "are converted", numbered},
		{`list ← toseq(W); list(1) ← list(1) + "s"`, plain + "are appended to", numbered},
		{`text ← joined(toseq(W), "")`, plain + "go to or come from an external routine", numbered},
	})
	try(t, "map h{W} : N → N; export h;", opt.Options{Library: true}, []example{{"n ← 1", plain + "label an exported map", numbered}})
}

func TestUnorder(t *testing.T) {
	const unordered = "∈ unordered"
	try(t, "var b : boolean;", opt.Options{}, []example{
		{"if ∃(t ∈ K)(t.a > n) then n ← t.b fi", unordered, ""},
		{"b ← ∃(u ∈ K)(n div u.a > 0)", "", unordered},
		{"b ← ∃(u ∈ K)(∃(x ∈ s)(x > u.a))", "", unordered},
		{"n ← sum(⟨card(f*(x)) + x mod 3 | x ∈ S⟩)", unordered, ""},
		{"n ← sum(⟨card(f*(x)) - 1 | x ∈ S⟩)", "", unordered},
		{"forall x ∈ S do n ← max(n, x); b ← true od; writeln(b)", unordered, ""},
		{"forall x ∈ S do n ← n + card(f*(x)) od", unordered, ""},
		{"forall x ∈ S do n ← n + x od", "", unordered},
		{"forall x ∈ S do n ← max(n, x); n ← min(n, 2 * x) od", "", unordered},
		{"forall x ∈ S do if odd(x) then b ← true else b ← false fi od; writeln(b)", "", unordered},
		{"forall x ∈ S do defmap f(x) = f(x) + 1 od", unordered, ""},
		{"forall x ∈ S do defmap f(x) = f(x + 1) od", "", unordered},
		{"forall x ∈ S do defmap f(x) = card(f*⁻¹(x)) od", "", unordered},
		{"forall x ∈ S do defmap f(x) = card(N) od", "", unordered},
		{"forall x ∈ S do defmap f(x div 2) = x od", "", unordered},
		{"forall x ∈ S do forall y ∈ T do defmap f(x) = y od od", "unordered stable S", "unordered stable T"},
	})
}

func TestResizeInPlace(t *testing.T) {
	const inPlace = "s is updated in place"
	try(t, "function shrinks : integer; begin shrinks ← pop(s) end;", opt.Options{}, []example{
		{"s ← ⟨1⟩ + s", "prepend(s", ""},
		{"s ← s(2 ~ card(s))", "trim(s", ""},
		{"s ← s ∪ ⟨1⟩", inPlace, ""},
		{"s ← ⟨1⟩ ∪ s", "", inPlace},
		{"s ← s - ⟨1⟩", "", inPlace},
		{"s ← ⟨shrinks⟩ + s", "", inPlace},
		{"s ← s(1 ~ shrinks)", "", inPlace},
	})
}

func TestFuseWithSets(t *testing.T) {
	try(t, "", opt.Options{}, []example{
		{"n ← card(S ∪ T)", "the union is counted", ""},
		{"n ← card({x + 1 | x ∈ S} ∩ T)", "count(for", "cardinter"},
		{"n ← card({x div 2 | x ∈ S} ∩ T)", "cardinter", "fused"},
		{"n ← card({x + noisy | x ∈ S} ∩ T)", "", "fused"},
		{"writeln({x div 2 | x ∈ S} ∩ T = ∅)", "leaves out", "disjoint"},
		{"writeln({x div 2 | x ∈ S} ⊂ T)", "leaves out", ""},
		{"writeln({x div 2 | x ∈ S} ⊂ {1 ~ n})", "", "leaves out"},
	})
}

func TestBatchedAdditions(t *testing.T) {
	const fills = "that fills"
	try(t, "function known : integer; begin writeln; known ← card(K) end;", opt.Options{}, []example{
		{"for j ← 1 to n do K ← K ∪ {[j, i]} od", fills + " K", ""},
		{"for j ← 1 to n do K ← K ∪ {[j, card(K)]} od", "", fills},
		{"for j ← 1 to n do K ← K ∪ {[j, i]}; i ← known od", "", fills},
		{"for j ← 1 to n do K ← K ∪ {[j, i]}; K ← K - {t} od", "", fills},
		{"for j ← 1 to n do S ← S ∪ {j} od", "", fills},
	})
}

func TestBorrowedNames(t *testing.T) {
	try(t, `function twice(Y : setof integer) : integer; begin twice ← card(Y) + min(Y) end;
function resets : integer; begin r ← ⟨⟩; resets ← 1 end;`, opt.Options{}, []example{
		{"n ← twice(C(i))", "let borrowed Y", ""},
		{"n ← twice(C(i) ∪ S)", "let Y", "let borrowed"},
		{"writeln(⟨u.b | u ∈ r, u.a = n⟩)", "let borrowed $", ""},
		{"writeln(⟨resets | u ∈ r, u.a = n⟩)", "search(", "let borrowed $"},
	})
}

func TestDomains(t *testing.T) {
	const answered = "Words is answered by count"
	try(t, `
var Words : setof string; Counts : setof integer;
map count : Words → Counts;`, opt.Options{}, []example{
		{`if "a" ∉ Words then defmap count("a") = card(Words) fi`, answered, ""},
		{`defmap count("a") = 1; writeln("a" ∈ Words)`, "Words is not filled", ""},
		{`addmap count("a") = n; writeln("a" ∈ Words)`, answered, ""},
		{`addmap count("a") = n; writeln(card(Words))`, "", answered},
		{`delmap count("a") = n; writeln("a" ∈ Words)`, "", answered},
		{`defmap count*("a") = N; writeln("a" ∈ Words)`, "", answered},
		{`count ← ∅; writeln("a" ∈ Words)`, "", answered},
		{`Counts ← ∅; writeln("a" ∈ Words)`, "", answered},
		{`Words ← {"a"}; writeln("a" ∈ Words)`, "", answered},
		{`writeln("a" ∈ Words, Words)`, "", answered},
	})
}
