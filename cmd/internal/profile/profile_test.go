package profile

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	pprof "github.com/google/pprof/profile"

	"github.com/sol/sol/cmd/internal/compile"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

const source = `program p;
procedure outer;
  procedure inner; begin
    writeln(1) end;
begin
  inner end;
procedure leaf; begin
  writeln(2) end;
procedure a; begin leaf end; procedure ab; begin leaf end;
begin
  outer; a; ab
end.`

// at is a frame at a SOL line, in the Go method that begins at another.
func at(line int64, method string, start int64) pprof.Line {
	return pprof.Line{Line: line, Function: &pprof.Function{Name: "main.(*solPState)." + method, Filename: "module/p.sol", StartLine: start}}
}

func inGo(function, file string) pprof.Line {
	return pprof.Line{Line: 4, Function: &pprof.Function{Name: function, Filename: file}}
}

func madeUp(t *testing.T) *Profile {
	p, err := compile.Check("p.sol", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	count := &pprof.ValueType{Type: "samples", Unit: "count"}
	return &Profile{NewProgram(p, "p.sol", strings.Split(source, "\n"), false), &pprof.Profile{SampleType: []*pprof.ValueType{count}, Period: 1e7}}
}

// add adds samples of a stack, whose innermost frame comes first.
func (p *Profile) add(count int64, stack ...pprof.Line) {
	all, sample := p.samples, &pprof.Sample{Value: []int64{count}}
	for _, frame := range stack {
		frame.Function.ID = uint64(len(all.Function) + 1)
		location := &pprof.Location{ID: frame.Function.ID, Line: []pprof.Line{frame}}
		all.Function, all.Location = append(all.Function, frame.Function), append(all.Location, location)
		sample.Location = append(sample.Location, location)
	}
	all.Sample = append(all.Sample, sample)
}

func TestReport(t *testing.T) {
	p := madeUp(t)
	p.program.remarks = []opt.Remark{{Pos: ir.Pos{Line: 4, Col: 5}, Text: "hot"}, {Pos: ir.Pos{Line: 6, Col: 3}, Text: "cold"}}
	main := at(11, "main", 10)
	p.add(30, inGo("runtime.gcAssistAlloc", "mgc.go"), inGo("main.helper", "module/main.go"), at(4, "inner", 3), at(6, "outer", 2), main)
	p.add(10, at(4, "inner", 3), at(4, "inner", 3)) // the callers are on another goroutine
	p.add(25, at(8, "a", 9), main)                  // leaf is inlined
	p.add(15, at(9, "ab", 9), main)                 // two routines share the line
	p.add(12, inGo("runtime.gcDrain", "mgc.go"), inGo("runtime.gcBgMarkWorker", "mgc.go"))
	p.add(8, inGo("runtime.futex", "os.go"))
	want := `profile: 1.00 s of processor time in 100 samples

 40.0%  p.sol:4: writeln(1) end;
            col 5: hot
 25.0%  p.sol:8: writeln(2) end;
 15.0%  p.sol:9: procedure a; begin leaf end; procedure ab; begin leaf end;
 12.0%  (the garbage collector, in the background)
  8.0%  (Go code with no SOL line in sight)

   own  with callees  routine
 40.0%         40.0%  outer.inner
 25.0%         25.0%  leaf
 15.0%         15.0%  ab
  0.0%         80.0%  program p
  0.0%         40.0%  outer
  0.0%         25.0%  a
`
	if diff := cmp.Diff(want, p.Report()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestReportOfFewSamples(t *testing.T) {
	p := madeUp(t)
	if got := p.Report(); !strings.HasPrefix(got, "profile: no samples; the program ran too briefly") {
		t.Errorf("got %s", got)
	}
	for line := range int64(maxRows + 5) {
		p.add(1, at(line+1, "main", 10))
	}
	if got := p.Report(); !strings.Contains(got, "the shares are rough") || !strings.Contains(got, " 25.0%  (5 other lines)\n") {
		t.Errorf("got %s", got)
	}
}

func TestPprofFileHasSOLNames(t *testing.T) {
	p := madeUp(t)
	p.add(1, inGo("runtime.memmove", "memmove.s"), at(8, "a", 9))
	var file bytes.Buffer
	if err := p.WritePprof(&file); err != nil {
		t.Fatal(err)
	}
	read, err := pprof.Parse(&file)
	if err != nil {
		t.Fatal(err)
	}
	path, _ := filepath.Abs("p.sol")
	stack := read.Sample[0].Location
	if inner, outer := stack[0].Line[0], stack[1].Line[0]; inner.Function.Name != "runtime.memmove" ||
		outer.Function.Name != "leaf" || outer.Function.Filename != path || outer.Line != 8 {
		t.Errorf("got %v", read)
	}
}
