package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"
)

func (s *server) Completion(_ context.Context, p *protocol.CompletionParams) (protocol.CompletionResult, error) {
	d, err := s.document(p.TextDocument)
	if err != nil {
		return nil, err
	}
	offset := d.offset(p.Position)
	start, choices := d.symbols().Complete(offset)
	items := make(protocol.CompletionItemSlice, len(choices))
	for i, choice := range choices {
		edit := &protocol.TextEdit{Range: d.span(start, offset), NewText: choice.Name}
		if choice.Class == "operator" {
			edit.NewText = choice.Signature
		}
		items[i] = protocol.CompletionItem{
			Label:      choice.Name,
			Kind:       lookOf(choice.Class).completion,
			FilterText: protocol.NewOptional(choice.Name),
			SortText:   protocol.NewOptional(fmt.Sprintf("%06d", i)),
			TextEdit:   edit,
		}
		if choice.Signature != "" {
			items[i].Detail.Set(choice.Signature)
		}
		if choice.Doc != "" {
			items[i].Documentation = &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: choice.Doc}
		}
	}
	return items, nil
}
