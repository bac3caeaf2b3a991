package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/e2e/internal/batch"
)

// TestDocs runs every complete program in the documentation: a sol block that starts with "program" or
// a comment. The blocks that follow it give its input, if any, and its output: standard output and then
// standard error, where the file is named after the program. With no output block it must print nothing.
func TestDocs(t *testing.T) {
	t.Parallel()
	pages, err := filepath.Glob("../docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	var s suite
	for _, page := range append(pages, "../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Error(err)
		}
		for _, e := range docExamples(string(text)) {
			for _, optimise := range []bool{true, false} {
				source := batch.Source{File: e.File, Text: []byte(e.Source), Optimise: optimise}
				s.add(t, fmt.Sprintf("%s:%d", filepath.Base(page), e.Line), source, e.check)
			}
		}
	}
	s.build(t)
}

type docExample struct {
	Line                        int
	File, Source, Input, Output string
}

func (e docExample) check(t *testing.T, p *batch.Program) {
	got, err := p.Run(batch.Input{Stdin: e.Input, Dir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	// A fenced block cannot show that its last line is unfinished.
	want, printed := strings.TrimSuffix(e.Output, "\n"), strings.TrimSuffix(got.Stdout+got.Stderr, "\n")
	if diff := cmp.Diff(want, printed); diff != "" {
		t.Errorf("output (-want +got):\n%s", diff)
	}
}

var (
	completeProgram = regexp.MustCompile(`^\s*(program\b|/\*|//)`)
	programHeading  = regexp.MustCompile(`(?m)^\s*program\s+([\pL\pN_]+)\s*;`)
)

func docExamples(page string) (examples []docExample) {
	blocks := fencedBlocks(page)
	for i, b := range blocks {
		if b.language != "sol" || !completeProgram.MatchString(b.text) {
			continue
		}
		e := docExample{Line: b.line, File: "prog.sol", Source: b.text}
		if match := programHeading.FindStringSubmatch(b.text); match != nil {
			e.File = match[1] + ".sol"
		}
		for _, next := range blocks[i+1:] {
			if next.language == "input" {
				e.Input = next.text
			} else if next.language == "output" {
				e.Output = next.text
			}
			if next.language == "output" || next.language == "sol" {
				break
			}
		}
		examples = append(examples, e)
	}
	return examples
}

type fencedBlock struct {
	line           int
	language, text string
}

func fencedBlocks(page string) (blocks []fencedBlock) {
	var open *fencedBlock
	var indent string
	for i, line := range strings.Split(strings.ReplaceAll(page, "\r\n", "\n"), "\n") {
		before, language, isFence := strings.Cut(line, "```")
		switch isFence = isFence && strings.TrimSpace(before) == ""; {
		case isFence && open == nil:
			open, indent = &fencedBlock{line: i + 1, language: strings.TrimSpace(language)}, before
		case isFence:
			blocks, open = append(blocks, *open), nil
		case open != nil:
			open.text += strings.TrimPrefix(line, indent) + "\n"
		}
	}
	return blocks
}

func TestDocExamplesAreFound(t *testing.T) {
	page := strings.ReplaceAll(`~~~sol
program a;
~~~
Given
~~~input
1
~~~
~~~output
2
~~~
~~~sol
x ← 1
~~~
- In a list:
  ~~~sol
  // quiet
  program b;
  ~~~
`, "~~~", "```")
	want := []docExample{
		{Line: 1, File: "a.sol", Source: "program a;\n", Input: "1\n", Output: "2\n"},
		{Line: 15, File: "b.sol", Source: "// quiet\nprogram b;\n"},
	}
	if diff := cmp.Diff(want, docExamples(page)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
