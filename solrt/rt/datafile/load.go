package datafile

import "github.com/sol/sol/solrt/rt"

// A Header says whether a table starts with a header.
type Header uint8

const (
	// Guess leaves it to the file.
	Guess Header = iota
	headerPresent
	headerAbsent
)

// HeaderIf returns the Header for the third argument of load.
func HeaderIf(present bool) Header {
	if present {
		return headerPresent
	}
	return headerAbsent
}

// Load returns a file's contents as a value of type t.
func Load(m *rt.Machine, path string, t *rt.Type, header Header, at rt.Site) rt.Value {
	j := newLoad(m, path, at)
	if j.format != formatJSON {
		j.requireTable(t.Kind())
	}
	in := j.open()
	defer in.close()
	if j.format == formatJSON {
		r := newJSONReader(in)
		v := r.value(t, 0)
		r.end()
		return v
	}
	elements, isTuple := collector{kind: t.Kind()}, t.Elem().Kind() == rt.KindTuple
	readTable(in, columnsOf(t.Elem()), header, isTuple || t.Kind() == rt.KindSeq, func(row []rt.Value) {
		if isTuple {
			elements.add(rt.Tuple(row...))
		} else {
			elements.add(row[0])
		}
	})
	return elements.value()
}

// LoadMap replaces the pairs, of type row, of the map that open returns. It calls open only on success.
func LoadMap(m *rt.Machine, path string, open func() *rt.Map, row *rt.Type, header Header, at rt.Site) {
	draft := loadDraft(newLoad(m, path, at), namedRow(row), header)
	open().Adopt(draft)
}

// LoadFamily replaces the triples, of type row, of a labelled map.
func LoadFamily(m *rt.Machine, path string, f *rt.Family, row *rt.Type, header Header, at rt.Site) {
	f.Adopt(loadDraft(newLoad(m, path, at), namedRow(row), header))
}

func newLoad(m *rt.Machine, path string, at rt.Site) *job {
	j := newJob(m, "load", path, at)
	if j.format == formatDOT {
		j.refuse("a .dot file is a picture, which can only be saved")
	}
	return j
}

func loadDraft(j *job, row *rt.Type, header Header) *rt.Draft {
	in := j.open()
	defer in.close()
	draft := new(rt.Draft)
	switch {
	case j.format == formatJSON:
		newJSONReader(in).relation(draft, row)
	case row.Arity() == 2:
		// The draft shares equal strings itself.
		readTable(in, columnsOf(row), header, false, func(row []rt.Value) { draft.Add(row[0], row[1]) })
	default:
		readTable(in, columnsOf(row), header, true, func(row []rt.Value) { draft.Member(row[0]).Add(row[1], row[2]) })
	}
	return draft
}

// A collector builds a set or a sequence.
type collector struct {
	kind rt.Kind
	set  rt.Set
	seq  rt.Seq
}

func (c *collector) add(v rt.Value) {
	if c.kind == rt.KindSet {
		c.set.Add(v)
	} else {
		c.seq.Push(v)
	}
}

func (c *collector) value() rt.Value {
	if c.kind == rt.KindSet {
		return c.set.Yield().Value()
	}
	return c.seq.Yield().Value()
}
