package rt

import (
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/scan"
)

// A reader parses SOL values from the text of its scanner.
type reader struct {
	scan.Scanner
	rangeBudget int64 // how many more elements the ranges in the current literal may expand to
	at          Site
	name        string
}

func newReader(m *Machine, name string, source io.Reader) *reader {
	r := &reader{name: name}
	r.Scanner = scan.New(guardedReader{source}, scan.Hooks{
		BeforeRead: func() {
			m.Poll(r.at)
			raise(m.files.standard.writer.flush(), 0) // show any prompt before blocking
		},
		Fail: r.fail,
	})
	return r
}

func (r *reader) fail(p *scan.Problem, cause error) {
	message := r.name + ", line " + itoa(p.Line) + ", column " + itoa(p.Column) + ": " + p.Message
	if cause != nil {
		FailWith(r.at, message, cause)
	}
	Fail(r.at, message)
}

// number parses an integer or a real as a value of type t.
func (r *reader) number(t *Type) (v Value) {
	text, end, isInteger := r.Number()
	if end == 0 || !isInteger && t.kind == KindInteger {
		r.Expected(t.noun())
		return v
	}
	if isInteger && t.kind != KindReal {
		x, err := strconv.ParseInt(string(text), 10, 64)
		if v = Int(x); err != nil {
			r.Expected("an integer that fits in 64 bits")
		}
	} else if x, err := strconv.ParseFloat(string(text), 64); err != nil {
		r.Expected("a real within ±1.8e+308")
	} else {
		v = Real(x)
	}
	r.Skip(end)
	return v
}

// text parses a quoted string or char. A char is converted to a string if want is KindString.
func (r *reader) text(want Kind) Value {
	text, isChar := r.Quoted()
	if isChar && want != KindString {
		c, _ := utf8.DecodeRune(text)
		return Char(c)
	}
	return String(string(text))
}
