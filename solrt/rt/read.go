package rt

import (
	"bytes"
	"math"
	"strings"
)

func (f *File) reader(at Site) *reader {
	r := f.in
	if r == nil {
		f.failToRead(at)
	}
	r.at, r.problem, r.rangeBudget = at, nil, maxRange
	return r
}

func (f *File) failToRead(at Site) {
	if f.out != nil {
		Fail(at, "cannot read from "+f.out.name+": it is open for writing")
	}
	Fail(at, "cannot read from a file that is not open: reset opens one")
}

func (r *reader) check() {
	if r.problem != nil {
		Fail(r.at, r.describe(r.problem))
	}
}

// EOF reports whether only white space remains.
func (f *File) EOF(at Site) bool {
	r := f.reader(at)
	for offset := max(0, r.whiteEnd-r.pos); ; {
		c, next := r.peek(offset)
		if !isWhite(c) {
			r.whiteEnd = r.pos + offset
			return c == noRune
		}
		offset = next
	}
}

// Read reads one value of type t.
func (f *File) Read(t *Type, at Site) (v Value) {
	r := f.reader(at)
	switch c := r.skipWhite(); {
	case c == noRune:
		r.expected(t.noun())
	case t.kind == KindString && !r.atQuoted(), t.kind == KindAny && !r.atLiteral():
		v = String(r.take(r.wordEnd(math.MaxInt)))
	case t.kind == KindChar && !r.atChar():
		c, next := r.peek(0)
		r.pos += next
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
		blanks := r.blanksEnd(0)
		r.pos += blanks
	} else if r.skipWhite() == noRune {
		r.expected("a string")
	}
	if r.atQuoted() {
		s = r.text(KindString).Text()
	} else {
		s = strings.TrimRightFunc(r.take(max(0, r.lineEnd())), isWhite)
	}
	r.check()
	return s
}

// ReadLine reads the rest of the line verbatim, and consumes the newline.
func (f *File) ReadLine(at Site) string {
	r := f.reader(at)
	end := r.lineEnd()
	if end < 0 {
		r.expected("a line")
		r.check()
	}
	line := r.take(end)
	r.pos++
	return line
}

// SkipLine discards the rest of the line, if there is one.
func (f *File) SkipLine(at Site) {
	for r := f.reader(at); ; {
		if i := bytes.IndexByte(r.buffer[r.pos:], '\n'); i >= 0 {
			r.pos += i + 1
			return
		}
		if r.pos = len(r.buffer); !r.fill() {
			return
		}
	}
}

func (r *reader) take(n int) string {
	r.pos += n
	return string(r.buffer[r.pos-n : r.pos])
}

// atQuoted reports whether a string or a char in quotes comes next.
func (r *reader) atQuoted() bool { return r.match(`"`) > 0 || r.atChar() }

// atChar reports whether a char literal such as 'a' comes next, rather than a word that starts with an apostrophe.
func (r *reader) atChar() bool {
	open := r.match("'")
	if open == 0 {
		return false
	}
	c, next := r.peek(open)
	if c == '\\' {
		if c, next = r.peek(next); !strings.ContainsRune(escapeLetters, c) {
			return false
		}
	} else if folded, _ := r.symbol(open); c == '\'' || folded == '\'' && open > 1 {
		return false
	}
	if c == '\n' {
		return false
	}
	c, _ = r.symbol(next)
	return c == '\''
}

// atLiteral reports whether the next word is a literal or the start of one. When an anytype is read, any other word is
// taken as a string.
func (r *reader) atLiteral() bool {
	var end int
	switch c, _ := r.symbol(0); r.kindAhead() {
	case KindAny:
		return false
	case KindString:
		return true
	case KindChar:
		return r.atChar()
	case KindBoolean:
		end = max(r.match("true"), r.match("false"))
	case KindInteger:
		if _, next := r.symbol(0); r.blanksEnd(next) > next && !isDigit(c) {
			return false
		}
		end, _ = r.scanNumber()
	default:
		if end = r.match("∅"); end == 0 {
			return r.atBrackets()
		}
	}
	c, _ := r.peek(end)
	return end > 0 && (c == noRune || isWhite(c))
}

// atBrackets reports whether the next word starts a bracketed literal, even a malformed one, rather than being an
// ordinary word such as [sic].
func (r *reader) atBrackets() bool {
	const longWord = 100
	n := r.wordEnd(longWord)
	word := r.ahead(n)
	if n >= longWord || bytes.ContainsAny(word, `,"'~.`) {
		return true
	}
	trial := reader{buffer: word}
	trial.literal(&Type{kind: KindAny}, 0)
	return trial.problem == nil || trial.problem.atEnd
}
