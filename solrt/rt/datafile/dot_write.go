package datafile

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/solrt/rt"
)

// A graphWriter writes Graphviz's DOT.
type graphWriter struct {
	*output
	mixed bool // whether the nodes are of several kinds, so that 1 and "1" need different names
}

// writeGraph writes a digraph whose edges are rows of a source and a target, perhaps after a label.
func writeGraph(out *output, nodes rt.Set, edges rows) {
	w := graphWriter{out, !nodes.IsEmpty() && nodes.Min(out.at).Kind() != nodes.Max(out.at).Kind()}
	w.put("digraph {\n")
	for node := range parts(nodes.Value()) {
		w.put("  ")
		name := w.name(node)
		// Graphviz takes a name that starts with % for one of its own, and does not show it.
		if w.quoted(name); name != rt.Str(node, w.at) || strings.HasPrefix(name, "%") {
			w.label(node)
		}
		w.endLine()
	}
	for edge := range edges {
		w.put("  ")
		w.quoted(w.name(edge[len(edge)-2]))
		w.put(" -> ")
		if w.quoted(w.name(edge[len(edge)-1])); len(edge) == 3 {
			w.label(edge[0])
		}
		w.endLine()
	}
	w.put("}\n")
}

func (w graphWriter) name(node rt.Value) string {
	if kind := node.Kind(); w.mixed && (kind == rt.KindString || kind == rt.KindChar) {
		return node.String()
	}
	return rt.Str(node, w.at)
}

func (w graphWriter) label(v rt.Value) {
	w.put(" [label=")
	w.quoted(rt.Str(v, w.at))
	w.put("]")
}

func (w graphWriter) endLine() {
	w.put(";\n")
	w.spill()
}

// quoted writes a string that Graphviz shows as it stands.
func (w graphWriter) quoted(text string) {
	const piece = 4000 // some versions of Graphviz refuse a token of 16 KiB
	mayHaveEntity := strings.Contains(text, ";")
	w.put(`"`)
	start := len(w.buffer)
	for _, c := range text {
		if len(w.buffer)-start > piece {
			w.put(`" + "`)
			start = len(w.buffer)
		}
		switch {
		case !isXMLChar(c):
			// Graphviz would copy the character into SVG. It copies an entity too, so that is no way out.
			w.buffer = fmt.Appendf(w.buffer, `\u%04x`, c)
		case c == '"', c == '\\':
			w.buffer = append(w.buffer, '\\', byte(c))
		case c == '\n':
			w.put(`\n`)
		case c == '\r':
			w.put(`\r`)
		case c == '&' && mayHaveEntity:
			w.put("&amp;")
		default:
			w.buffer = utf8.AppendRune(w.buffer, c)
		}
	}
	w.put(`"`)
}

// isXMLChar reports whether XML 1.0 allows a character.
func isXMLChar(c rune) bool {
	return c >= ' ' && c != 0xFFFE && c != 0xFFFF || c == '\t' || c == '\n' || c == '\r'
}
