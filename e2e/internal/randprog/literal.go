package randprog

import (
	"fmt"
	"math"
	"regexp"
	"strings"
)

// A band is the count integers first, first+stride, and so on.
type band struct{ first, stride, count int64 }

// numbers are the data of one program: sets of about size elements, most of them from usual.
type numbers struct {
	usual, outliers band
	size            int
	maxRounds       int // how deep iterations may nest before they take too long
}

// The bands lie on and across the borders between the forms that a set or a packed tuple may take.
var (
	narrowBands = []band{{0, 1, 6}, {0, 1, 10}, {1, 1, 16}, {0, 1, 64}, {56, 1, 14}, {-8, 1, 20}, {0, 1 << 32, 12}}
	middleBands = []band{{0, 1, 24}, {0, 1, 64}, {0, 1, 70}, {-30, 1, 90}, {0, 1, 260}, {0, 1000003, 60}, {-1 << 40, 1 << 35, 64}}
	wideBands   = []band{{0, 1, 600}, {0, 1, 2500}, {-700, 1, 1500}, {1000000, 1, 900}, {0, 64, 800}, {5, 1000003, 700}}
	borderBands = []band{
		{1<<15 - 4, 1, 8}, {1<<16 - 4, 1, 8}, {1<<20 - 4, 1, 8}, {1<<21 - 4, 1, 8}, {1<<31 - 4, 1, 8}, {1<<32 - 4, 1, 8},
		{-1<<15 - 4, 1, 8}, {-1<<20 - 4, 1, 8}, {-1<<31 - 4, 1, 8}, {60, 1, 8}, {-4, 1, 8}, {124, 1, 8}, {4090, 1, 12},
		{math.MaxInt64 - 7, 1, 8}, {math.MinInt64, 1, 8}, {math.MinInt64, math.MaxInt64 / 3, 4}, {1<<53 - 2, 1, 6},
	}
)

func (g *generator) chooseNumbers() numbers {
	n := numbers{usual: pick(g, narrowBands...), size: 4 + g.IntN(8), maxRounds: 3}
	switch roll := g.IntN(100); {
	case roll < 8:
		n.usual = pick(g, borderBands...)
	case roll < 45:
		n = numbers{usual: pick(g, middleBands...), size: pick(g, 20, 34, 40, 70, 130), maxRounds: 2}
	case roll < 60:
		n = numbers{usual: pick(g, wideBands...), size: pick(g, 200, 400, 900, 2000), maxRounds: 1}
	}
	n.outliers = pick(g, n.usual, pick(g, middleBands...), pick(g, borderBands...), pick(g, borderBands...))
	return n
}

// extreme reports whether plain arithmetic on the program's numbers is likely to overflow.
func (n numbers) extreme() bool {
	huge := func(b band) bool { return b.first > 1<<50 || b.first < -1<<50 }
	return huge(n.usual) || huge(n.outliers)
}

func integerLiteral(n int64) string {
	switch {
	case n == math.MinInt64:
		return "(-maxint - 1)"
	case n < 0:
		return fmt.Sprintf("(%d)", n)
	}
	return fmt.Sprint(n)
}

func (g *generator) band() band {
	if g.chance(10) {
		return g.numbers.outliers
	}
	return g.numbers.usual
}

// With one to three digits after them, the prefixes give strings on and across the borders at 8, 16 and 64 bytes.
var prefixes = []string{
	"", "t", "é", "seven--", "fourteen bytes", "日本語の文", strings.Repeat("long ", 12) + "ab", strings.Repeat("長いé", 9),
}

func (g *generator) prefix() string {
	if g.uses(&symbols) && g.chance(50) {
		return pick(g, g.prefixes[:]...)
	}
	return "s"
}

// literal is a small value that has type t without the help of a context.
func (g *generator) literal(t typ) string {
	switch t[0] {
	case 'B':
		return pick(g, "true", "false")
	case 'I':
		b := g.band()
		return integerLiteral(b.first + b.stride*g.Int64N(b.count))
	case 'R':
		return pick(g, "0.0", "0.5", "1.0", "2.0", "2.5", "(-1.5)", "0.1", "3.75", "1e16", "1.5e-7", "(-0.004)")
	case 'C':
		if g.chance(15) {
			return pick(g, `'é'`, `'語'`, `'\n'`, `'\''`, `'"'`, `'\0'`, `'0'`, `'😀'`)
		}
		return fmt.Sprintf("'%c'", 'a'+g.IntN(8))
	case 'T':
		if g.chance(25) {
			return pick(g, `""`, `"a"`, `"a,b"`, `"日本語"`, `"q\"\\"`, `"x\ty"`, `"%d"`, `"a long common prefix"`)
		}
		return fmt.Sprintf(`"%s%d"`, g.prefix(), g.IntN(8))
	case 'A':
		return "box(" + g.literal(g.heldType()) + ")"
	case '[':
		return "[" + join(t.parts(), g.literal) + "]"
	case '{':
		return "{" + g.literals(t.elem()) + "}"
	case '<':
		return "⟨" + g.literals(t.elem()) + "⟩"
	}
	return g.variable(t) // trees and indexed sets have no literals
}

func (g *generator) heldType() typ {
	return pick[typ](g, "I", "I", "I", "R", "C", "T", "B", "{I}", "[I,T]", "<I>", "{R}")
}

func (g *generator) literals(t typ) string {
	list := g.literal(t)
	for range g.IntN(1 + 3/len(t)) {
		list += ", " + g.literal(t)
	}
	return list
}

// bulk is a value of type t whose sets and sequences have the program's size.
func (g *generator) bulk(t typ) string {
	switch {
	case t.is("["):
		return "[" + join(t.parts(), g.bulk) + "]"
	case !t.is("{<") || g.chance(10):
		return g.literal(t)
	}
	n := g.numbers.size/2 + g.IntN(g.numbers.size)
	if len(t.elem()) > 1 || t.is("<") {
		n = min(n, 200)
	}
	if b := g.band(); t == "{I}" && b.stride == 1 && g.chance(30) {
		return fmt.Sprintf("{%s ~ %s}", integerLiteral(b.first), integerLiteral(b.first+min(int64(n), b.count-1)))
	}
	if t == "{[I,I]}" && g.chance(25) {
		width := 2 + g.IntN(14)
		return fmt.Sprintf("{[k div %d, k mod %d] | k ∈ {0 ~ %d}}", width, width, n)
	}
	former := fmt.Sprintf("%s | k ∈ {1 ~ %d}", g.formula(t.elem()), n)
	if t.is("<") {
		return "⟨" + former + "⟩"
	}
	return "{" + former + "}"
}

// formula is a value of type t that varies with k.
func (g *generator) formula(t typ) string {
	below := func(n int64) string {
		return fmt.Sprintf("(%s + %d) mod %d", pick(g, "k", "k * 7", "k * 11", "k div 2", "k div 3", "k * k div 3"), g.IntN(9), n)
	}
	switch t[0] {
	case 'B':
		return "(" + below(3) + " = 0)"
	case 'I':
		b := g.band()
		s := below(b.count)
		if b.stride != 1 {
			s = fmt.Sprint(s, " * ", b.stride)
		}
		if b.first != 0 {
			s += " + " + integerLiteral(b.first)
		}
		return s
	case 'R':
		return below(g.numbers.usual.count) + " / 2"
	case 'C':
		return "chr(97 + " + below(pick[int64](g, 8, 26, 300)) + ")"
	case 'T':
		count := g.numbers.usual.count
		if g.unseen {
			count = 997
		}
		return `"` + g.prefix() + `" + str(` + below(count) + ")"
	case 'A':
		return "if odd(k) then box(" + g.formula("I") + ") else " + g.formula(g.heldType()) + " fi"
	case '[':
		return "[" + join(t.parts(), g.formula) + "]"
	case '{':
		if t == "{I}" && g.chance(30) {
			return "{" + below(5) + " ~ " + below(pick[int64](g, 9, 70)) + "}"
		}
		return "{" + g.formula(t.elem()) + ", " + g.formula(t.elem()) + "}"
	case '<':
		return "⟨" + g.formula(t.elem()) + ", " + g.formula(t.elem()) + "⟩"
	}
	return g.literal(t)
}

var formulaVariable = regexp.MustCompile(`\bk\b`)

// varied is a value of type t that varies with a small natural number. Its strings are often new to the program.
func (g *generator) varied(t typ, number string) string {
	g.unseen = g.chance(65)
	offset := pick(g, 0, 0, g.IntN(900))
	return "(" + formulaVariable.ReplaceAllString(g.formula(t), fmt.Sprintf("(%s + %d)", number, offset)) + ")"
}

// fill is a statement that gives v its first value.
func (g *generator) fill(v variable) string {
	switch v.typ[0] {
	case '#':
		return fmt.Sprintf("for j ← 0 to 2 do %s(j) ← %s od;", v.name, g.bulk(v.typ.elem()))
	case '%':
		return fmt.Sprintf("%s(0, 'b') ← %s;", v.name, g.bulk(v.typ.elem()))
	case 'N':
		return fmt.Sprintf("%s ← [1, %s, ⟨[2, %s, ⟨[3, ∅, ⟨⟩]⟩]⟩];", v.name, g.literal(setOf(g.inTrees)), g.bulk(setOf(g.inTrees)))
	}
	return v.name + " ← " + g.bulk(v.typ) + ";"
}

func (g *generator) fillMap(m relation) string {
	return g.member(m) + " ← " + g.bulk(setOf(tupleOf(m.from.typ.elem(), m.to.typ.elem()))) + ";"
}

func join(types []typ, f func(typ) string) string {
	var list []string
	for _, t := range types {
		list = append(list, f(t))
	}
	return strings.Join(list, ", ")
}
