package rt

import (
	"bytes"
	"math"
	"strings"

	"github.com/sol/sol/solrt/internal/scan"
)

func (f *File) reader(at Site) *reader {
	r := f.in
	if r == nil {
		f.failToRead(at)
	}
	r.at, r.Problem, r.rangeBudget = at, nil, maxRange
	return r
}

func (f *File) failToRead(at Site) {
	if f.out != nil {
		Fail(at, "cannot read from "+f.out.name+": it is open for writing")
	}
	Fail(at, "cannot read from a file that is not open: reset opens one")
}

func (r *reader) check() {
	if r.Problem != nil {
		r.fail(r.Problem, nil)
	}
}

// EOF reports whether only white space remains.
func (f *File) EOF(at Site) bool { return f.reader(at).OnlyWhiteLeft() }

// Read reads one value of type t.
func (f *File) Read(t *Type, at Site) (v Value) {
	r := f.reader(at)
	switch c := r.SkipWhite(); {
	case c == scan.End:
		r.Expected(t.noun())
	case t.kind == KindString && !r.AtQuoted(), t.kind == KindAny && !r.atLiteral():
		v = String(r.Take(r.WordEnd(math.MaxInt)))
	case t.kind == KindChar && !r.AtChar():
		c, next := r.Peek(0)
		r.Skip(next)
		v = Char(c)
	default:
		v = r.literal(t, 0)
	}
	r.check()
	return v
}

// ReadFinal reads a string that is the last argument of readln: a quoted string, or else the rest of the line without
// surrounding white space. It does not consume the newline. If follows is true, another argument came before this one,
// and the string must be on the same line. Otherwise blank lines are skipped first.
func (f *File) ReadFinal(follows bool, at Site) (s string) {
	r := f.reader(at)
	if follows {
		blanks := r.BlanksEnd(0)
		r.Skip(blanks)
	} else if r.SkipWhite() == scan.End {
		r.Expected("a string")
	}
	if r.AtQuoted() {
		s = r.text(KindString).Text()
	} else {
		s = Own(strings.TrimRightFunc(r.Take(max(0, r.LineEnd())), scan.IsWhite))
	}
	r.check()
	return s
}

// ReadLine reads the rest of the line verbatim, and consumes the newline.
func (f *File) ReadLine(at Site) string {
	r := f.reader(at)
	end := r.LineEnd()
	if end < 0 {
		r.Expected("a line")
		r.check()
	}
	line := Own(r.Take(end))
	r.Skip(1)
	return line
}

// SkipLine discards the rest of the line, if there is one.
func (f *File) SkipLine(at Site) { f.reader(at).SkipLine() }

// atLiteral reports whether the next word is a literal or the start of one. When an anytype is read, any other word is
// taken as a string.
func (r *reader) atLiteral() bool {
	var end int
	switch c, _ := r.Symbol(0); r.kindAhead() {
	case KindAny:
		return false
	case KindString:
		return true
	case KindChar:
		return r.AtChar()
	case KindBoolean:
		end = max(r.Match("true"), r.Match("false"))
	case KindInteger:
		if _, next := r.Symbol(0); r.BlanksEnd(next) > next && !scan.IsDigit(c) {
			return false
		}
		end, _ = r.NumberEnd()
	default:
		if end = r.Match("∅"); end == 0 {
			return r.atBrackets()
		}
	}
	c, _ := r.Peek(end)
	return end > 0 && (c == scan.End || scan.IsWhite(c))
}

// atBrackets reports whether the next word starts a bracketed literal, even a malformed one, rather than being an
// ordinary word such as [sic].
func (r *reader) atBrackets() bool {
	const longWord = 100
	n := r.WordEnd(longWord)
	word := r.Ahead(n)
	if n >= longWord || bytes.ContainsAny(word, `,"'~.`) {
		return true
	}
	var trial reader
	trial.Reset(word)
	trial.literal(&Type{kind: KindAny}, 0)
	return trial.Problem == nil || trial.Problem.AtEnd
}
