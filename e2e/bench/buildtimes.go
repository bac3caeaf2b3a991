package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"strings"
)

// A trial is a command to time, after the edit that it is to react to.
type trial struct {
	title string
	file  string
	text  func(salt int) string // nil leaves the file as it is
	cmd   func() *exec.Cmd
	base  int // the trial that it is compared with
	best  sample
}

// buildTimes prints how long it takes from an edit to a finished run or build.
func (l *lab) buildTimes(w io.Writer) error {
	program := func(lines int) func(int) string {
		return func(salt int) string { return generated(lines, salt) }
	}
	goRun := func() *exec.Cmd {
		cmd := exec.Command("go", "run", "hello.go")
		cmd.Dir = l.dir
		return cmd
	}
	solRun := func() *exec.Cmd { return l.command(sol, "run", "edited.sol") }
	solBuild := func() *exec.Cmd { return l.command(sol, "build", "long.sol") }
	trials := []*trial{
		{title: "go run, a changed hello world", file: "hello.go", text: hello, cmd: goRun},
		{title: "sol run, 50 lines, changed", file: "edited.sol", text: program(50), cmd: solRun},
		{title: "sol run, 50 lines, unchanged", cmd: solRun},
		{title: "sol build, 500 lines", file: "long.sol", text: program(500), cmd: solBuild, base: 3},
		{title: "sol build, 5,000 lines", file: "long.sol", text: program(5000), cmd: solBuild, base: 3},
	}

	// The first round only fills Go's cache with the libraries.
	for round := range 1 + l.runs {
		for _, t := range trials {
			if t.text != nil {
				if err := l.write(t.file, []byte(t.text(rand.IntN(1e9)))); err != nil {
					return err
				}
			}
			s, err := measure(t.cmd())
			if err != nil {
				return err
			}
			if round > 0 {
				t.best = faster(t.best, s)
			}
		}
	}
	fmt.Fprintf(w, "%-32s%8s%8s\n", "", "s", "ratio")
	for _, t := range trials {
		fmt.Fprintf(w, "%-32s%8.3f%8.2f\n", t.title, t.best.seconds, t.best.seconds/trials[t.base].best.seconds)
	}
	return nil
}

func hello(salt int) string {
	return fmt.Sprintf("package main\n\nimport \"fmt\"\n\nfunc main() { fmt.Println(\"hello\", %d) }\n", salt)
}

const routine = `function step%d(n : integer) : integer;
var Seen, Work : setof integer; v : integer;
begin
  Work ← {x ∈ N | x mod %d = n mod 2};
  while Work ≠ ∅ do
    v ← getel(Work); Seen ← Seen ∪ {v};
    Work ← Work ∪ (A*(v) - Seen)
  od;
  if ∃(x ∈ Seen)(x > n) then addmap A(n) = card(Seen) fi;
  return card({[x, y] | x ∈ Seen, y ∈ A*(x), x < y})
end;
`

// generated returns a program of about that many lines, which differs with salt.
func generated(lines, salt int) string {
	var routines, calls strings.Builder
	for i := range max((lines-7)/(strings.Count(routine, "\n")+1), 1) {
		fmt.Fprintf(&routines, routine, i, i+2)
		fmt.Fprintf(&calls, "  total ← total + step%d(%d);\n", i, i%20)
	}
	return fmt.Sprintf(`program generated;
var N : setof integer; total : integer;
map A : N → N;
%sbegin
  for i ← 1 to 20 do addmap A(i) = i * i mod 21 od;
%s  writeln(total + %d)
end.
`, &routines, &calls, salt)
}
