package datafile

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/sol/sol/solrt/rt"
)

// A fileCase is a file, how it is loaded, and the result.
type fileCase struct {
	call    string // the file's name, and then any further arguments of load: "a.txt edges true"
	content string
	into    target
	want    string // as for agrees, with no blanks next to brackets. " warning: " and the pieces of one may follow
}

// A target is the type of a sequence's elements, or of a map's rows.
type target struct {
	row   *rt.Type
	isMap bool
}

func seqOf(elem *rt.Type) target { return target{row: elem} }

func mapOf(fields ...*rt.Type) target { return target{rt.TupleType("", fields...), true} }

var (
	arcs, links, people = seqOf(arc), seqOf(link), seqOf(person)
	words, integers     = seqOf(text), seqOf(integer)
	weighted            = seqOf(rt.TupleType("u,v,w", integer, integer, real))
)

// loadMap returns a map's rows, its first set and its second.
func loadMap(m *rt.Machine, path string, row *rt.Type, format string, header Header) string {
	var domain, rng, labels, rows rt.Set
	if row.Arity() == 3 {
		f := m.NewFamily("f", &labels, &domain, &rng)
		LoadFamily(m, path, f, row, header, 0)
		rows = f.Triples()
	} else {
		f := m.NewMap("f", &domain, &rng)
		if open := func() *rt.Map { return f }; format == "" {
			LoadMap(m, path, open, row, header, 0)
		} else {
			LoadMapAs(m, path, open, row, format, header, 0)
		}
		rows = f.Forward().Pairs()
	}
	return rows.Value().String() + " " + domain.Value().String() + " " + rng.Value().String()
}

var tighten = strings.NewReplacer("[ ", "[", " ]", "]", "{ }", "{}", "{ ", "{", " }", "}", "<< >>", "<<>>", "<< ", "<<", " >>", ">>")

// load returns the outcome, and what was written to standard error.
func (c fileCase) load(t *testing.T, folder string) (result, warnings string) {
	arguments := strings.Fields(c.call)
	path, format, header := create(t, filepath.Join(folder, arguments[0]), c.content), "", Guess
	for _, argument := range arguments[1:] {
		if argument == "true" || argument == "false" {
			header = HeaderIf(argument == "true")
		} else {
			format = argument
		}
	}
	var stderr strings.Builder
	result = outcome(func(m *rt.Machine) string {
		m.SetStreams(nil, nil, &stderr)
		switch {
		case c.into.isMap:
			return tighten.Replace(loadMap(m, path, c.into.row, format, header))
		case format != "":
			return tighten.Replace(LoadAs(m, path, rt.SeqType(c.into.row), format, header, 0).String())
		}
		return tighten.Replace(Load(m, path, rt.SeqType(c.into.row), header, 0).String())
	})
	return result, stderr.String()
}

func runCases(t *testing.T, cases []fileCase) {
	folder := t.TempDir()
	for _, c := range cases {
		got, warnings := c.load(t, folder)
		want, warning, warns := strings.Cut(c.want, " warning: ")
		if !agrees(got, want) || strings.Count(warnings, "\n") != int(rt.Ord(warns)) || warns && !agrees("!"+warnings, "!warning: …"+warning) {
			t.Errorf("%s %.100q:\n got %.300s %s\nwant %.300s", c.call, c.content, got, warnings, c.want)
		}
	}
}
