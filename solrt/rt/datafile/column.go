package datafile

import (
	"fmt"

	"github.com/sol/sol/solrt/rt"
)

// A column is a part of a row.
type column struct {
	name string
	t    *rt.Type
}

// columnsOf returns the columns for elements of type t.
func columnsOf(t *rt.Type) []column {
	if t.Kind() != rt.KindTuple {
		return []column{{"value", t}}
	}
	columns := make([]column, t.Arity())
	for i := range columns {
		if columns[i] = (column{t.FieldName(i), t.Field(i)}); columns[i].name == "" {
			columns[i].name = placeName(i)
		}
	}
	return columns
}

// placeName is the name in a header of a field that has none.
func placeName(i int) string { return fmt.Sprint("field", i+1) }

// namedRow gives the pairs or triples of a map their fields' names.
func namedRow(row *rt.Type) *rt.Type {
	if row.Arity() == 3 {
		return rt.TupleType("label,source,target", row.Field(0), row.Field(1), row.Field(2))
	}
	return rt.TupleType("source,target", row.Field(0), row.Field(1))
}

// noun names a value of type t for a message.
func noun(t *rt.Type) string {
	switch t.Kind() {
	case rt.KindAny:
		return "a value"
	case rt.KindInteger, rt.KindArray:
		return "an " + t.String()
	}
	return "a " + t.String()
}

// brief quotes text from a file for a message.
func brief(text []byte) string { return rt.String(string(text[:min(len(text), 200)])).Brief() }

// isText reports whether a column's name could pass for one of its cells.
func isText(t *rt.Type) bool {
	return t.Kind() == rt.KindString || t.Kind() == rt.KindChar || t.Kind() == rt.KindAny
}

func isNumber(t *rt.Type) bool { return t.Kind() == rt.KindInteger || t.Kind() == rt.KindReal }

func isCollection(t *rt.Type) bool { return t.Kind() == rt.KindSet || t.Kind() == rt.KindSeq }
