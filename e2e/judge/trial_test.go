package judge

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/sol/sol/e2e/internal/batch"
	"github.com/sol/sol/e2e/internal/cases"
	"github.com/sol/sol/e2e/internal/interp"
	"github.com/sol/sol/e2e/internal/randprog"
	"github.com/sol/sol/frontend"
)

// An outcome is all that the implementations must agree on. Which failure is reported is not fixed.
type outcome struct {
	stdout string
	status int
	failed bool
}

// A subject is a program with what the interpreter makes of it.
type subject struct {
	name, source string
	want         outcome
	failure      *interp.Failure
}

func newSubject(name, source string) (*subject, error) {
	s := &subject{name: name, source: source}
	p, diagnostics := frontend.Compile(cases.ProgramFile, []byte(source))
	if len(diagnostics) > 0 {
		return s, batch.Rejection(diagnostics)
	}
	result, err := interp.Run(p, interp.Config{Stdin: randprog.Stdin, Args: randprog.Args, Steps: randprog.Steps})
	s.want, s.failure = outcome{result.Stdout, result.Status, result.Failure != nil}, result.Failure
	return s, err
}

// A trial is a subject compiled at one level and run.
type trial struct {
	*subject
	optimise bool
	report   string // the failure that it must report, if that is fixed

	got    outcome
	stderr string
	err    error // why it was not built, or did not end
}

var (
	failureLine = regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(cases.ProgramFile) + `:\d+:\d+: `)
	position    = regexp.MustCompile(regexp.QuoteMeta(cases.ProgramFile) + `:(\d+):`)
	readsInput  = regexp.MustCompile(`\b(read|eof)`)
	crashLine   = regexp.MustCompile(`(?m)^(panic:|fatal error:|goroutine \d+)|runtime error:`)
)

func (tr *trial) record(result batch.Result, err error) {
	tr.got = outcome{result.Stdout, result.Status, failureLine.MatchString(result.Stderr)}
	tr.stderr, tr.err = result.Stderr, err
}

type verdict string

const (
	agrees      verdict = "agrees"
	notBuilt    verdict = "is not built"
	hangs       verdict = "does not end"
	crashes     verdict = "crashes"
	wrongEnding verdict = "ends differently"
	wrongOutput verdict = "prints something else"
	wrongReport verdict = "reports its failure differently"
)

func (tr *trial) verdict() verdict {
	switch {
	case errors.Is(tr.err, batch.ErrTimeout):
		return hangs
	case tr.err != nil:
		return notBuilt
	case crashLine.MatchString(tr.stderr):
		return crashes
	case tr.got.stdout != tr.want.stdout:
		return wrongOutput
	case tr.got != tr.want:
		return wrongEnding
	case !strings.HasSuffix(tr.stderr, tr.report):
		return wrongReport
	}
	return agrees
}

// fixedReport returns the message and the calls of the trial's failure, if they come from a line that can fail in one
// way only. The interpreter has no such report, so the two levels are held to each other.
func (tr *trial) fixedReport() string {
	at := failureLine.FindStringIndex(tr.stderr)
	if at == nil || tr.verdict() != agrees {
		return ""
	}
	report := tr.stderr[at[0]:]
	positions := position.FindAllStringSubmatch(report, -1)
	outermost, _ := strconv.Atoi(positions[len(positions)-1][1])
	if !strings.HasSuffix(strings.Split(tr.source, "\n")[outermost-1], randprog.OneWay) {
		return ""
	}
	return report
}

func (tr *trial) level() string {
	if tr.optimise {
		return "opt"
	}
	return "O0"
}

func (tr *trial) explain() string {
	if tr.err != nil {
		return fmt.Sprintf("%s: %.1500s", tr.verdict(), tr.err)
	}
	text := fmt.Sprintf("%s: status %d, want %d", tr.verdict(), tr.got.status, tr.want.status)
	if got, want := tr.got.stdout, tr.want.stdout; got != want {
		at := 0
		for at < min(len(got), len(want)) && got[at] == want[at] {
			at++
		}
		from := max(0, at-30)
		text += fmt.Sprintf("\noutput line %d: got %.90q, want %.90q", 1+strings.Count(got[:at], "\n"), got[from:], want[from:])
	}
	if tr.verdict() == wrongReport {
		text += "\nwithout the optimiser: " + tr.report
	}
	if tr.failure != nil {
		text += fmt.Sprintf("\nthe interpreter fails at %d:%d: %s", tr.failure.Pos.Line, tr.failure.Pos.Col, tr.failure.Reason)
	}
	return strings.TrimSpace(fmt.Sprintf("%s\n%.1000s", text, tr.stderr))
}

// archive is the trial as a case that expects what the interpreter did.
func (tr *trial) archive() string {
	lines := strings.Split(tr.source, "\n")
	head := "# " + strings.ReplaceAll(tr.level()+": "+tr.explain(), "\n", "\n# ") + "\n"
	if tr.failure != nil {
		lines[tr.failure.Pos.Line-1] += " /* FAILS */"
	} else if tr.want.status != 0 {
		head += fmt.Sprintf("status: %d\n", tr.want.status)
	}
	if strings.Contains(tr.source, "arg") {
		head += "-- args --\n" + strings.Join(randprog.Args, " ") + "\n"
	}
	if readsInput.MatchString(tr.source) {
		head += "-- stdin --\n" + randprog.Stdin
	}
	if out := tr.want.stdout; out != "" && !strings.HasSuffix(out, "\n") {
		head = "# The output lacks its last newline, which a case cannot say: end it with a writeln.\n" + head
	}
	return head + "-- " + cases.ProgramFile + " --\n" + strings.Join(lines, "\n") + "-- stdout --\n" + tr.want.stdout
}

func TestVerdicts(t *testing.T) {
	s, err := newSubject("p", "program p;\nvar i : integer;\nbegin writeln(7);\ni ← 1 div i\nend.\n")
	if err != nil {
		t.Fatal(err)
	}
	const failure = "prog.sol:4:7: division by zero\n"
	for _, test := range []struct {
		result batch.Result
		err    error
		want   verdict
	}{
		{batch.Result{Stdout: "7\n", Stderr: failure, Status: 1}, nil, agrees},
		{batch.Result{Stdout: "8\n", Stderr: failure, Status: 1}, nil, wrongOutput},
		{batch.Result{Stdout: "7\n"}, nil, wrongEnding},
		{batch.Result{Stdout: "7\n", Status: 1}, nil, wrongEnding},
		{batch.Result{Stdout: "7\n", Stderr: "panic: oops\n", Status: 2}, nil, crashes},
		{batch.Result{}, batch.ErrTimeout, hangs},
		{batch.Result{}, errors.New("undefined: x"), notBuilt},
	} {
		tr := &trial{subject: s}
		tr.record(test.result, test.err)
		if got := tr.verdict(); got != test.want {
			t.Errorf("%+v, %v: %s, want %s", test.result, test.err, got, test.want)
		}
		c, err := cases.Parse("p", []byte(tr.archive()))
		if err == nil {
			err = c.CheckRun("7\n", failure, 1)
		}
		if err != nil {
			t.Errorf("the case does not accept a right run: %v\n%s", err, tr.archive())
		}
	}
}
