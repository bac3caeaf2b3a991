package datafile

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

// A jsonWriter writes JSON with one line for each element of the outermost collection.
type jsonWriter struct{ *output }

func (w jsonWriter) document(v rt.Value, t *rt.Type) {
	w.value(v, t, 0)
	w.put("\n")
}

// relation writes pairs or triples as arrays.
func (w jsonWriter) relation(row *rt.Type, all rows) {
	w.put("[")
	before, closing := "\n  [", "]\n"
	for values := range all {
		for i, v := range values {
			w.put(before)
			w.value(v, row.Field(i), 2)
			before = ", "
		}
		w.put("]")
		before, closing = ",\n  [", "\n]\n"
	}
	w.put(closing)
}

// elementLines writes JSON Lines: each element of a collection on a line of its own.
func (w jsonWriter) elementLines(v rt.Value, elem *rt.Type) {
	for e := range parts(v) {
		w.value(e, elem, 1)
		w.put("\n")
	}
}

// relationLines writes each pair or triple as an object on a line of its own.
func (w jsonWriter) relationLines(row *rt.Type, all rows) {
	for values := range all {
		w.value(rt.Tuple(values...), row, 1)
		w.put("\n")
	}
}

// value writes v, of type t, inside so many arrays and objects.
func (w jsonWriter) value(v rt.Value, t *rt.Type, depth int) {
	w.spill()
	switch kind := v.Kind(); {
	case kind == rt.KindInteger:
		w.buffer = strconv.AppendInt(w.buffer, v.Int(), 10)
	case kind == rt.KindBoolean, kind == rt.KindReal:
		w.put(v.String())
	case kind == rt.KindString:
		w.quoted(v.Text())
	case t.Kind() == rt.KindChar:
		w.quoted(string(v.Char()))
	case depth == textio.MaxNesting:
		w.cannotHold(v, tooDeep)
	case t.Kind() == rt.KindAny:
		w.put(`{"` + literalKey + `": `)
		w.quoted(w.literal(v, t))
		w.put("}")
	default:
		w.composite(v, t, depth)
	}
}

func (w jsonWriter) composite(v rt.Value, t *rt.Type, depth int) {
	isObject := t.Kind() == rt.KindTuple && hasNames(t)
	opening, first, between, last, closing := "[", "", ", ", "", "]"
	if isObject {
		opening, closing = "{", "}"
	}
	if depth == 0 {
		first, between, last = "\n  ", ",\n  ", "\n"
	}
	w.put(opening)
	i := 0
	for part := range parts(v) {
		if i == 0 {
			w.put(first)
		} else {
			w.put(between)
		}
		if isObject {
			w.quoted(t.FieldName(i))
			w.put(": ")
		}
		w.value(part, partType(t, i), depth+1)
		i++
	}
	if i > 0 {
		w.put(last)
	}
	w.put(closing)
}

func hasNames(t *rt.Type) bool {
	for i := range t.Arity() {
		if t.FieldName(i) == "" {
			return false
		}
	}
	return true
}

func (w jsonWriter) quoted(text string) {
	start := len(w.buffer)
	w.put(`"`)
	for i := 0; i < len(text) && len(w.buffer)-start < textio.MaxItem; i++ {
		if c := text[i]; c >= ' ' && c != '"' && c != '\\' {
			w.buffer = append(w.buffer, c)
		} else if k := strings.IndexByte(jsonEscaped, c); k >= 0 {
			w.buffer = append(w.buffer, '\\', jsonEscapes[k])
		} else {
			w.buffer = fmt.Appendf(w.buffer, `\u%04x`, c)
		}
	}
	if w.put(`"`); len(w.buffer)-start > textio.MaxItem {
		w.cannotHold(rt.String(text), tooLong)
	}
}
