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

// Load returns a file's contents as a value of type t, with symbols where t has them.
func Load(m *rt.Machine, path string, t *rt.Type, header Header, at rt.Site) rt.Value {
	return newJob(m, "load", path, at).loadValue(t, header)
}

// LoadAs is like [Load], for a file of the named format.
func LoadAs(m *rt.Machine, path string, t *rt.Type, format string, header Header, at rt.Site) rt.Value {
	return newJob(m, "load", path, at).as(format).loadValue(t, header)
}

// LoadMap replaces the pairs, of type row, of the map that open returns. It calls open only on success.
func LoadMap(m *rt.Machine, path string, open func() *rt.Map, row *rt.Type, header Header, at rt.Site) {
	draft := newJob(m, "load", path, at).loadDraft(row, header)
	open().Adopt(draft)
}

// LoadMapAs is like [LoadMap], for a file of the named format.
func LoadMapAs(m *rt.Machine, path string, open func() *rt.Map, row *rt.Type, format string, header Header, at rt.Site) {
	draft := newJob(m, "load", path, at).as(format).loadDraft(row, header)
	open().Adopt(draft)
}

// LoadFamily replaces the triples, of type row, of a labelled map.
func LoadFamily(m *rt.Machine, path string, f *rt.Family, row *rt.Type, header Header, at rt.Site) {
	f.Adopt(newJob(m, "load", path, at).loadDraft(row, header))
}

// LoadFamilyAs is like [LoadFamily], for a file of the named format.
func LoadFamilyAs(m *rt.Machine, path string, f *rt.Family, row *rt.Type, format string, header Header, at rt.Site) {
	f.Adopt(newJob(m, "load", path, at).as(format).loadDraft(row, header))
}

func (j *job) loadValue(t *rt.Type, header Header) (v rt.Value) {
	if isCollection(t) {
		into := newCollectionSink(t)
		j.read(func(in *input) { readRows(in, into, header) })
		return into.elements.value()
	}
	if j.requireFormat(); j.format != formatJSON {
		j.requireRows(t.Kind())
	}
	j.read(func(in *input) {
		r := newJSONReader(in)
		v = r.value(t, 0)
		r.end()
	})
	return t.Encode(v)
}

func (j *job) loadDraft(row *rt.Type, header Header) *rt.Draft {
	into := newMapSink(namedRow(row))
	j.read(func(in *input) { readRows(in, into, header) })
	return into.draft
}

// readRows passes the input to the reader of its format.
func readRows(in *input, into *sink, header Header) {
	if len(into.columns) > 1 && hasMatrixBanner(in) {
		in.format = formatMatrix
	}
	switch in.requireFormat(); in.format {
	case formatJSON:
		readJSON(in, into)
	case formatJSONLines:
		newJSONReader(in).stream(into)
	case formatAdjacency:
		readAdjacency(newEdgeReader(in, into), header)
	case formatDOT:
		readDOT(newEdgeReader(in, into))
	case formatMatrix:
		readMatrix(newEdgeReader(in, into))
	case formatDIMACS:
		readDIMACS(newEdgeReader(in, into))
	default:
		readTable(in, into, header)
	}
}
