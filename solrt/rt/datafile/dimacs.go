package datafile

import "fmt"

// readDIMACS reads a graph of the DIMACS challenges, in which the first letter of a line says what it is.
func readDIMACS(e *edgeReader) {
	s := newRowScanner(e.in, ' ')
	var nodes, stated, problemLine, arcs, edges int64
	for s.next() {
		switch letter := string(s.cells[0]); {
		case letter[0] == 'c':
		case letter == "p" && problemLine > 0:
			s.failAt(atLine(s.rowLine), fmt.Sprint("there is already a problem line, on line ", problemLine))
		case letter == "p" && len(s.cells) >= 4:
			nodes, stated, problemLine = s.count(2), s.count(3), s.rowLine
		case problemLine == 0:
			s.failAt(atLine(s.rowLine), "expected "+problemLineForm+", found "+brief(s.row()))
		case letter == "n", letter == "d", letter == "v", letter == "x":
			// These describe nodes, and how the graph was made.
		case letter != "a" && letter != "e":
			s.failAt(atLine(s.rowLine), "expected a line that starts with a, e, n or c, found "+brief(s.row()))
		case len(s.cells) < 3:
			s.failAt(atLine(s.rowLine), "expected two nodes after "+letter)
		default:
			isLoop := s.index(1, nodes) == s.index(2, nodes)
			e.setWeights(s.cells[3:], s.rowLine)
			e.arc(s.cells[1], s.cells[2], s.rowLine)
			if letter == "a" {
				arcs++
			} else if edges++; !isLoop {
				e.arc(s.cells[2], s.cells[1], s.rowLine)
			}
		}
	}
	s.checkEnd()
	// Published colouring problems count an edge once or in both directions, whichever way they list it.
	switch found := arcs + edges; {
	case problemLine == 0:
		s.failAt(atLine(s.line), "expected "+problemLineForm+", found the end of the file")
	case found == stated, arcs == 0 && found == 2*stated:
	case arcs == 0 && 2*found == stated:
		s.warnAt(atLine(problemLine), fmt.Sprint("the file has ", found, " edges; the stated ", stated, " is taken to count both directions"))
	case found < stated:
		s.failAt(atLine(problemLine), fmt.Sprint("the problem line states ", stated, " edges, but the file has ", found, "; it may be cut short"))
	default:
		s.failAt(atLine(problemLine), fmt.Sprint("the problem line states ", stated, " edges, but the file has ", found))
	}
}

const problemLineForm = `a problem line with the numbers of nodes and edges, such as "p edge 5 7"`
