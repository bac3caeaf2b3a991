package symbols

import (
	"fmt"
	"strings"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

// CheckRename says why the tokens of s cannot all be replaced by name, or returns nil if that
// leaves every name in the file with the meaning that it has.
func (f *File) CheckRename(s *Symbol, name string) error {
	if s.End == 0 {
		return fmt.Errorf("'%s' is predeclared, and cannot be renamed", s.Name)
	}
	if tokens, _, _ := scan.Scan(name); tokens[0].Kind != scan.Name || tokens[0].Text != name || tokens[0].Value == ast.Wildcard {
		return fmt.Errorf("'%s' cannot be a name", name)
	}
	var text strings.Builder
	done := 0
	for _, t := range f.Tokens {
		if t.Symbol == s {
			text.WriteString(f.syntax.Text[done:t.Start] + name)
			done = t.End
		} else if t.Class == "name" && f.syntax.Tokens[firstFrom(f.syntax.Tokens, t.Start)].Value == s.Name {
			return fmt.Errorf("it is not known what '%s' means on line %d", s.Name, f.line(t))
		}
	}
	renamed := Read(text.String() + f.syntax.Text[done:])
	if len(renamed.Tokens) != len(f.Tokens) {
		return fmt.Errorf("'%s' would run into the text beside it", name)
	}
	before, after := f.meanings(), renamed.meanings()
	for i, t := range f.Tokens {
		if before[i] != after[i] {
			return fmt.Errorf("'%s' would clash with another name on line %d", name, f.line(t))
		}
	}
	faulty := map[int]int{}
	for _, e := range f.errs {
		faulty[e.Start.Line]++
	}
	for _, e := range renamed.errs {
		if faulty[e.Start.Line]--; faulty[e.Start.Line] < 0 {
			return fmt.Errorf("line %d would get an error: %s", e.Start.Line, e.Message)
		}
	}
	return nil
}

// meanings returns, for each token, the index of the first one that has the same symbol or lack of one.
func (f *File) meanings() []int {
	list, first := make([]int, len(f.Tokens)), map[*Symbol]int{}
	for i, t := range f.Tokens {
		if _, seen := first[t.Symbol]; !seen {
			first[t.Symbol] = i
		}
		list[i] = first[t.Symbol]
	}
	return list
}

func (f *File) line(t Token) int { return strings.Count(f.syntax.Text[:t.Start], "\n") + 1 }
