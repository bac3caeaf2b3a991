package rt

import (
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/internal/unwind"
)

// A printer appends the printed form of values to a buffer.
type printer struct {
	buffer []byte
	limit  int                 // the size at which full is called
	full   func(*printer) bool // makes room and reports true, or reports false to end the printing
	ended  bool
}

// unquoted prints v as write prints an argument: a string or a char has no quotes, and anything else is a literal.
func (p *printer) unquoted(v Value) {
	switch v.Kind() {
	case KindString:
		p.buffer = append(p.buffer, v.Text()...)
	case KindChar:
		p.buffer = utf8.AppendRune(p.buffer, v.Char())
	default:
		p.value(v, 0)
	}
}

// value prints v as a literal.
func (p *printer) value(v Value, depth int) {
	switch kind := v.Kind(); {
	case kind == KindBoolean:
		p.buffer = strconv.AppendBool(p.buffer, v.Bool())
	case kind == KindInteger:
		p.buffer = strconv.AppendInt(p.buffer, v.Int(), 10)
	case kind == KindReal:
		p.buffer = textio.AppendReal(p.buffer, v.Real())
	case kind == KindChar:
		p.buffer = textio.AppendQuoted(p.buffer, string(v.Char()), '\'')
	case kind == KindString:
		p.buffer = textio.AppendQuoted(p.buffer, v.Text(), '"')
	case needsStack(depth):
		p.onFreshStack(v, depth+1)
	case kind == KindSet:
		p.list("{", v.Set().ascending(depth), " }", depth+1)
	case kind == KindSeq:
		p.list("<<", v.Seq().Elements(), " >>", depth+1)
	default:
		p.buffer = append(p.buffer, '[')
		for i := 0; i < v.Arity() && p.separate(i); i++ {
			p.value(v.Field(i), depth+1)
		}
		p.buffer = append(p.buffer, " ]"...)
	}
}

func (p *printer) onFreshStack(v Value, depth int) {
	unwind.OnFreshStack(func() { p.value(v, depth) })
}

func (p *printer) list(opening string, it Iter, closing string, depth int) {
	p.buffer = append(p.buffer, opening...)
	for i := 0; it.More() && p.separate(i); i++ {
		p.value(it.Next(), depth)
	}
	p.buffer = append(p.buffer, closing...)
}

// separate prints the separator before part i, and reports whether printing should continue.
func (p *printer) separate(i int) bool {
	if p.ended = p.ended || len(p.buffer) > p.limit && !p.full(p); p.ended {
		return false
	}
	if i > 0 {
		p.buffer = append(p.buffer, ',')
	}
	p.buffer = append(p.buffer, ' ')
	return true
}

func stopPrinting(*printer) bool { return false }

// Str returns the text that write prints for v.
func Str(v Value, at Site) string {
	if v.Kind() == KindInteger {
		return itoa(v.Int())
	}
	p := printer{limit: MaxString, full: stopPrinting}
	p.unquoted(v)
	checkLength(int64(len(p.buffer)), at)
	return Own(string(p.buffer))
}

// String returns v as a literal.
func (v Value) String() string {
	p := printer{limit: math.MaxInt}
	p.value(v, 0)
	return string(p.buffer)
}

// Brief returns v as a literal for a message, cut short if it is long.
func (v Value) Brief() string {
	const limit = 100
	p := printer{limit: limit, full: stopPrinting}
	if p.value(v, 0); len(p.buffer) <= limit {
		return string(p.buffer)
	}
	end := limit
	for !utf8.RuneStart(p.buffer[end]) {
		end--
	}
	return string(p.buffer[:end]) + "…"
}
