package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend/symbols"
)

// The bits of a token's modifiers, in the legend's order.
const (
	declaration = 1 << iota
	readonly
	predeclared
)

func legend() protocol.SemanticTokensLegend {
	l := protocol.SemanticTokensLegend{TokenModifiers: []string{"declaration", "readonly", "defaultLibrary"}}
	for _, look := range looks {
		if !slices.Contains(l.TokenTypes, look.colour) {
			l.TokenTypes = append(l.TokenTypes, look.colour)
		}
	}
	return l
}

func (s *server) semanticTokensFull(p *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	d, err := s.document(p.TextDocument)
	if err != nil {
		return nil, err
	}
	colours, data := legend().TokenTypes, []uint32{}
	var previous protocol.Position
	for _, t := range d.symbols().Tokens {
		colour := uint32(slices.Index(colours, lookOf(t.Class).colour))
		start := t.Start
		// Not every editor takes a token of several lines.
		for part := range strings.SplitSeq(d.text[t.Start:t.End], "\n") {
			if r := d.span(start, start+len(part)); part != "" {
				if r.Start.Line > previous.Line {
					previous.Character = 0
				}
				data = append(data, r.Start.Line-previous.Line, r.Start.Character-previous.Character,
					r.End.Character-r.Start.Character, colour, modifiers(t))
				previous = r.Start
			}
			start += len(part) + 1
		}
	}
	return &protocol.SemanticTokens{Data: data}, nil
}

func modifiers(t symbols.Token) (bits uint32) {
	if t.Declares {
		bits |= declaration
	}
	if t.Class == "constant" {
		bits |= readonly
	}
	if t.Symbol != nil && t.Symbol.End == 0 {
		bits |= predeclared
	}
	return bits
}
