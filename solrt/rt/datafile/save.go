package datafile

import (
	"iter"

	"github.com/sol/sol/solrt/rt"
)

// rows yields the values of each row in ascending order, in a slice that it uses again.
type rows = iter.Seq[[]rt.Value]

// Save writes v, a value of type t, to a file.
func Save(m *rt.Machine, path string, v rt.Value, t *rt.Type, at rt.Site) {
	newJob(m, "save", path, at).saveValue(v, t)
}

// SaveAs is like [Save], in the named format.
func SaveAs(m *rt.Machine, path string, v rt.Value, t *rt.Type, format string, at rt.Site) {
	newJob(m, "save", path, at).as(format).saveValue(v, t)
}

// SaveMap writes the pairs, of type row, of a map or its inverse.
func SaveMap(m *rt.Machine, path string, v rt.View, row *rt.Type, at rt.Site) {
	newJob(m, "save", path, at).saveMap(v, row)
}

// SaveMapAs is like [SaveMap], in the named format.
func SaveMapAs(m *rt.Machine, path string, v rt.View, row *rt.Type, format string, at rt.Site) {
	newJob(m, "save", path, at).as(format).saveMap(v, row)
}

// SaveFamily writes the triples, of type row, of a labelled map.
func SaveFamily(m *rt.Machine, path string, f *rt.Family, row *rt.Type, at rt.Site) {
	newJob(m, "save", path, at).saveFamily(f, row)
}

// SaveFamilyAs is like [SaveFamily], in the named format.
func SaveFamilyAs(m *rt.Machine, path string, f *rt.Family, row *rt.Type, format string, at rt.Site) {
	newJob(m, "save", path, at).as(format).saveFamily(f, row)
}

func (j *job) saveValue(v rt.Value, t *rt.Type) {
	switch j.requireFormat(); j.format {
	case formatJSON:
		j.replace(func(out *output) { jsonWriter{out}.document(v, t) })
		return
	case formatDOT:
		j.refuse("a .dot file is a picture of a map, and this is no map")
	}
	j.requireRows(v.Kind())
	elem := partType(t, 0)
	j.replace(func(out *output) {
		switch j.format {
		case formatJSONLines:
			jsonWriter{out}.elementLines(v, elem)
		case formatAdjacency:
			writeAdjacency(out, columnsOf(elem), rt.Set{}, elementRows(v, elem))
		default:
			writeTable(out, columnsOf(elem), elementRows(v, elem))
		}
	})
}

func (j *job) saveMap(v rt.View, row *rt.Type) {
	v = v.Decoded()
	j.saveRelation(namedRow(row), v.Nodes, func(yield func([]rt.Value) bool) {
		yieldPairs(v, make([]rt.Value, 2), yield)
	})
}

func (j *job) saveFamily(f *rt.Family, row *rt.Type) {
	f = f.Decoded()
	j.saveRelation(namedRow(row), f.Nodes, func(yield func([]rt.Value) bool) {
		triple := make([]rt.Value, 3)
		for labels := f.Labels().Ascending(); labels.More(); {
			if triple[0] = labels.Next(); !yieldPairs(f.Get(triple[0]).Forward(), triple, yield) {
				return
			}
		}
	})
}

func (j *job) saveRelation(row *rt.Type, nodes func() rt.Set, all rows) {
	j.requireFormat()
	j.replace(func(out *output) {
		switch j.format {
		case formatJSON:
			jsonWriter{out}.relation(row, all)
		case formatJSONLines:
			jsonWriter{out}.relationLines(row, all)
		case formatDOT:
			writeGraph(out, nodes(), all)
		case formatAdjacency:
			writeAdjacency(out, columnsOf(row), nodes(), all)
		default:
			writeTable(out, columnsOf(row), all)
		}
	})
}

// yieldPairs yields row with each pair of a view in its last two places.
func yieldPairs(v rt.View, row []rt.Value, yield func([]rt.Value) bool) bool {
	pair := row[len(row)-2:]
	for sources := v.Sources().Ascending(); sources.More(); {
		pair[0] = sources.Next()
		for targets := v.Images(pair[0]).Ascending(); targets.More(); {
			if pair[1] = targets.Next(); !yield(row) {
				return false
			}
		}
	}
	return true
}

func elementRows(v rt.Value, elem *rt.Type) rows {
	return func(yield func([]rt.Value) bool) {
		row := make([]rt.Value, len(columnsOf(elem)))
		for e := range parts(v) {
			if row[0] = e; elem.Kind() == rt.KindTuple {
				for i := range row {
					row[i] = e.Field(i)
				}
			}
			if !yield(row) {
				return
			}
		}
	}
}

// parts yields the parts of a composite value in order.
func parts(v rt.Value) iter.Seq[rt.Value] {
	return func(yield func(rt.Value) bool) {
		var it rt.Iter
		switch v.Kind() {
		case rt.KindSet:
			it = v.Set().Ascending()
		case rt.KindSeq:
			it = v.Seq().Elements()
		default:
			for i := 0; i < v.Arity() && yield(v.Field(i)); i++ {
			}
		}
		for it.More() && yield(it.Next()) {
		}
	}
}

// partType returns the type of part i of a composite value of type t.
func partType(t *rt.Type, i int) *rt.Type {
	switch t.Kind() {
	case rt.KindAny:
		return t
	case rt.KindTuple:
		return t.Field(i)
	}
	return t.Elem()
}
