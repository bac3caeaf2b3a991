package lsp

import (
	"fmt"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func (s *server) completion(p *protocol.CompletionParams) ([]protocol.CompletionItem, error) {
	d, err := s.document(p.TextDocument)
	if err != nil {
		return nil, err
	}
	offset := d.offset(p.Position)
	start, choices := d.symbols().Complete(offset)
	items := make([]protocol.CompletionItem, len(choices))
	for i, choice := range choices {
		edit := &protocol.TextEdit{Range: d.span(start, offset), NewText: choice.Name}
		if choice.Class == "operator" {
			edit.NewText = choice.Signature
		}
		items[i] = protocol.CompletionItem{
			Label:      choice.Name,
			Kind:       new(s.client.completionKind(lookOf(choice.Class))),
			FilterText: new(choice.Name),
			SortText:   new(fmt.Sprintf("%06d", i)),
			TextEdit:   edit,
		}
		if choice.Signature != "" {
			items[i].Detail = &choice.Signature
		}
		if choice.Doc != "" {
			items[i].Documentation = choice.Doc
		}
	}
	return items, nil
}
