package randprog

import (
	"fmt"
	"strings"
)

// A typ is a type in the short form that rules use.
//
//	B I R C T A   boolean, integer, real, char, string (text), anytype
//	{X} <X> [X,Y] set, sequence, tuple
//	#X %X         indexed sets over (-1 ~ 2) and (0 ~ 1, 'a' ~ 'b')
//	N             the recursive type tree
//
// In a rule, X and Y are any type, K and L are the two that the program's relations are made of,
// Z is what the sets in its trees hold, and W is the type of some variable in scope. After «record», X is a tuple,
// and Y and V are the types of two of its fields.
type typ string

func (g *generator) treeFields() typ { return tupleOf("I", setOf(g.inTrees), "<N>") }

// recordTypes lie on and across the borders between packed, flat and boxed tuples.
var recordTypes = []typ{
	"[I]", "[I,I]", "[I,I]", "[I,C]", "[B,I,C]", "[I,I,I]", "[I,I,I,I]", "[R,I]", "[R,R,B]", "[I,I,I,I,I]", "[I,R,B,C,I,I]",
	"[I,C,I,B,I,I,R,I]", "[I,I,C,I,B,I,I,R,I,I,C,I]", "[I,I,C,I,B,I,I,R,I,I,C,I,I]",
	"[T,I]", "[I,T,T]", "[I,{I}]", "[I,T,<I>]", "[[I,I],I]", "[T,{T},I]", "[I,[T,R],<T>]", "[I,A]",
}

var typeNames = map[typ]string{
	"B": "boolean", "I": "integer", "R": "real", "C": "char", "T": "string", "A": "anytype", "N": "tree",
}

func setOf(t typ) typ { return "{" + t + "}" }

func tupleOf(fields ...typ) typ {
	t := "[" + fields[0]
	for _, f := range fields[1:] {
		t += "," + f
	}
	return t + "]"
}

func (t typ) is(forms string) bool { return strings.Contains(forms, string(t[:1])) }

func (t typ) mentions(forms string) bool { return strings.ContainsAny(string(t), forms) }

// parts are the fields of a tuple, or the one type of elements.
func (t typ) parts() []typ {
	switch {
	case t.is("#%"):
		return []typ{t[1:]}
	case !t.is("{<["):
		return nil
	}
	var parts []typ
	start, depth := 1, 0
	for i, c := range t {
		switch c {
		case '{', '<', '[':
			depth++
		case '}', '>', ']':
			depth--
		}
		if c == ',' && depth == 1 || depth == 0 {
			parts, start = append(parts, t[start:i]), i+1
		}
	}
	return parts
}

func (t typ) elem() typ { return t.parts()[0] }

func fieldName(i int) string { return string(rune('a' + i)) }

func (t typ) source() string {
	switch t[0] {
	case '{':
		return "setof " + t.elem().source()
	case '<':
		return "seqof " + t.elem().source()
	case '#':
		return "indexedset (-1 ~ 2) of " + t.elem().source()
	case '%':
		return "indexedset (0 ~ 1, 'a' ~ 'b') of " + t.elem().source()
	case '[':
		var fields []string
		for i, f := range t.parts() {
			fields = append(fields, fmt.Sprint(fieldName(i), " : ", f.source()))
		}
		return "tupleof [" + strings.Join(fields, "; ") + "]"
	}
	return typeNames[t]
}

// match reports whether t is an instance of pattern, and records what its type variables then stand for.
func match(pattern, t typ, vars map[typ]typ) bool {
	if pattern.is("XYKL") {
		if vars[pattern] == "" {
			vars[pattern] = t
		}
		return vars[pattern] == t
	}
	want, have := pattern.parts(), t.parts()
	if pattern[0] != t[0] || len(want) != len(have) {
		return false
	}
	for i := range want {
		if !match(want[i], have[i], vars) {
			return false
		}
	}
	return true
}
