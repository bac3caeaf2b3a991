package lsp

import (
	"encoding/json"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// clientCapabilities are those for text documents that decide what the server sends.
type clientCapabilities struct {
	Completion struct {
		CompletionItemKind struct{ ValueSet []protocol.CompletionItemKind }
	}
	DocumentSymbol struct {
		HierarchicalDocumentSymbolSupport bool
		SymbolKind                        struct{ ValueSet []protocol.SymbolKind }
	}
	Hover              struct{ ContentFormat []protocol.MarkupKind }
	PublishDiagnostics struct{ VersionSupport bool }
	Rename             struct{ PrepareSupport bool }
	SemanticTokens     struct{ TokenTypes, TokenModifiers []string }
}

func (s *server) initialize(params json.RawMessage) protocol.InitializeResult {
	var p struct {
		Capabilities struct{ TextDocument clientCapabilities }
	}
	// A capability of the wrong shape counts as absent. Clients written in Lua send [] for an empty object.
	_ = json.Unmarshal(params, &p)
	s.client, s.initialized = p.Capabilities.TextDocument, true

	offered := protocol.ServerCapabilities{
		TextDocumentSync:           protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		HoverProvider:              true,
		DefinitionProvider:         true,
		ReferencesProvider:         true,
		DocumentHighlightProvider:  true,
		DocumentSymbolProvider:     true,
		DocumentFormattingProvider: true,
		RenameProvider:             true,
		SemanticTokensProvider:     protocol.SemanticTokensOptions{Legend: s.client.legend(), Full: true},
	}
	if s.client.Rename.PrepareSupport {
		offered.RenameProvider = protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return protocol.InitializeResult{ServerInfo: &protocol.InitializeResultServerInfo{Name: "sol"}, Capabilities: offered}
}

// These stand in for the kinds that the first version of the protocol lacks, unless the client lists them.
var (
	olderCompletionKinds = map[protocol.CompletionItemKind]protocol.CompletionItemKind{
		protocol.CompletionItemKindConstant: protocol.CompletionItemKindValue,
		protocol.CompletionItemKindStruct:   protocol.CompletionItemKindClass,
		protocol.CompletionItemKindOperator: protocol.CompletionItemKindKeyword,
	}
	olderSymbolKinds = map[protocol.SymbolKind]protocol.SymbolKind{
		protocol.SymbolKindStruct: protocol.SymbolKindClass,
	}
)

func (c *clientCapabilities) completionKind(l look) protocol.CompletionItemKind {
	return knownKind(l.completion, c.Completion.CompletionItemKind.ValueSet, olderCompletionKinds)
}

func (c *clientCapabilities) symbolKind(l look) protocol.SymbolKind {
	return knownKind(l.outline, c.DocumentSymbol.SymbolKind.ValueSet, olderSymbolKinds)
}

func knownKind[Kind comparable](kind Kind, listed []Kind, older map[Kind]Kind) Kind {
	if standIn, ok := older[kind]; ok && !slices.Contains(listed, kind) {
		return standIn
	}
	return kind
}
