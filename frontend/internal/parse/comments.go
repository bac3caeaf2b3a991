package parse

import (
	"slices"
	"sort"
	"strings"
)

// doc returns the text of the comments that stand directly above the current token, or before it on its line.
func (p *parser) doc() string {
	comments := p.file.Comments
	i := sort.Search(len(comments), func(i int) bool { return comments[i].Start.Offset > p.tok.Start.Offset })
	var parts []string
	for line := p.tok.Start.Line; i > 0; i-- {
		c := comments[i-1]
		if c.End.Line < line-1 || p.index > 0 && (c.Start.Line <= p.prevEnd.Line || c.Start.Offset < p.prevEnd.Offset) {
			break
		}
		parts, line = append(parts, commentText(c.Value)), c.Start.Line
	}
	slices.Reverse(parts)
	return strings.TrimSpace(strings.Join(parts, "\n"))
}

// commentText drops the indentation of a comment's lines, and the stars of one that has them down its side.
func commentText(contents string) string {
	lines := strings.Split(strings.Trim(contents, "*"), "\n")
	starred := true
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
		starred = starred && (i == 0 || lines[i] == "" || lines[i][0] == '*')
	}
	for i := 1; starred && i < len(lines); i++ {
		lines[i] = strings.TrimSpace(strings.TrimPrefix(lines[i], "*"))
	}
	return strings.Join(lines, "\n")
}
