package lsp_test

import (
	"slices"
	"strings"
	"testing"
)

const sample = `program sample;
const limit = 2 * 5;
type point = tupleof [x, y : integer];
/* All the points. */
var P : setof point;
    N : setof integer; // the nodes
    m, 𠮷 : integer;
map next{P} : N → N;

// count is how many lie below top.
function count(top : integer; var last : point) : integer;
var total : integer;
  procedure bump; begin total ← total + 1 end;
begin
  scan: forall q ∈ P do
    if q.x ≥ top then break scan fi;
    last.y ← q.y; bump
  od;
  count ← total
end;

begin
  writeln("😀", 𠮷, card({m | m ∈ N}), limit);
  if ∃(m ∈ N)(m > 1) then writeln(m, next) fi
end.
`

func TestHover(t *testing.T) {
	c := start(t, sample)
	same(t, "the sample's errors", c.open(sample), []diagnostic{})
	for place, want := range map[string]string{
		"q ∈ ‸P":      "var P : setof point\n\nAll the points.",
		"m ∈ N‸}":     "var N : setof integer\n\nthe nodes",
		"‸𠮷, card":    "var 𠮷 : integer",
		", lim‸it":    "const limit : integer = 2 * 5",
		"setof ‸poin": "type point = tupleof [x, y : integer]",
		", ‸next":     "map next{P} : N → N (integer → integer)",
		"‸count ←":    "function count(top : integer; var last : point) : integer\n\ncount is how many lie below top.",
		"‸last.y":     "var parameter last : point",
		"‸q.x":        "bound name q : point",
		"q.‸x":        "field x : integer",
		"‸card":       "card(c)",
		"‸begin":      "",
	} {
		var hover struct{ Contents struct{ Value string } }
		c.must("textDocument/hover", c.at(place), &hover)
		same(t, place, hover.Contents.Value, want)
	}
}

func TestDefinitionAndReferences(t *testing.T) {
	c := start(t, sample)
	for place, want := range map[string][]string{ // the declaration, then the uses
		"‸𠮷, card":    {"7:𠮷", "23:𠮷"},
		"{‸m |":       {"23:m", "23:m"},
		"writeln(‸m":  {"7:m", "24:m", "24:m", "24:m"},
		"last.‸y":     {"3:y", "17:y", "17:y"},
		"break ‸scan": {"15:scan", "16:scan"},
		"← ‸total\n":  {"12:total", "13:total", "13:total", "19:total"},
	} {
		var definition struct{ Range span }
		var uses, all, highlights []struct{ Range span }
		c.must("textDocument/definition", c.at(place), &definition)
		c.must("textDocument/references", c.at(place, "context", object{"includeDeclaration": false}), &uses)
		c.must("textDocument/references", c.at(place, "context", object{"includeDeclaration": true}), &all)
		c.must("textDocument/documentHighlight", c.at(place), &highlights)
		got := []string{c.show(definition.Range)}
		for _, use := range uses {
			got = append(got, c.show(use.Range))
		}
		same(t, place, got, want)
		same(t, place+" with its declaration", len(all), len(want))
		same(t, place+" highlighted", highlights, all)
	}
	var definition *struct{}
	c.must("textDocument/definition", c.at("‸card"), &definition)
	same(t, "a predeclared name", definition, nil)
}

func TestRename(t *testing.T) {
	c := start(t, sample)
	for _, test := range []struct {
		place, name string
		changes     []string
	}{
		{"‸𠮷, card", "n", []string{"𠮷", "n"}},
		{"(‸m > 1)", "w", []string{"m, 𠮷", "w, 𠮷", "(m ∈ N)(m > 1) then writeln(m", "(w ∈ N)(w > 1) then writeln(w"}},
		{"q.‸x", "top", []string{"[x", "[top", "q.x", "q.top"}},
		{"‸bump\n", "union", []string{"bump", "union"}},
	} {
		var result struct{ Changes map[string][]edit }
		c.must("textDocument/prepareRename", c.at(test.place), new(span))
		c.must("textDocument/rename", c.at(test.place, "newName", test.name), &result)
		same(t, test.place, c.applied(result.Changes[documentURI]), strings.NewReplacer(test.changes...).Replace(sample))
	}
}

func TestRenameRefuses(t *testing.T) {
	c := start(t, "")
	const witness = "program p; var w : integer; begin writeln(∃(v ∈ {1})(true), w) end."
	for _, test := range []struct{ text, place, name, want string }{
		{sample, "‸card", "size", "'card' is predeclared"},
		{sample, "‸limit", "od", "'od' cannot be a name"},
		{sample, "‸limit", "a b", "cannot be a name"},
		{sample, "‸limit", "_", "cannot be a name"},
		{sample, "‸limit", "", "cannot be a name"},
		{sample, "‸limit", "card", "clash with another name on line 23"},
		{sample, "‸q.x", "top", "clash with another name on line 15"}, // the loop would assign to the parameter
		{sample, "‸x, y", "y", "clash with another name on line 16"},
		{sample, "‸begin", "b", "no declared name"},
		{witness, "‸v ∈", "w", "clash"},
		{"program p; var a, b : integer; begin end.", "‸b :", "a", "already declared"},
		{"program p; var a : integer; begin\nwriteln(1 a) end.", "‸a :", "b", "not known what 'a' means on line 2"},
	} {
		c.open(test.text)
		err := c.call("textDocument/rename", c.at(test.place, "newName", test.name), nil)
		if err == nil || !strings.Contains(err.Message, test.want) {
			t.Errorf("%s to %q: got %v, want %q", test.place, test.name, err, test.want)
		}
	}
}

func TestCompletion(t *testing.T) {
	c := start(t, "")
	for _, test := range []struct {
		typed, label, want string // what the line becomes; "" if the label is not offered
	}{
		{"total ← to", "top", "total ← top"},
		{"writeln(", "q", "writeln(q"},
		{"writeln(", "card", "writeln(card"},
		{"writeln(", "m", "writeln(m"},
		{"wh", "while", "while"},
		{"writeln(q.", "x", "writeln(q.x"},
		{"writeln(q.", "top", ""},
		{"last.", "y", "last.y"},
		{"if last.", "y", "if last.y"},
		{"total ← getel(P).", "y", "total ← getel(P).y"},
		{"break ", "scan", "break scan"},
		{`writeln("😀", N uni`, "union", `writeln("😀", N ∪`},
		{"if top in", "in", "if top ∈"},
		{"N ← emp", "empty", "N ← ∅"},
		{"total :=", ":=", "total ←"},
		{"// to", "top", ""},
		{`writeln("to`, "top", ""},
	} {
		head, tail, _ := strings.Cut(sample, "last.y ← q.y; bump")
		for _, rest := range []string{"", tail} {
			c.open(head + test.typed + rest)
			params := whole()
			params["position"] = endOf(head + test.typed)
			type item struct {
				Label    string
				TextEdit edit
			}
			var items []item
			c.must("textDocument/completion", params, &items)
			got := ""
			if i := slices.IndexFunc(items, func(it item) bool { return it.Label == test.label }); i >= 0 {
				got = strings.TrimSuffix(strings.TrimPrefix(c.applied([]edit{items[i].TextEdit}), head), rest)
			}
			same(t, test.typed, got, test.want)
		}
	}
}
