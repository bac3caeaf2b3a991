// Package datafile is load and save, for generated code: tables, JSON and the formats of graph tools.
// It is apart from package rt so that only the programs that use it link it.
//
// Like rt, it fails by a panic that [rt.Machine.Do] recovers.
package datafile

import (
	"path/filepath"
	"slices"
	"strings"
)

// A format is a name that load or save takes. The checker in the front end has the same list.
type format string

const (
	formatCSV       format = "csv"
	formatTSV       format = "tsv"
	formatFacts     format = "facts"
	formatEdges     format = "edges"
	formatAdjacency format = "adjacency"
	formatJSON      format = "json"
	formatJSONLines format = "jsonl"
	formatDOT       format = "dot"
	formatMatrix    format = "mtx"
	formatDIMACS    format = "dimacs"
)

var formats = []struct {
	format     format
	extensions []string
}{
	{formatCSV, []string{".csv"}},
	{formatTSV, []string{".tsv"}},
	{formatFacts, []string{".facts"}},
	{formatEdges, []string{".txt", ".edges", ".edgelist", ".el"}},
	{formatAdjacency, []string{".adjlist"}},
	{formatJSON, []string{".json"}},
	{formatJSONLines, []string{".jsonl", ".ndjson"}},
	{formatDOT, []string{".dot", ".gv"}},
	{formatMatrix, []string{".mtx"}},
	{formatDIMACS, []string{".gr", ".col", ".clq", ".dimacs"}},
}

// formatOf returns the format that a path's extension stands for, or "", and whether .gz follows that.
func formatOf(path string) (_ format, compressed bool) {
	name, compressed := strings.CutSuffix(strings.ToLower(path), ".gz")
	for _, f := range formats {
		if slices.Contains(f.extensions, filepath.Ext(name)) {
			return f.format, compressed
		}
	}
	return "", compressed
}

// formatsFor returns the names and the extensions of the formats that load or save knows.
func formatsFor(verb string) (names, extensions []string) {
	for _, f := range formats {
		if verb == "load" || f.format != formatMatrix && f.format != formatDIMACS {
			names, extensions = append(names, string(f.format)), append(extensions, f.extensions...)
		}
	}
	return names, extensions
}

// isSpreadsheet reports whether the format has quotes, a header when saved, and a guard against formulas.
func (f format) isSpreadsheet() bool { return f == formatCSV || f == formatTSV }

// isList reports whether blanks separate the format's fields.
func (f format) isList() bool { return f == formatEdges || f == formatAdjacency }

// isTable reports whether each row of the format is one element.
func (f format) isTable() bool { return f.isSpreadsheet() || f == formatFacts || f == formatEdges }

// separator returns what save puts between the cells of a row.
func (f format) separator() byte {
	switch {
	case f == formatCSV:
		return ','
	case f.isList():
		return ' '
	}
	return '\t'
}
