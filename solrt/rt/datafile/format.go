// Package datafile is load and save, for generated code: tables, JSON and Graphviz pictures.
// It is apart from package rt so that only the programs that use it link it.
//
// Like rt, it fails by a panic that [rt.Machine.Do] recovers.
package datafile

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/sol/sol/solrt/rt"
)

// A format is named by its extension.
type format string

const (
	formatCSV   format = ".csv"
	formatTSV   format = ".tsv"
	formatFacts format = ".facts"
	formatText  format = ".txt"
	formatEdges format = ".edges"
	formatJSON  format = ".json"
	formatDOT   format = ".dot"
)

// isSpreadsheet reports whether the format has quotes, a header when saved, and a guard against formulas.
func (f format) isSpreadsheet() bool { return f == formatCSV || f == formatTSV }

// isList reports whether blanks separate the format's fields.
func (f format) isList() bool { return f == formatText || f == formatEdges }

// A job is one load or save.
type job struct {
	m          *rt.Machine
	at         rt.Site
	verb, path string
	format     format
	compressed bool
}

func newJob(m *rt.Machine, verb, path string, at rt.Site) *job {
	j := &job{m: m, at: at, verb: verb, path: path}
	name, compressed := strings.CutSuffix(strings.ToLower(path), ".gz")
	switch j.format, j.compressed = format(filepath.Ext(name)), compressed; j.format {
	case formatCSV, formatTSV, formatFacts, formatText, formatEdges, formatJSON, formatDOT:
	default:
		last := map[string]string{"load": " or .json", "save": ", .json or .dot"}[verb]
		j.refuse("the name must end in .csv, .tsv, .facts, .txt, .edges%s, which .gz may follow", last)
	}
	m.Flush(at) // the program may have this very file open
	return j
}

func (j *job) prefix() string { return "cannot " + j.verb + " " + rt.String(j.path).String() + ": " }

// refuse fails for a reason that has no position in the file.
func (j *job) refuse(format string, args ...any) {
	rt.Fail(j.at, j.prefix()+fmt.Sprintf(format, args...))
}

// requireTable fails unless the format is a table, and a value of the kind has rows.
func (j *job) requireTable(kind rt.Kind) {
	if j.format == formatDOT {
		j.refuse("a .dot file is a picture of a map, and this is no map")
	}
	if kind != rt.KindSet && kind != rt.KindSeq {
		j.refuse("a table holds a set, a sequence or a map; .json holds any value")
	}
}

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
