package datafile

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sol/sol/solrt/rt"
)

func FuzzTable(f *testing.F) {
	fuzzLoad(f, slices.Concat(headerCases, cellCases), formatCSV, formatTSV, formatFacts, formatEdges)
}

func FuzzJSON(f *testing.F) { fuzzLoad(f, jsonCases, formatJSON, formatJSONLines) }

func FuzzDOT(f *testing.F) { fuzzLoad(f, dotCases, formatDOT) }

func FuzzMatrixMarket(f *testing.F) { fuzzLoad(f, matrixCases, formatMatrix) }

func FuzzDIMACS(f *testing.F) { fuzzLoad(f, dimacsCases, formatDIMACS) }

func FuzzAdjacency(f *testing.F) { fuzzLoad(f, adjacencyCases, formatAdjacency) }

var largeRange = regexp.MustCompile(`(?s)[0-9０-９]{5}.*[~～〜∼.．]|[~～〜∼.．].*[0-9０-９]{5}`)

// fuzzLoad checks that a load gives a value of its type, or fails with a position.
func fuzzLoad(f *testing.F, seeds []fileCase, kinds ...format) {
	types := []*rt.Type{person, link, arc, point, anything, text, integer, weighted.row, module.row,
		rt.TupleType("a,b", char, rt.SetType(anything)), rt.TupleType("", boolean, person), rt.TupleType("", text, text, text)}
	add := func(name, content string, elem *rt.Type) {
		kind, _ := formatOf(strings.Fields(name)[0])
		if i := slices.Index(kinds, kind); i >= 0 && len(content) < 1000 {
			f.Add(content, uint8(i), uint8(max(0, slices.Index(types, elem))), uint8(0))
		}
	}
	for _, c := range seeds {
		add(c.call, c.content, c.into.row)
	}
	for _, c := range loadCases {
		add(c.name, c.content, c.elem)
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, content string, kindChoice, typeChoice, options uint8) {
		if largeRange.MatchString(content) && strings.ContainsAny(content, "{<⟨｛＜") {
			t.Skip("a large range is slow")
		}
		elem, header := types[int(typeChoice)%len(types)], Header(options%3)
		path := create(t, filepath.Join(folder, "a"), content)
		newLoad := func(m *rt.Machine) *job {
			j := newJob(m, "load", path, 0)
			j.format, j.stated = kinds[int(kindChoice)%len(kinds)], options/3%2 == 1
			return j
		}
		for _, load := range []func(m *rt.Machine) rt.Value{
			func(m *rt.Machine) rt.Value { return newLoad(m).loadValue(rt.SetType(elem), header) },
			func(m *rt.Machine) rt.Value {
				if elem.Arity() == 3 {
					family := m.NewFamily("", new(rt.Set), nil, nil)
					family.Adopt(newLoad(m).loadDraft(elem, header))
					return family.Triples().Value()
				}
				var pairs rt.Map
				if elem.Arity() == 2 {
					pairs.Adopt(newLoad(m).loadDraft(elem, header))
				}
				return pairs.Forward().Pairs().Value()
			},
		} {
			got := outcome(func(m *rt.Machine) string { return rt.Bool(rt.SetType(elem).Holds(load(m))).String() })
			if got != "true" && !agrees(got, "!, line ") && !agrees(got, "!cannot load…gzip") && !agrees(got, "!cannot load…compressed") &&
				!agrees(got, "!cannot load…loads ") {
				t.Error(got)
			}
		}
	})
}
