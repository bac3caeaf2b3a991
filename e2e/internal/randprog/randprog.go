// Package randprog makes random SOL programs that are well typed, end, and print much.
//
// A program is grown from rules, which are pieces of source with holes (template.go). The rules are
// grouped by topic, and each program uses a few topics, a few types and one range of numbers, so that
// its statements keep meeting the same variables. Variables, maps and routines are declared when a rule
// first needs one. Every statement starts a line, and nested ones are indented, which shrinking relies on.
package randprog

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// Stdin is the standard input that every program expects.
var Stdin = strings.Repeat("12 {3 ~ 6} word [1, \"a\"] 2.5  the rest \n", 40)

// Args are the command-line arguments that every program expects.
var Args = []string{"alpha", "42"}

// OneWay ends a line that can fail in one way only. Its failure must be reported alike however it is compiled.
const OneWay = " /* one way */"

// Steps is a budget within which the reference interpreter finishes nearly every program.
const Steps = 5_000_000

const (
	minLines, maxLines = 10, 36 // of statements, in the main block and routines together
	maxRoutines        = 5
	maxSmalls          = 5 // small functions, besides those routines
	maxNesting         = 2 // of blocks of statements
)

type generator struct {
	*rand.Rand
	topics   []*topic
	numbers  numbers
	key      typ       // K in rules
	image    typ       // L in rules
	palette  []typ     // what X and Y stand for where nothing else decides
	record   typ       // X after «record»
	inTrees  typ       // Z in rules
	prefixes [2]string // of strings, besides the usual one

	top      *block
	consts   []string
	names    int // made so far
	routines int // begun so far
	smalls   int // of the routines, those that are small functions
	lines    int // in finished routines

	graph          string // the declarations of the graph, once a rule has needed it
	graphIsOrdered bool   // its nodes can be compared with <
	context
}

// A context is what depends on the point in the program.
type context struct {
	block   *block
	bound   []variable // by the formers and loops around
	labels  []string   // of the loops around; "" for none
	depth   int        // how much deeper an expression may nest
	nesting int        // of blocks of statements
	rounds  int        // how many iterations are around
	focus   typ        // the X of the rule around
	risky   bool       // whether to choose what may well fail
	pure    bool       // whether to choose only what has no effect
	unseen  bool       // whether a formula's strings come from a wide range
}

// Generate returns the program with the given seed.
func Generate(seed uint64) []byte {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0x501)), top: &block{}}
	g.context = context{block: g.top, depth: 2}
	g.chooseTheme()

	var body, ending []string
	for lines := minLines + g.IntN(maxLines-minLines); countLines(body)+g.lines < lines; {
		body = append(body, g.statement())
	}
	// What is likely to fail comes after the variables are printed.
	if g.chance(27) {
		g.risky = true
		ending = append(ending, g.statement(), g.statement(), g.statement())
		g.risky = false
	}
	body = slices.Concat(g.initialise(), body, g.dump(g.top), ending)

	var src strings.Builder
	fmt.Fprintf(&src, "program seed%d;\n", seed)
	for _, c := range g.consts {
		src.WriteString("const " + c + ";\n")
	}
	text := g.top.source(body)
	if g.graph != "" {
		src.WriteString(g.graph + "\n")
	}
	if strings.Contains(text, "tree") {
		src.WriteString("type tree = " + g.treeFields().source() + ";\n")
	}
	if strings.Contains(text, "box(") {
		src.WriteString("function box(x : anytype) : anytype; begin box ← x end;\n")
	}
	if strings.Contains(text, "tick(") {
		src.WriteString("var ticks : integer;\nfunction tick(n : integer) : integer; " + // an effect that cannot fail
			"begin ticks ← if ticks = 0 then 2 elif ticks = 2 then 3 else 0 fi; tick ← max(ticks, n) end;\n")
	}
	if strings.Contains(text, "shout(") {
		src.WriteString("function shout(n : integer) : integer; begin write(\"!\", n); shout ← n end;\n")
	}
	return []byte(src.String() + text + ".\n")
}

func (g *generator) chooseTheme() {
	g.numbers = g.chooseNumbers()
	g.key = pick[typ](g, "I", "I", "I", "I", "I", "I", "I", "I", "I", "C", "T", "[I,I]", "{I}", "A")
	g.image = pick(g, g.key, g.key, g.key, "I", "I", "C", "T", "R", "B", "[I,C]")
	other := pick[typ](g, "I", "{I}", "{I}", "[I,I]", "[I,I]", "[I,I,I]", "[I,C,I]", "[I,I,I,I]", "[C,I,C,I]",
		"T", "C", "R", "A", "<I>", "[T,{I}]", "{[I,I]}", "{{I}}", "[B,R]", "#I", "N")
	g.record, g.inTrees = pick(g, recordTypes...), "I"
	g.prefixes = [2]string{pick(g, prefixes...), pick(g, prefixes...)}

	g.topics = []*topic{&core, &sets}
	switch roll := g.IntN(100); {
	case roll < 30:
		g.key, g.inTrees = pick[typ](g, "T", "T", "T", "T", "[T,I]", "[T,T]", "{T}", "<T>"), "T"
		g.image = pick(g, g.key, g.key, "T", "I", "[I,T]", "{T}")
		other = pick[typ](g, "T", "T", "{T}", "<T>", "[T,T]", "[I,T,I]", "[T,{T}]", "[T,R]", "{[T,I]}", "{{T}}", "#T", "N")
		g.record = pick[typ](g, "[T,I]", "[I,T,T]", "[T,{T},I]", "[I,[T,R],<T>]", "[T,I,C,B,T]")
		g.topics = append(g.topics, &symbols, &symbols)
		g.numbers.size = min(g.numbers.size, 12+g.IntN(80)) // the interpreter is slow on strings
	case roll < 48:
		other = g.record
		g.key, g.image = pick(g, g.key, g.key, g.record), pick(g, g.image, g.record)
		g.topics = append(g.topics, &records, &records)
	case roll < 58:
		g.image = pick[typ](g, g.image, "I", "{I}", "<I>", "<C>", "[I,{I}]")
		other = pick[typ](g, other, "<I>", "<C>", "<B>", "{C}", "{I}")
		g.topics = append(g.topics, &storage, &storage)
	case roll < 70:
		g.topics = append(g.topics, &rewrites, &rewrites)
	case roll < 90:
		g.topics = append(g.topics, &incremental)
	}
	g.palette = []typ{g.key, g.key, g.key, g.image, other, other}
	for range 2 + g.IntN(2) {
		g.topics = append(g.topics, pick(g, &sets, &formers, &formers, &relations, &relations, &relations,
			&joins, &joins, &sequences, &sequences, &copies, &calls, &calls, &anytype, &anytype, &scalars, &scalars, &files,
			&rewrites, &storage, &records))
	}
	if g.uses(&joins) || g.uses(&relations) {
		g.palette = append(g.palette, tupleOf(g.key, g.image))
	}
	if g.uses(&anytype) {
		g.palette = append(g.palette, "A", "A")
	}
}

func (g *generator) uses(t *topic) bool { return slices.Contains(g.topics, t) }

// initialise gives most globals a value, and then the maps. Doing so may declare more globals.
func (g *generator) initialise() []string {
	var list []string
	for i := 0; i < len(g.top.vars); i++ {
		if v := g.top.vars[i]; g.chance(92) {
			list = append(list, g.fill(v))
		}
	}
	for _, m := range g.top.maps {
		list = append(list, g.fillMap(m))
	}
	return list
}

// dump prints a block's maps and variables. It leaves some out, since an optimiser may use that.
func (g *generator) dump(b *block) []string {
	var names, list []string
	for _, m := range b.maps {
		names = append(names, m.name)
	}
	for _, v := range b.vars {
		if v.name != b.name && g.chance(80) {
			names = append(names, v.name)
		}
	}
	for chunk := range slices.Chunk(names, 4) {
		list = append(list, "writeln("+strings.Join(chunk, `, " ", `)+");")
	}
	return list
}

func (g *generator) name(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func countLines(statements []string) int {
	return len(statements) + strings.Count(strings.Join(statements, ""), "\n")
}

func indent(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") }
