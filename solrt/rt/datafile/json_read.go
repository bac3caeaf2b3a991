package datafile

import (
	"fmt"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

// literalKey is the one member of the object that holds an anytype which JSON has no form for.
const literalKey = "sol"

// A jsonReader turns JSON into values of the types wanted.
type jsonReader struct {
	jsonScanner
	converter
	recognised bool // whether the text has shown that it is of the form being read
}

func newJSONReader(in *input) *jsonReader {
	in.text = textio.Lines(in.text)
	return &jsonReader{jsonScanner: jsonScanner{input: in, held: -1}, converter: converter{shareStrings: true}}
}

// value reads a value of type t inside so many arrays and objects.
func (r *jsonReader) value(t *rt.Type, depth int) rt.Value {
	switch c, kind := r.next(), t.Kind(); {
	case c == '"' && isText(t):
		return r.stringValue(t)
	case c == '[' && (kind == rt.KindTuple || kind == rt.KindArray):
		return r.positional(t, depth)
	case c == '[' && kind > rt.KindTuple:
		return r.collection(t, depth)
	case c == '{' && kind == rt.KindTuple:
		return r.named(t, depth)
	case c == '{' && kind == rt.KindAny:
		return r.wrapped(t, depth)
	}
	return r.wordValue(t)
}

// member reads the value of an object's member, where null is an empty set or sequence. Go writes a nil slice so.
func (r *jsonReader) member(t *rt.Type, depth int) rt.Value {
	if isCollection(t) && r.acceptNull() {
		return emptyOf(t)
	}
	return r.value(t, depth)
}

func (r *jsonReader) acceptNull() bool {
	if r.next() != 'n' || string(r.peekWord()) != "null" {
		return false
	}
	r.pos += len("null")
	return true
}

func (r *jsonReader) stringValue(t *rt.Type) (v rt.Value) {
	text, end := r.peekString()
	if t.Kind() != rt.KindChar {
		v = r.converter.text(text)
	} else if c, size := utf8.DecodeRune(text); size > 0 && size == len(text) {
		v = rt.Char(c)
	} else {
		r.expected(noun(t))
	}
	r.pos += end
	return v
}

func (r *jsonReader) wordValue(t *rt.Type) (v rt.Value) {
	word, kind, err := r.peekWord(), t.Kind(), errUnfit
	switch isNumber, whole := isJSONNumber(word); {
	case isNumber && (kind == rt.KindInteger || kind == rt.KindAny && whole):
		var x int64
		x, err = r.numbers.integer(word)
		v = rt.Int(x)
	case isNumber && (kind == rt.KindReal || kind == rt.KindAny):
		var x float64
		x, err = r.numbers.real(word)
		v = rt.Real(x)
	case (kind == rt.KindBoolean || kind == rt.KindAny) && (string(word) == "true" || string(word) == "false"):
		v, err = rt.Bool(word[0] == 't'), nil
	}
	if err == errUnfit {
		r.expected(noun(t))
	} else if err != nil {
		r.fail("expected " + noun(t) + ", found " + brief(word) + ": " + err.Error())
	}
	r.pos += len(word)
	return v
}

// collection reads an array as a set or a sequence, which is what it is in an anytype.
func (r *jsonReader) collection(t *rt.Type, depth int) rt.Value {
	elements, elem := collector{kind: t.Kind()}, t
	if t.Kind() != rt.KindAny {
		elem = t.Elem()
	}
	r.each(']', depth, func() { elements.add(r.value(elem, depth+1)) })
	r.pos++
	return elements.value()
}

// positional reads an array as a tuple or an indexed set.
func (r *jsonReader) positional(t *rt.Type, depth int) rt.Value {
	parts := make([]rt.Value, 0, 4)
	r.each(']', depth, func() {
		if len(parts) == t.Arity() {
			r.expected(`"]" to end ` + noun(t))
		}
		parts = append(parts, r.value(t.Field(len(parts)), depth+1))
	})
	if len(parts) < t.Arity() {
		r.fail(fmt.Sprintf("the array ends after %d of the %d parts of %s", len(parts), t.Arity(), noun(t)))
	}
	if r.pos++; t.Kind() == rt.KindArray {
		return rt.Array(parts...)
	}
	return rt.Tuple(parts...)
}

// A match says how well the name of a member fits a field.
type match uint8

const (
	noMatch match = iota
	looseMatch
	exactMatch
)

// named reads an object as a tuple. Members that are no field are passed over, and a set or a sequence that has
// no member is empty.
func (r *jsonReader) named(t *rt.Type, depth int) rt.Value {
	parts, found := make([]rt.Value, t.Arity()), make([]match, t.Arity())
	r.each('}', depth, func() {
		field, how := 0, noMatch
		r.key(func(name []byte) {
			if field, how = findField(t, name); how == exactMatch && found[field] == exactMatch {
				r.fail("the object has " + brief(name) + " twice")
			}
		})
		if how > found[field] {
			parts[field], found[field] = r.member(t.Field(field), depth+1), how
		} else {
			r.skip(depth + 1)
		}
	})
	for i, how := range found {
		switch {
		case how != noMatch:
		case isCollection(t.Field(i)) && t.FieldName(i) != "":
			parts[i] = emptyOf(t.Field(i))
		default:
			r.fail(fmt.Sprintf("the object that ends here has no member %q for %s", t.FieldName(i), noun(t)))
		}
	}
	r.pos++
	return rt.Tuple(parts...)
}

func findField(t *rt.Type, name []byte) (int, match) {
	for i := range t.Arity() {
		if string(name) == t.FieldName(i) {
			return i, exactMatch
		}
	}
	for i := range t.Arity() {
		if isNameOf(name, t.FieldName(i)) {
			return i, looseMatch
		}
	}
	return 0, noMatch
}

// wrapped reads {"sol": "literal"}.
func (r *jsonReader) wrapped(t *rt.Type, depth int) (v rt.Value) {
	const only = `an object is an anytype only as {"` + literalKey + `": "a literal"}; a tuple type reads other objects`
	seen := false
	r.each('}', depth, func() {
		r.key(func(name []byte) {
			if seen || string(name) != literalKey {
				r.fail(only)
			}
		})
		if r.next() != '"' {
			r.expected("a literal in a string")
		}
		text, end := r.peekString()
		var err error
		if v, err = r.literals.Parse(text, t); err != nil {
			r.fail(brief(text) + " is not a literal: " + err.Error())
		}
		r.pos, seen = r.pos+end, true
	})
	if !seen {
		r.fail(only)
	}
	r.pos++
	return v
}
