package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend/symbols"
)

// outline returns the declarations, each with those inside it.
func (s *server) outline(p *protocol.DocumentSymbolParams) ([]protocol.DocumentSymbol, error) {
	d, err := s.document(p.TextDocument)
	if err != nil {
		return nil, err
	}
	names := map[*symbols.Symbol]protocol.Range{}
	for _, t := range d.symbols().Tokens {
		if t.Declares {
			names[t.Symbol] = d.span(t.Start, t.End)
		}
	}
	return s.nest(d, d.symbols().Outline, names), nil
}

func (s *server) nest(d *document, declared []*symbols.Symbol, names map[*symbols.Symbol]protocol.Range) []protocol.DocumentSymbol {
	list := make([]protocol.DocumentSymbol, len(declared))
	for i, symbol := range declared {
		list[i] = protocol.DocumentSymbol{
			Name: symbol.Name, Detail: &symbol.Signature, Kind: s.client.symbolKind(lookOf(symbol.Class)),
			Range: d.span(symbol.Start, symbol.End), SelectionRange: names[symbol],
			Children: s.nest(d, symbol.Children, names),
		}
	}
	return list
}

// flatOutline is outline for a client that takes no nested symbols.
func (s *server) flatOutline(p *protocol.DocumentSymbolParams) ([]protocol.SymbolInformation, error) {
	nested, err := s.outline(p)
	return appendFlat([]protocol.SymbolInformation{}, p.TextDocument.URI, nested, nil), err
}

func appendFlat(list []protocol.SymbolInformation, uri protocol.DocumentUri, nested []protocol.DocumentSymbol, container *string) []protocol.SymbolInformation {
	for _, symbol := range nested {
		list = append(list, protocol.SymbolInformation{
			Name: symbol.Name, Kind: symbol.Kind, ContainerName: container,
			Location: protocol.Location{URI: uri, Range: symbol.Range},
		})
		list = appendFlat(list, uri, symbol.Children, &symbol.Name)
	}
	return list
}
