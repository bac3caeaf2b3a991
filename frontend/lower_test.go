package frontend_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/sol/sol/ir"
)

func TestValidPrograms(t *testing.T) {
	for _, file := range programs(t, "valid.txtar") {
		t.Run(file.Name, func(t *testing.T) { lower(t, string(file.Data)) })
	}
}

const declarations = `program p;
const ALL = {1 ~ maxint}; NONE = ∅; PRIMES = {2, 3}; TWO = 1 + 1;
type point = tupleof [east, north : integer]; tree = tupleof [v : integer; kids : seqof tree];
     loose = tupleof [v : anytype; kids : seqof loose];
var i, j : integer; x : real; c : char; t : string; b : boolean; a : anytype; pt : point; log : file;
    S : setof integer; R : setof real; Y : setof anytype; W : setof string; P : setof point; s : seqof integer;
    I : indexedset (1 ~ 2) of real; M : indexedset (1 ~ 2, 'a' ~ 'b') of integer; tr : tree; lo : loose;
map f : S → W; g{W} : S → S;
function mean(u : real; v : integer) : real; begin mean ← (u + v) / 2 end;
function row : seqof integer; begin row ← ⟨0⟩; row(1) ← 2 end;
procedure report(var out : file); begin writeln(out) end;
begin `

var margin = regexp.MustCompile(`(?m)^ *\d* +`)

func TestLowering(t *testing.T) {
	for _, test := range [][2]string{
		// Folding, and what is left to fail when it runs.
		{"i ← -7 mod 3 + TWO", "i ← 1"},
		{"i ← -9223372036854775808", "i ← -9223372036854775808"},
		{"i ← 1 div 0", "i ← 1 div 0"},
		{"x ← -0.0", "x ← 0.0"},
		{"t ← 'a' + 'b'", `t ← "ab"`},
		{"i ← round(j)", "i ← ord(j)"},

		// Literals and their contexts.
		{"R ← {1, i}", "R ← {1.0, i as real}"},
		{"R ← {1} ∪ ∅", "R ← {1.0} ∪ {}"},
		{"R ← {1 ~ 2}", "R ← {1 ~ 2} as set of real"},
		{"R ← {n ∈ S | true}", "R ← set(for n ∈ S, if true: n as real)"},
		{"b ← {1} = R", "b ← {1.0} = R"},
		{"Y ← {1, 2.5} ∪ Y", "Y ← {1 as any, 2.5 as any} ∪ Y"},
		{"Y ← {1} ∪ {2.5}", "Y ← ({1.0} ∪ {2.5}) as set of any"},
		{"S ← S ∪ {a}", "S ← S ∪ {a as integer}"},
		{"Y ← S ∪ {a}", "Y ← (S as set of any) ∪ {a}"},
		{"b ← card({{1}, ∅, {2.5}}) = 0", "b ← card({{1.0}, {}, {2.5}}) = 0"},
		{`i ← card({{1, 2.5}, "a"})`, `i ← card({{1 as any, 2.5 as any} as any, "a" as any})`},
		{"I ← [1, 2]", "I ← [1.0, 2.0]"},
		{"b ← [[1, 2], [3, 4]] = M", "b ← [[1, 2], [3, 4]] = M"},
		{"i ← M(1, 'b')", "i ← M[1]['b']"},
		{"R ← if b then ∅ else {1} fi", "R ← if b then {} else {1.0}"},
		{"i ← min({[1, 2]} ∪ P).north", "i ← min({[1, 2]} ∪ P).north"},
		{"tr ← [1, ⟨[2, ⟨⟩], tr⟩]", "tr ← [1, ⟨[2, ⟨⟩], tr⟩]"},
		{"b ← tr = lo", "b ← (tr as loose) = lo"},

		// Constants.
		{"b ← a ∈ ALL", "b ← a ∈ {1 ~ 9223372036854775807}"},
		{"R ← R - NONE", "R ← R ∖ {}"},
		{"S ← PRIMES", "S ← PRIMES"},
		{"i ← pt(TWO)", "i ← pt.north"},

		// Anytype.
		{"x ← a / 2", "x ← (a as real) / 2.0"},
		{"a ← a - S", "a ← a - (S as any)"},
		{"b ← [a, 1] ∉ P", "b ← not([a, 1] ∈ P)"},
		{"b ← c ∈ {\"ab\"}", `b ← (c as string) ∈ {"ab"}`},
		{"b ← x ∈ {1}", "b ← x ∈ {1.0}"},
		{"a(1) ← a(1 ~ 2)", "a[1] ← slice(a as seq of any, 1, 2) as any"},
		{"Y ← unionall(a)", "Y ← unionall(toseq(a) as seq of set of any)"},
		{"for c ← a to a do od", "for c·2 from a as char to a as char; c ← c·2; end"},

		// Names in formers and quantifiers.
		{"S ← {n | n ∈ S, i ∈ S}", "S ← set(for n ∈ S, if i ∈ S: n)"},
		{"S ← {n | n ∈ S, i ∈ S, i > n}", "S ← set(for n ∈ S, i·2 ∈ S, if i·2 > n: n)"},
		{"S ← {n | n ∈ S, TWO ∈ S}", "S ← set(for n ∈ S, if 2 ∈ S: n)"},
		{"S ← {1 | i ∈ S}", "S ← set(for i·2 ∈ S: 1)"},
		{"S ← {n | n ∈ S, [n, 1] ∈ P}", "S ← set(for n ∈ S, if [n, 1] ∈ P: n)"},
		{"Y ← {n | [n, [_, n]] ∈ Y}", "Y ← set(for $1 ∈ Y, let $2 = $1 as [any, any], let n = $2.1, let $3 = $2.2 as [any, any], if n ≡ $3.2: n)"},
		{"b ← ∃(x ∈ S)(∃(j ∈ S)(x = j))", "b ← exists(for x·2 ∈ S, if exists(for j·2 ∈ S, if x·2 = j·2; j ← j·2); x ← x·2 as real)"},
		{"b ← ∀(i ∈ S)(∃(j ∈ S)(true))", "b ← not(exists(for i·2 ∈ S, if not(exists(for j·2 ∈ S, if true))))"},
		{"forall [i, n] ∈ P do j ← i + n od", "for $1 ∈ P, let i·2 = $1.east, let n = $1.north; i ← i·2; j ← i + n; end"},

		// Routines.
		{"x ← reduce(S, max)", "x ← reduce(for $1 ∈ S: $1; ($2, $3) → max($2, $3)) as real"},
		{"x ← reduce(S, mean)", "x ← reduce(for $1 ∈ S: $1 as any; ($2, $3) → let $4 = $2 as real in let $5 = $3 as integer in mean($4, $5) as any) as real"},
		{"writeln(sort(W, length))", "writeln(stdout, let $1 = W in sortby($1, seq(for $2 ∈ $1: length($2))))"},
		{"writeln(partition(S, abs, {{1.5}}))", "writeln(stdout, let $1 = S in let $2 = {{1.5}} in partition($1, seq(for $3 ∈ $1: abs($3) as real), $2))"},
		{"W ← range(f); S ← range(f⁻¹)", "W ← f⁻¹.sources; S ← f.sources"},
		{"i ← row(1)", "i ← row()[1]"},
		{"sum(S)", "block; let $1 = sum(for $2 ∈ S: $2); end"},
		{"report(log); report(stderr)", "report(log); report(stderr)"},

		// Statements.
		{"[s(i), [x, _], g{t}] ← [1, pt, ∅]", "block; let $1 = i; let $2 = t; let $3 = [1, pt, {}]; s[$1] ← $3.1; let $4 = $3.2; x ← $4.east as real; g{$2}.pairs ← $3.3; end"},
		{"case x of 1, 2.5 : i ← 1 else i ← 2 esac", "block; let $1 = x; if ($1 = 1.0) or ($1 = 2.5); i ← 1; else; i ← 2; end; end"},
		{"case t of 'a' : i ← 1 esac", `case t; when "a"; i ← 1; end`},
		{"case i of if true then 1 else 2 fi : esac", "case i; when 1; end"},
		{"l: while b do repeat continue l until b od", "l: while b; repeat; continue l; until b; end"},
		{"readln(log, t, t)", "t ← read(log, string); t ← readfinal(log, true); skipline(log)"},
		{"read(t, i)", "t ← read(stdin, string); i ← read(stdin, integer)"},
		{"forall n ∈ W do read(n, g) od", "for n ∈ W; block with file $1; reset($1, n); g.pairs ← read($1, set of [string, integer, integer]); end; end"},
		{"readline(a)", "a ← readline(stdin) as any"},
		{`load(t, S, t); load(t, f, "csv", b); save(t, S, "js" + "on")`, `load(t, S, t); load(t, f, "csv", b); save(t, S, "json")`},
		{"load(t, g{t}, b); save(t, f*⁻¹); save(t, S ∪ S)", "load(t, g{t}, b); save(t, f⁻¹); save(t, S ∪ S)"},
	} {
		t.Run(test[0], func(t *testing.T) {
			var out strings.Builder
			if err := ir.Print(&out, lower(t, declarations+test[0]+" end.")); err != nil {
				t.Fatal(err)
			}
			_, main, _ := strings.Cut(margin.ReplaceAllString(out.String(), ""), "\nmain\n")
			got := strings.ReplaceAll(strings.TrimSuffix(main, "\nend\n"), "\n", "; ")
			if got != test[1] {
				t.Errorf("got  %s\nwant %s", got, test[1])
			}
		})
	}
}

func TestScopes(t *testing.T) {
	p := lower(t, `program p; var S : setof integer; n : integer; map f : S → S;
		procedure q(f : integer);
			procedure before; begin n ← f * 2 end;
			var n : real;
		begin end;
		begin S ← f*(2) end.`)
	assign := p.Routines[1].Body[0].(*ir.Assign)
	if ir.Root(assign.Place) != p.Globals[1] || ir.ExprString(assign.Value) != "f * 2" {
		t.Errorf("got an assignment of %s to the n of line %d", ir.ExprString(assign.Value), ir.Root(assign.Place).Line)
	}
}

func TestExports(t *testing.T) {
	p := lower(t, `// Not this.

		/* The program. */
		program p;
		export N, R, S, f, t, hypot;
		// The limit,
		// in two lines.
		const N = 3; // Nor this.
		      R = {1 ~ N};
		/*
		 * A set.
		 */
		var S : setof integer;
		map
			/* A map. */
			f : S → S;
		type t = tupleof [a : integer];
		/* From Go. */
		function hypot(a, b : real) : real; external "math.Hypot";
		begin end.`)
	if p.Doc != "The program." || p.File != "p.sol" || p.Routines[0].External.Name != "math.Hypot" {
		t.Errorf("got the doc %q, the file %q and the external %v", p.Doc, p.File, p.Routines[0].External)
	}
	for i, want := range []string{"The limit,\nin two lines.", "", "A set.", "A map.", "", "From Go."} {
		if got := p.Exports[i].Doc; got != want {
			t.Errorf("%s: got the doc %q, want %q", p.Exports[i].Name, got, want)
		}
	}
	if got := ir.ExprString(p.Exports[0].Const.Value) + " " + ir.ExprString(p.Exports[1].Const.Value); got != "3 {1 ~ 3}" {
		t.Errorf("got the constants %s", got)
	}
}
