package gogen

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// With Options.Line, stacks, debuggers and profiles name SOL lines. Go reads "//line prog.sol:5" as saying that the
// next line is line 5, the one after it line 6, and so on. One SOL line becomes many Go lines, so each Go line needs
// a directive of its own. Statements get theirs as they are emitted, and repeatDirectives adds the rest.

const directivePrefix = "//line "

// setLine attributes the code that is emitted next to the source line of n, until restore is called.
func (f *function) setLine(n ir.Node) (restore func()) {
	outer := f.line
	if line := n.Position().Line; line > 0 && outer > 0 {
		f.line = line
	}
	return func() { f.line = outer }
}

// directive returns the //line directive for what is being emitted, or no code if there are to be none.
func (f *function) directive() []jen.Code {
	if f.line == 0 {
		return nil
	}
	return []jen.Code{jen.Comment(f.directiveText(f.line))}
}

// withDirective returns a method, with the directive for its routine if there are to be any.
func (g *generator) withDirective(r *ir.Routine, method jen.Code) jen.Code {
	if !g.Line {
		return method
	}
	return jen.Op(g.directiveText(max(r.Line, 1)) + "\n").Add(method)
}

func (g *generator) directiveText(line int) string {
	return fmt.Sprintf("%s%s:%d", directivePrefix, g.lineFile, line)
}

// directiveFile returns a file's name without the characters that would break a directive.
func directiveFile(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r == ':' || r == '\uFEFF' {
			return '_'
		}
		return r
	}, strings.ToValidUTF8(name, "_"))
}

// repeatDirectives puts the latest directive before every line of code that follows the first one.
// The methods for routines come last in the file, so this leaves the other declarations alone.
func repeatDirectives(source []byte) []byte {
	var repeated, latest []byte
	for line := range bytes.Lines(source) {
		switch text := bytes.TrimLeft(line, "\t"); {
		case bytes.HasPrefix(text, []byte(directivePrefix)):
			latest = text
		case len(bytes.TrimSpace(text)) == 0:
			repeated = append(repeated, line...)
		default:
			repeated = append(append(repeated, latest...), line...)
		}
	}
	return repeated
}
