package judge

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// maxCandidates is how many edits are tried in one build.
const maxCandidates = 40

// An edit replaces source[from:to] with text.
type edit struct {
	from, to int
	text     string
}

func (e edit) saving() int { return e.to - e.from - len(e.text) }

func (e edit) overlaps(other edit) bool { return e.from < other.to && other.from < e.to }

// applyEdits makes edits that do not overlap.
func applyEdits(source string, edits ...edit) string {
	for _, e := range slices.SortedFunc(slices.Values(edits), func(a, b edit) int { return b.from - a.from }) {
		source = source[:e.from] + e.text + source[e.to:]
	}
	return source
}

// shrink makes source smaller for as long as it is valid, which is cheap to ask, and still differs,
// which costs a build and so is asked of many valid sources at once.
func shrink(source string, valid func(string) bool, stillDiffer func([]string) []bool) string {
	// An edit that was useless in the first pass may work once the rest has gone.
	return shrinkPass(shrinkPass(source, valid, stillDiffer), valid, stillDiffer)
}

func shrinkPass(source string, valid func(string) bool, stillDiffer func([]string) []bool) string {
	useless := map[[2]string]bool{} // what was replaced, and by what
	for {
		all := slices.Concat(lineEdits(source), statementEdits(source), bracketEdits(source))
		slices.SortStableFunc(all, func(a, b edit) int { return cmp.Compare(b.saving(), a.saving()) })
		key := func(e edit) [2]string { return [2]string{source[e.from:e.to], e.text} }

		// Edits that overlap wait for a later round: the larger one may make them needless.
		var edits []edit
		var candidates []string
		for _, e := range all {
			if len(edits) == maxCandidates || e.saving() <= 0 || useless[key(e)] || slices.ContainsFunc(edits, e.overlaps) {
				continue
			}
			if smaller := applyEdits(source, e); valid(smaller) {
				edits, candidates = append(edits, e), append(candidates, smaller)
			}
		}
		if len(edits) == 0 {
			return source
		}

		// The edits that work alone mostly work together: take the longest run of them that does.
		var together []edit
		var combined []string
		for i, differs := range stillDiffer(candidates) {
			if !differs {
				useless[key(edits[i])] = true
			} else if smaller := applyEdits(source, append(together, edits[i])...); valid(smaller) {
				together, combined = append(together, edits[i]), append(combined, smaller)
			}
		}
		if len(combined) == 0 {
			continue
		}
		source = combined[0]
		if last := combined[len(combined)-1:]; len(combined) > 1 && stillDiffer(last)[0] {
			source = last[0]
		} else if len(combined) > 2 {
			for i, differs := range stillDiffer(combined[1 : len(combined)-1]) {
				if differs {
					source = combined[1+i]
				}
			}
		}
	}
}

var (
	continuation = regexp.MustCompile(`^\s*(elif|else)\b`)
	closing      = regexp.MustCompile(`^\s*(od|fi|end|esac|until)\b`)
	heading      = regexp.MustCompile(`^\s*(procedure|function)\b`)
)

// lineEdits drop a statement or declaration with all that is nested in it, drop a few in a row,
// or put the body of a statement in its place.
func lineEdits(source string) []edit {
	lines := strings.SplitAfter(source, "\n")
	starts := []int{0}
	for _, line := range lines {
		starts = append(starts, starts[len(starts)-1]+len(line))
	}
	margin := func(i int) int { return len(lines[i]) - len(strings.TrimLeft(lines[i], " ")) }
	// after is the line that follows what begins at line i.
	after := func(i int) int {
		routine := heading.MatchString(lines[i]) && !strings.HasSuffix(lines[i], "end;\n")
		for j := i + 1; j < len(lines); j++ {
			switch {
			case margin(j) == margin(i) && closing.MatchString(lines[j]):
				return j + 1
			case routine, margin(j) > margin(i), margin(j) == margin(i) && continuation.MatchString(lines[j]):
			default:
				return j
			}
		}
		return len(lines)
	}

	var edits []edit
	for i := range lines {
		end := after(i)
		edits = append(edits, edit{starts[i], starts[end], ""})
		if end-i > 2 {
			body := strings.ReplaceAll("\n"+source[starts[i+1]:starts[end-1]], "\n  ", "\n")
			edits = append(edits, edit{starts[i], starts[end], body[1:]})
		}
		for n := 2; n <= 6 && end < len(lines) && margin(end) == margin(i); n++ {
			if end = after(end); n%3 == 0 {
				edits = append(edits, edit{starts[i], starts[end], ""})
			}
		}
	}
	return edits
}

var (
	simpleStatement = regexp.MustCompile(`[^;\n]+; |; [^;\n]+`)
	printedVariable = regexp.MustCompile(`\w+, " ", |, " ", \w+\);`)
)

// statementEdits drop one of the statements on a line, or one of the variables that it prints.
func statementEdits(source string) []edit {
	var edits []edit
	for _, at := range printedVariable.FindAllStringIndex(source, -1) {
		edits = append(edits, edit{at[0], at[0] + len(strings.TrimSuffix(source[at[0]:at[1]], ");")), ""})
	}
	for from := 0; ; {
		at := simpleStatement.FindStringIndex(source[from:])
		if at == nil {
			return edits
		}
		text := strings.TrimLeft(source[from+at[0]:from+at[1]], " ")
		edits = append(edits, edit{from + at[1] - len(text), from + at[1], ""})
		from += at[1] - 2 // the same semicolon may begin the next
	}
}

// bracketEdits replace what stands in brackets with a constant or with a bracketed part of it.
// They know nothing of types or quotes: an edit that makes no sense is not valid.
func bracketEdits(source string) []edit {
	var edits, groups []edit
	var open []int
	for i, c := range source {
		switch {
		case c == '(' || c == '{':
			open = append(open, i)
		case (c == ')' || c == '}') && len(open) > 0:
			group := edit{from: open[len(open)-1], to: i + 1}
			open = open[:len(open)-1]
			if group.saving() < 12 {
				continue
			}
			texts := []string{"(1)", "(true)", "(false)", "{1}"}
			for _, inner := range groups {
				if inner.from > group.from {
					texts = append(texts, source[inner.from:inner.to])
				}
			}
			for _, text := range texts {
				edits = append(edits, edit{group.from, group.to, text})
			}
			groups = append(groups, group)
		}
	}
	return edits
}

func TestShrink(t *testing.T) {
	const source = `program p;
var i : integer;
var S : setof integer;
procedure unused();
begin
  writeln(S);
end;
begin
  S ← {1, 2, 3};
  for k ← 1 to 3 do
    if (k > 0) and (card(S) > 0) then
      S ← S ∪ {k}; i ← 40; writeln(S);
    fi;
  od;
  i ← i + 2;
  writeln(i);
  unused();
end.
`
	const want = "program p;\nvar i : integer;\nbegin\n  i ← 40;\n  i ← i + 2;\n  writeln(i);\nend.\n"
	valid := func(source string) bool {
		_, err := newSubject("p", source)
		return err == nil
	}
	prints42 := func(sources []string) (found []bool) {
		for _, source := range sources {
			s, _ := newSubject("p", source)
			found = append(found, strings.Contains(s.want.stdout, "42"))
		}
		return found
	}
	if got := shrink(source, valid, prints42); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
