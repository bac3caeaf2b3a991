package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend/symbols"
)

// The modifiers of a token.
const (
	declaration = "declaration"
	readonly    = "readonly"
	predeclared = "defaultLibrary"
)

// legend returns the types and modifiers that the server uses, less those that a client's list leaves out.
func (c *clientCapabilities) legend() protocol.SemanticTokensLegend {
	var colours []string
	for _, look := range looks {
		if !slices.Contains(colours, look.colour) {
			colours = append(colours, look.colour)
		}
	}
	return protocol.SemanticTokensLegend{
		TokenTypes:     onlyListed(colours, c.SemanticTokens.TokenTypes),
		TokenModifiers: onlyListed([]string{declaration, readonly, predeclared}, c.SemanticTokens.TokenModifiers),
	}
}

func onlyListed(names, listed []string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return listed != nil && !slices.Contains(listed, name) })
}

func (s *server) semanticTokensFull(p *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	d, err := s.document(p.TextDocument)
	if err != nil {
		return nil, err
	}
	legend, data := s.client.legend(), []uint32{}
	var previous protocol.Position
	for _, t := range d.symbols().Tokens {
		colour := slices.Index(legend.TokenTypes, lookOf(t.Class).colour)
		if colour < 0 {
			continue
		}
		start := t.Start
		// Not every editor takes a token of several lines.
		for part := range strings.SplitSeq(d.text[t.Start:t.End], "\n") {
			if r := d.span(start, start+len(part)); part != "" {
				if r.Start.Line > previous.Line {
					previous.Character = 0
				}
				data = append(data, r.Start.Line-previous.Line, r.Start.Character-previous.Character,
					r.End.Character-r.Start.Character, uint32(colour), modifiers(t, legend.TokenModifiers))
				previous = r.Start
			}
			start += len(part) + 1
		}
	}
	return &protocol.SemanticTokens{Data: data}, nil
}

// modifiers returns a bit for each name in the legend that applies to t.
func modifiers(t symbols.Token, legend []string) (bits uint32) {
	for i, name := range legend {
		switch {
		case name == declaration && t.Declares,
			name == readonly && t.Class == "constant",
			name == predeclared && t.Symbol != nil && t.Symbol.End == 0:
			bits |= 1 << i
		}
	}
	return bits
}
