package randprog

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// holePattern finds the two kinds of hole in the text of a rule.
//
// «X» is an expression of type X, and «verb X» something else of that type: see expansion.fill.
// Slots that end a hole, as in «B x y», are in scope there, as names bound by a former or loop.
//
// $s is a slot: it is filled once, as slotHoles says, and is the same wherever the rule repeats it.
var holePattern = regexp.MustCompile(`«[^»]*»|\$[A-Za-z0-9]`)

var slotHoles = map[string]string{
	"x": "fresh X", "w": "fresh X", "y": "fresh Y", "k": "fresh I", "j": "fresh I",
	"a": "fresh K", "b": "fresh K", "c": "fresh K", "u": "fresh L", "v": "fresh L",
	"p": "fresh [K,L]", "q": "fresh [K,L]", "s": "fresh {X}", "l": "label", "n": "counter", "o": "file",
	"m": "var X", "i": "var I", "d": "var K", "t": "var L",
	"e": "leaf X", "r": "leaf K", "z": "leaf L",
	"S": "place {X}", "U": "place {X}", "Q": "place <X>", "V": "place X", "I": "place I", "T": "place T",
	"M": "place {K}", "P": "place {[K,L]}", "G": "place {[K,K]}", "H": "place {[K,L,I]}",
	"A": "place A", "N": "place N", "B": "place [{K},{K},I]", "C": "place #{K}", "E": "place <[I,{X}]>",
	"W": "place W", "Z": "place W", "J": "place {{X}}", "O": "place <{X}>",
	"K": "var <X>", "X": "var {X}", "Y": "plainmap K K",
	"f": "map K L", "h": "map K K", "g": "plainmap K L", "F": "family K L",
	"1": "memo X L", "2": "memo [I,I] L",
	"D": "domain", "R": "range", "L": "labels", // of the map in an earlier slot, or else of $f
}

// An expansion is one use of a rule.
type expansion struct {
	g      *generator
	text   string
	types  map[typ]typ
	slots  map[string]variable
	last   relation
	fields [2]int // of the record X: those of the types Y and V
}

// expand fills the holes. It fails if one cannot be filled here.
func (e *expansion) expand() (string, bool) {
	g := e.g
	if g.nesting >= maxNesting && (strings.Contains(e.text, "«do") || strings.Contains(e.text, "«loop")) {
		return "", false
	}
	e.slots = map[string]variable{}
	around := g.context
	defer func() { g.context = around }()
	if e.types["X"] == "" {
		e.types["X"] = g.elementType()
	}
	g.focus = e.types["X"]
	if strings.Contains(e.text, "$F") { // the family makes Y the type of its labels
		if _, ok := e.slot("F"); !ok {
			return "", false
		}
	}

	var out strings.Builder
	end := 0
	for _, at := range holePattern.FindAllStringIndex(e.text, -1) {
		out.WriteString(e.text[end:at[0]])
		end = at[1]
		var part variable
		var ok bool
		if name, isSlot := strings.CutPrefix(e.text[at[0]:end], "$"); isSlot {
			part, ok = e.slot(name)
		} else {
			part, ok = e.hole(strings.Trim(e.text[at[0]:end], "«»"))
		}
		if !ok {
			return "", false
		}
		line := e.text[strings.LastIndex(e.text[:at[0]], "\n")+1:]
		margin := line[:len(line)-len(strings.TrimLeft(line, " "))]
		out.WriteString(strings.ReplaceAll(part.name, "\n", "\n"+margin))
	}
	return out.String() + e.text[end:], true
}

func (e *expansion) slot(name string) (v variable, ok bool) {
	if v, ok = e.slots[name]; !ok {
		v, ok = e.hole(slotHoles[name])
		e.slots[name] = v
	}
	return v, ok
}

// resolve replaces the type variables in t, choosing those that are still open.
func (e *expansion) resolve(t string) typ {
	var resolved typ
	for _, r := range t {
		part := typ(r)
		if part.is("XYKLWZV") {
			if e.types[part] == "" && part == "W" {
				e.types[part] = e.g.variableType()
			} else if e.types[part] == "" {
				e.types[part] = pick(e.g, e.g.palette...)
			}
			part = e.types[part]
		}
		resolved += part
	}
	return resolved
}

// hole returns the text for a hole, with the first type that the hole names.
func (e *expansion) hole(spec string) (variable, bool) {
	g := e.g
	words := strings.Fields(spec)
	verb := "expr"
	if first := words[0][0]; 'a' <= first && first <= 'z' {
		verb, words = words[0], words[1:]
	}
	if verb == "pick" {
		return variable{name: pick(g, words...)}, true
	}

	if verb == "varied" { // «varied X k» varies with the slot k, which need not be in scope for other holes
		number, ok := e.slot(words[1])
		t := e.resolve(words[0])
		return variable{g.varied(t, number.name), t}, ok
	}

	var types []typ
	var bound []variable
	for _, word := range words {
		if word[0] < 'a' || word[0] > 'z' {
			types = append(types, e.resolve(word))
		} else if v, ok := e.slot(word); !ok {
			return variable{}, false
		} else if v.typ != "" {
			bound = append(bound, v)
		}
	}
	around := g.context
	defer func() { g.context = around }()
	if len(bound) > 0 || verb == "loop" {
		g.bound = slices.Concat(g.bound, bound)
		g.rounds++
	}
	types = append(types, "")
	text, ok := e.fill(verb, types[0], types[:len(types)-1])
	return variable{text, types[0]}, ok
}

func (e *expansion) fill(verb string, t typ, types []typ) (string, bool) {
	g := e.g
	switch verb {
	case "expr":
		return g.expr(t), true
	case "given":
		return g.given(t), true
	case "risky":
		g.depth = 2
		return g.nested(t, &failures), true
	case "num":
		return g.number(), true
	case "leaf":
		return g.leaf(t), true
	case "lit":
		return g.literal(t), true
	case "many": // enough literals to be built from a table
		list := make([]string, 33)
		for i := range list {
			list[i] = g.literal(t)
		}
		return strings.Join(list, ", "), !t.mentions("AN#%")
	case "bulk":
		return g.bulk(t), g.rounds < g.numbers.maxRounds
	case "small":
		return fmt.Sprint(g.IntN(5)), true
	case "noisy": // an integer whose every evaluation can be seen
		return fmt.Sprintf("%s(%d)", pick(g, "tick", "shout"), g.IntN(4)), true
	case "var":
		return g.variable(t), true
	case "place":
		if len(g.places(t)) == 0 && !slices.Contains(g.palette, e.types["X"]) && g.chance(85) {
			return "", false // variables of stray types would seldom meet
		}
		return g.place(t), true
	case "type":
		return t.source(), true
	case "fresh":
		return g.name("x"), g.rounds < g.numbers.maxRounds
	case "label":
		return g.name("loop"), true
	case "counter", "file": // hidden from the other rules
		name := g.name(verb)
		g.block.decls = append(g.block.decls, "var "+name+" : "+map[string]string{"counter": "integer", "file": "file"}[verb]+";")
		return name, true
	case "memo": // a map that is hidden too, as are its sets: $1 is on $1keys and $1values
		name := g.name(verb)
		g.block.decls = append(g.block.decls, fmt.Sprintf("var %skeys : %s; %[1]svalues : %[3]s;", name, setOf(t).source(), setOf(types[1]).source()),
			fmt.Sprintf("map %s : %[1]skeys → %[1]svalues;", name))
		return name, true
	case "do":
		return g.statements(), true
	case "loop":
		g.labels = append(slices.Clip(g.labels), e.slots["l"].name)
		return g.statements(), true
	case "jump":
		return g.jump()
	case "call":
		return g.call(t)
	case "function":
		return g.exactRoutine(t, types[1:])
	case "recursive":
		return g.recursiveCall(t, types[1:])
	case "inlined":
		return g.smallFunction(t, types[1:])
	case "record":
		parts := g.record.parts()
		e.fields = [2]int{g.IntN(len(parts)), g.IntN(len(parts))}
		e.types["X"], e.types["Y"], e.types["V"], g.focus = g.record, parts[e.fields[0]], parts[e.fields[1]], g.record
		return "", true
	case "field":
		return "." + fieldName(e.fields[0]), true
	case "other": // which may be the same field
		return "." + fieldName(e.fields[1]), true
	case "procedure":
		return g.exactRoutine("", types)
	case "graph":
		return g.graphStatement(), true
	case "recursion":
		return g.recursion()
	case "map", "plainmap", "family", "domain", "range", "labels":
		return e.fillMap(verb, types)
	}
	return "", e.holds(verb, t)
}

func (e *expansion) fillMap(verb string, types []typ) (string, bool) {
	if len(types) == 0 && e.last.name == "" {
		if _, ok := e.slot("f"); !ok {
			return "", false
		}
	}
	switch verb {
	case "domain":
		return e.last.from.name, true
	case "range":
		return e.last.to.name, true
	case "labels":
		return e.last.index.name, true
	}
	m, ok := e.g.relation(types[0], types[1], func(m relation) bool {
		return verb == "map" || (verb == "family") == (m.labels != nil)
	})
	if !ok {
		return "", false
	}
	e.last = m
	if verb == "family" {
		e.types["Y"] = m.index.typ.elem()
		return m.name, true
	}
	return e.g.member(m), true
}

// holds decides the holes that stand for no text, and only say where a rule may be used.
func (e *expansion) holds(condition string, t typ) bool {
	g := e.g
	switch condition {
	case "ordered":
		return !t.is("{#%A")
	case "readable":
		return len(t) > 1 && !t.mentions("A") || t.is("BIR")
	case "integer":
		return t == "I"
	case "textual":
		return t.mentions("T") || t == "N" && g.inTrees == "T"
	case "modest":
		return !g.numbers.extreme()
	case "printable": // big values may be printed here
		return g.rounds == 0 || g.rounds < g.numbers.maxRounds-1
	case "once":
		return g.rounds == 0 && g.block == g.top
	case "inroutine":
		return g.block != g.top
	case "inprocedure":
		return g.block != g.top && g.block.result == ""
	}
	panic("randprog: a rule has the unknown verb " + condition)
}
