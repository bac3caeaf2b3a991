package profile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	pprof "github.com/google/pprof/profile"
)

const (
	maxRows    = 15  // of each table
	maxText    = 120 // the code points shown of a line
	fewSamples = 50
)

// Two rows of the table of lines are not lines. They have numbers that no line has.
const (
	collectorRow = -1
	outsideRow   = -2
)

// A tally counts samples.
type tally struct {
	total      int64
	lines      map[int64]int64
	own, under map[*routine]int64
}

func (p *Profile) tally() tally {
	t := tally{lines: map[int64]int64{}, own: map[*routine]int64{}, under: map[*routine]int64{}}
	for _, sample := range p.samples.Sample {
		count, row := sample.Value[0], int64(outsideRow)
		active := map[*routine]bool{}
		for _, location := range sample.Location {
			for _, frame := range location.Line { // the innermost first
				if !isSOL(frame) {
					if row == outsideRow && isCollector(frame) {
						row = collectorRow
					}
					continue
				}
				r := p.program.routineAt(frame.Line, frame.Function)
				if len(active) == 0 {
					row = frame.Line
					t.own[r] += count
				}
				// If the line was inlined, the routine that it went into is in progress too.
				holder := p.program.routineAt(frame.Function.StartLine, frame.Function)
				maps.Copy(active, p.program.alwaysUnder(r))
				maps.Copy(active, p.program.alwaysUnder(holder))
			}
		}
		t.total += count
		t.lines[row] += count
		for r := range active {
			t.under[r] += count
		}
	}
	return t
}

func isCollector(frame pprof.Line) bool {
	return frame.Function != nil &&
		slices.Contains([]string{"runtime.gcBgMarkWorker", "runtime.bgsweep", "runtime.bgscavenge", "runtime._GC"}, frame.Function.Name)
}

func (t tally) share(count int64) string {
	return fmt.Sprintf("%5.1f%%", 100*float64(count)/float64(t.total))
}

// Report returns the hottest lines with their remarks, and then the time by routine.
func (p *Profile) Report() string {
	t, period := p.tally(), time.Duration(p.samples.Period)
	if t.total == 0 {
		return fmt.Sprintf("profile: no samples; the program ran too briefly, as one is taken for every %v of processor time\n", period)
	}
	var out strings.Builder
	fmt.Fprintf(&out, "profile: %.2f s of processor time in %s", (time.Duration(t.total) * period).Seconds(), plural(t.total, "sample"))
	if t.total < fewSamples {
		out.WriteString("; with so few, the shares are rough")
	}
	out.WriteString("\n\n")
	p.program.printLines(&out, t)
	printRoutines(&out, t)
	return out.String()
}

func (p *Program) printLines(out *strings.Builder, t tally) {
	rows := slices.SortedFunc(maps.Keys(t.lines), func(a, b int64) int { return cmp.Or(cmp.Compare(t.lines[b], t.lines[a]), cmp.Compare(a, b)) })
	var hidden, rest int64
	for i, row := range rows {
		share := t.share(t.lines[row])
		switch {
		case row == collectorRow:
			fmt.Fprintf(out, "%s  (the garbage collector, in the background)\n", share)
		case row == outsideRow:
			fmt.Fprintf(out, "%s  (Go code with no SOL line in sight)\n", share)
		case i >= maxRows:
			hidden, rest = hidden+1, rest+t.lines[row]
		default:
			fmt.Fprintf(out, "%s  %s:%d: %s\n", share, p.path, row, p.text(row))
			for _, r := range p.remarks {
				if int64(r.Pos.Line) == row {
					fmt.Fprintf(out, "            col %d: %s\n", r.Pos.Col, r.Text)
				}
			}
		}
	}
	if hidden > 0 {
		fmt.Fprintf(out, "%s  (%s)\n", t.share(rest), plural(hidden, "other line"))
	}
}

func (p *Program) text(line int64) string {
	if line < 1 || line > int64(len(p.lines)) {
		return ""
	}
	text := []rune(strings.TrimSpace(p.lines[line-1]))
	if len(text) > maxText {
		return string(text[:maxText]) + "…"
	}
	return string(text)
}

func printRoutines(out *strings.Builder, t tally) {
	rows := slices.SortedFunc(maps.Keys(t.under), func(a, b *routine) int {
		return cmp.Or(cmp.Compare(t.own[b], t.own[a]), cmp.Compare(t.under[b], t.under[a]), cmp.Compare(a.line, b.line), cmp.Compare(a.name, b.name))
	})
	if len(rows) == 0 {
		return
	}
	out.WriteString("\n   own  with callees  routine\n")
	for _, r := range rows[:min(len(rows), maxRows)] {
		fmt.Fprintf(out, "%s  %12s  %s\n", t.share(t.own[r]), t.share(t.under[r]), r.name)
	}
	if len(rows) > maxRows {
		fmt.Fprintf(out, "%22s(%s)\n", "", plural(int64(len(rows)-maxRows), "other routine"))
	}
}

func plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
