package datafile

import (
	"errors"
	"io"

	"github.com/sol/sol/solrt/internal/unwind"
	"github.com/sol/sol/solrt/rt"
)

// errPreviewEnds stands for the text that a trial does not get.
var errPreviewEnds = errors.New("the preview ends")

// readJSON reads a file in the first of three forms that its start fits: one value that holds all the elements,
// a graph in node-link form, or a stream of values that are one element each.
func readJSON(in *input, into *sink) {
	r := newJSONReader(in)
	in.preview(previewSize)
	graph, stream := r.trial(), r.trial()
	switch {
	case succeeds(func() { r.trial().document(into.scratch()) }):
		r.document(into)
	case len(into.columns) > 1 && succeeds(func() { graph.nodeLink(into.scratch()) }):
		r.nodeLink(into)
	case r.next() != endOfText && succeeds(func() { stream.stream(into.scratch()) }):
		r.stream(into)

	// None fits, so the failure to report is that of the form which the file was recognised to have.
	case stream.recognised:
		r.stream(into)
	case graph.recognised:
		r.nodeLink(into)
	case r.next() == '{' && into.draft == nil && into.elem.Kind() == rt.KindTuple:
		r.stream(into)
	default:
		r.document(into)
	}
}

// trial returns a reader of the text that is in the buffer.
func (r *jsonReader) trial() *jsonReader {
	in := &input{job: r.job, buffer: r.buffer, err: errPreviewEnds}
	if r.err == io.EOF {
		in.err = io.EOF
	}
	return &jsonReader{jsonScanner: jsonScanner{input: in, held: -1}}
}

// succeeds reports whether a trial gets to the end of its text.
func succeeds(try func()) bool {
	failure, failed := unwind.Catch[*rt.Failure](try)
	return !failed || errors.Is(failure, errPreviewEnds)
}

// document reads one value that holds all the elements.
func (r *jsonReader) document(into *sink) {
	switch {
	case into.draft != nil:
		r.relation(into.draft, into.elem)
	case r.next() == '[':
		r.shareStrings = into.keepsRepeats()
		r.each(']', 0, func() { into.addElement(r.value(into.elem, 1)) })
		r.pos++
	case into.elements.kind == rt.KindSet:
		r.expected(noun(rt.SetType(into.elem)))
	default:
		r.expected(noun(rt.SeqType(into.elem)))
	}
	r.end()
}

// stream reads values that follow one another, as in JSON Lines.
func (r *jsonReader) stream(into *sink) {
	r.shareStrings = into.keepsRepeats()
	for r.next() != endOfText {
		into.addElement(r.value(into.elem, 1))
		r.recognised = true
	}
}
