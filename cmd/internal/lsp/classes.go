package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend/symbols"
)

// A look is how the protocol shows one class of token: in colour, in a menu, and in an outline.
type look struct {
	class      symbols.Class
	colour     string
	completion protocol.CompletionItemKind
	outline    protocol.SymbolKind
}

var looks = []look{
	{"comment", "comment", 0, 0},
	{"number", "number", 0, 0},
	{"string", "string", 0, 0},
	{"keyword", "keyword", protocol.CompletionItemKindKeyword, 0},
	{"operator", "operator", protocol.CompletionItemKindOperator, 0},
	{"program", "namespace", 0, 0},
	{"constant", "variable", protocol.CompletionItemKindConstant, protocol.SymbolKindConstant},
	{"type", "type", protocol.CompletionItemKindStruct, protocol.SymbolKindStruct},
	{"variable", "variable", protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
	{"parameter", "parameter", protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
	{"map", "method", protocol.CompletionItemKindProperty, protocol.SymbolKindProperty},
	{"procedure", "function", protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	{"function", "function", protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	{"field", "property", protocol.CompletionItemKindField, protocol.SymbolKindField},
	{"label", "label", protocol.CompletionItemKindReference, 0},
}

// lookOf takes a name that is not known for a variable.
func lookOf(class symbols.Class) look {
	for _, l := range looks {
		if l.class == class {
			return l
		}
	}
	return lookOf("variable")
}
