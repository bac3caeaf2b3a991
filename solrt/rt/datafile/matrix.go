package datafile

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// This file reads the coordinate form of Matrix Market: a banner, comments, the size, and a line for each entry.

const matrixBanner = "%%MatrixMarket"

// Some collections write the banner with one percent sign.
var bannerLine = regexp.MustCompile(`^\s*%%?(?i:MatrixMarket)([ \t][^\r\n]*)`)

// hasMatrixBanner reports whether a file that would be read as rows, or has no format, is a matrix.
func hasMatrixBanner(in *input) bool {
	if in.format != "" && !in.format.isTable() && in.format != formatAdjacency {
		return false
	}
	found := bannerLine.FindSubmatch(in.preview(windowSize))
	// With a tab in it, the line may be a row of a fact file.
	return found != nil && (in.format != formatFacts || !bytes.ContainsRune(found[0], '\t'))
}

// A matrixKind is what a banner says.
type matrixKind struct {
	values   int // in each entry
	symmetry string
}

func readBanner(in *input) matrixKind {
	found := bannerLine.FindSubmatch(in.preview(windowSize))
	if found == nil {
		if in.err != nil && in.err != io.EOF {
			in.failToRead(atLine(1 + countLineEnds(in.buffer)))
		}
		in.failAt(atLine(1), "expected a banner such as "+matrixBanner+` matrix coordinate real general; for a file without one, use load(path, x, "edges")`)
	}
	words := strings.Fields(strings.ToLower(string(found[1])))
	fail := func(message string) { in.failAt(atLine(1+countLineEnds(found[0])), message) }
	for i, choices := range [][]string{
		{"matrix"}, {"coordinate"}, {"real", "integer", "complex", "pattern", "double", "unsigned-integer"},
		{"general", "symmetric", "skew-symmetric", "hermitian"},
	} {
		if i == len(words) {
			fail("the banner ends where " + strings.Join(choices, " or ") + " should follow")
		} else if !slices.Contains(choices, words[i]) {
			fail("expected " + strings.Join(choices, " or ") + " in the banner, found " + brief([]byte(words[i])))
		}
	}
	switch words[2] {
	case "pattern":
		return matrixKind{0, words[3]}
	case "complex":
		return matrixKind{2, words[3]}
	}
	return matrixKind{1, words[3]}
}

func readMatrix(e *edgeReader) {
	kind := readBanner(e.in)
	if kind.values == 2 && len(e.extras) == 1 {
		e.in.failAt(atLine(1), "a complex value needs two fields, for its real and its imaginary part")
	}
	s := newRowScanner(e.in, ' ')
	s.comment = func([]byte) {}
	if !s.next() || len(s.cells) != 3 {
		s.checkEnd()
		s.failAt(atLine(s.rowLine), "expected the size: the numbers of rows, columns and entries")
	}
	rows, columns, entries, sizeLine := s.count(0), s.count(1), s.count(2), s.rowLine
	if kind.symmetry != "general" && rows != columns {
		s.failAt(atLine(sizeLine), "a "+kind.symmetry+" matrix must be square")
	}
	var found int64
	for s.next() {
		if found++; found > entries {
			s.failAt(atLine(s.rowLine), fmt.Sprint("there are more entries than the ", entries, " that line ", sizeLine, " states"))
		}
		if len(s.cells) != 2+kind.values {
			s.failAt(atLine(s.rowLine), fmt.Sprint("the entry has ", len(s.cells), " numbers, and the banner calls for ", 2+kind.values))
		}
		row, column, values := s.index(0, rows), s.index(1, columns), s.cells[2:]
		e.setWeights(values, s.rowLine)
		e.arc(s.cells[0], s.cells[1], s.rowLine)
		if kind.symmetry != "general" && row != column {
			e.setWeights(kind.mirror(values), s.rowLine)
			e.arc(s.cells[1], s.cells[0], s.rowLine)
		}
	}
	if s.checkEnd(); found < entries {
		s.failAt(atLine(sizeLine), fmt.Sprint("the size states ", entries, " entries, but the file has ", found, "; it may be cut short"))
	}
}

// mirror changes an entry's values to those across the diagonal.
func (k matrixKind) mirror(values [][]byte) [][]byte {
	for i, value := range values {
		if k.symmetry == "skew-symmetric" || k.symmetry == "hermitian" && i == 1 {
			negative, digits := cutSign(value)
			if values[i] = digits; !negative {
				values[i] = append([]byte("-"), digits...)
			}
		}
	}
	return values
}

// count returns cell i of the current row, which must be a whole number.
func (s *rowScanner) count(i int) int64 {
	n, ok := count(s.cells[i])
	if !ok {
		s.failAt(s.place(i), "expected a whole number, found "+brief(s.cells[i]))
	}
	return n
}

// index returns cell i of the current row, which must be from 1 to last.
func (s *rowScanner) index(i int, last int64) int64 {
	n := s.count(i)
	if n < 1 || n > last {
		s.failAt(s.place(i), fmt.Sprint("expected a number from 1 to ", last, ", as the stated size allows, found ", n))
	}
	return n
}
