package datafile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

// A job is one load or save.
type job struct {
	m          *rt.Machine
	at         rt.Site
	verb, path string
	format     format
	stated     bool // whether an argument gave the format
	compressed bool
}

// newJob returns a job whose format, if it has one, comes from the path.
func newJob(m *rt.Machine, verb, path string, at rt.Site) *job {
	j := &job{m: m, at: at, verb: verb, path: path}
	j.format, j.compressed = formatOf(path)
	m.Flush(at) // the program may have this very file open
	return j
}

// as gives the job the format that an argument names.
func (j *job) as(name string) *job {
	if names, _ := formatsFor(j.verb); !slices.Contains(names, name) {
		j.refuse("%s has no format %s; its formats are %s", j.verb, brief([]byte(name)), strings.Join(names, ", "))
	}
	j.format, j.stated = format(name), true
	return j
}

// requireFormat fails unless the job has a format that it can use.
func (j *job) requireFormat() {
	names, extensions := formatsFor(j.verb)
	if slices.Contains(names, string(j.format)) {
		return
	}
	advice := "name the format, as in " + j.verb + `(path, x, "csv"); the formats are ` + strings.Join(names, ", ")
	if j.path == standardStream {
		j.refuse("a standard stream has no extension, so %s", advice)
	}
	j.refuse("the name must end in %s, which .gz may follow, or else %s", strings.Join(extensions, ", "), advice)
}

// requireRows fails unless a value of the kind has rows.
func (j *job) requireRows(kind rt.Kind) {
	if kind != rt.KindSet && kind != rt.KindSeq {
		j.refuse("the format %s holds a set, a sequence or a map; .json holds any value", j.format)
	}
}

func (j *job) prefix() string { return "cannot " + j.verb + " " + rt.String(j.path).String() + ": " }

// refuse fails for a reason that has no position in the file.
func (j *job) refuse(format string, args ...any) {
	rt.Fail(j.at, j.prefix()+fmt.Sprintf(format, args...))
}

// check fails if the system has reported an error.
func (j *job) check(err error) {
	if err != nil {
		rt.FailWith(j.at, j.prefix(), textio.Cause(err))
	}
}
