package effects

import (
	"slices"
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/ir"
)

const declarations = `program p;
var S, T, N : setof integer; i, n : integer; a : anytype;
map f : N → N;
procedure empty(var X : setof integer); begin X ← ∅ end;
function local : integer; var k : integer; begin k ← n; local ← k end;
procedure endless; begin endless; i ← 0 end;
begin
`

func analyse(t *testing.T, statements string) (*Analysis, *ir.Program) {
	t.Helper()
	p, diagnostics := frontend.Compile("p.sol", []byte(declarations+statements+"\nend."))
	if diagnostics != nil {
		t.Fatal(diagnostics)
	}
	return Analyze(p), p
}

// summary lists what e does, in sorted words such as "read:n".
func summary(e *Effect) string {
	var words []string
	note := func(happens bool, word string) {
		if happens {
			words = append(words, word)
		}
	}
	use := func(name string, access Access) {
		note(access&Read != 0, "read:"+name)
		note(access&Grow != 0, "grow:"+name)
		note(access&Change != 0, "change:"+name)
	}
	for v, access := range e.Vars {
		use(v.Name, access)
	}
	for m, access := range e.Maps {
		use(m.Name, access)
	}
	note(e.IO, "io")
	note(e.Fails, "fails")
	slices.Sort(words)
	return strings.Join(words, " ")
}

func TestOf(t *testing.T) {
	for _, c := range []struct{ statement, want string }{
		{"i ← n + 1", "change:i fails read:n"},
		{"i ← n div 2", "change:i read:n"},
		{"i ← 2 div n", "change:i fails read:n"},
		{"a ← n", "change:a read:n"},
		{"n ← a", "change:n fails read:a"},
		{"S ← {1 ~ n}", "change:S fails read:n"},
		{"S ← {x ∈ T | x ∈ {1 ~ n}}", "change:S read:T read:n"},
		{"i ← getel(S)", "change:S change:i fails read:S"},
		{"i ← f(1)", "change:i fails read:f"},
		{"S ← f*(1)", "change:S read:f"},
		{"addmap f(1) = 2", "grow:N grow:f"},
		{"defmap f(1) = 2", "change:f grow:N"},
		{"delmap f(1) = 2", "change:f"},
		{"while n > 0 do n ← 0 od", "change:n fails read:n"},
		{"writeln(n)", "fails io read:n"},
		{"empty(S)", "change:S read:S"},
		{"i ← local", "change:i read:n"},
		{"endless", "change:i fails"},
	} {
		a, p := analyse(t, c.statement)
		if got := summary(a.Of(p.Main.Body[0])); got != c.want {
			t.Errorf("%s: got %q, want %q", c.statement, got, c.want)
		}
	}
}

func TestDisturbs(t *testing.T) {
	for _, c := range []struct {
		writer, user string
		want         bool
	}{
		{"n ← 1", "i ← local", true},
		{"S ← T", "i ← card(T)", false},
		{"empty(N)", "S ← f*(1)", true},
		{"empty(T)", "S ← f*(1)", false},
		{"addmap f(1) = 2", "i ← card(N)", true},
		{"delmap f(1) = 2", "i ← card(N)", false},
	} {
		a, p := analyse(t, c.writer+"; "+c.user)
		if got := a.Disturbs(a.Of(p.Main.Body[0]), a.Of(p.Main.Body[1])); got != c.want {
			t.Errorf("%s disturbs %s: got %v", c.writer, c.user, got)
		}
	}
}

func TestAVarParameterAliasesItsArguments(t *testing.T) {
	for _, c := range []struct {
		statements        string
		aliasesS, hasMaps bool
	}{
		{"empty(S)", true, false},
		{"empty(T)", false, false},
		{"empty(T); empty(N)", false, true},
	} {
		a, p := analyse(t, c.statements)
		param, s := p.Routines[0].Params[0], p.Globals[0]
		if aliases, mayHaveMaps := a.Aliases(param, s), a.MayHaveMaps(param); aliases != c.aliasesS || mayHaveMaps != c.hasMaps {
			t.Errorf("%s: X may be S: %v; may have maps: %v", c.statements, aliases, mayHaveMaps)
		}
	}
}
