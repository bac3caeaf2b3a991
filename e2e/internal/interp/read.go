package interp

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sol/sol/ir"
)

const badInput = "the input does not fit"

var numberPattern = regexp.MustCompile(`^[-+−]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?`)

// parseNumber takes all of s as a number; as an integer if it is written as one and asReal is not set.
func parseNumber(s string, asReal bool) (value, bool) {
	if numberPattern.FindString(s) != s {
		return value{}, false
	}
	s = strings.Replace(s, "−", "-", 1)
	if !asReal && !strings.ContainsAny(s, ".eE") {
		n, err := strconv.ParseInt(s, 10, 64)
		return integer(n), err == nil
	}
	f, err := strconv.ParseFloat(s, 64)
	if f == 0 {
		f = 0 // not -0
	}
	return value{kind: ir.Real, f: f}, err == nil
}

func (f *file) skipSpace() { f.unread = strings.TrimLeftFunc(f.unread, unicode.IsSpace) }

// accept passes white space, and then one of the spellings if it is next.
func (f *file) accept(spellings ...string) bool {
	f.skipSpace()
	for _, s := range spellings {
		if rest, ok := strings.CutPrefix(f.unread, s); ok {
			f.unread = rest
			return true
		}
	}
	return false
}

func (f *file) next() rune {
	r, size := utf8.DecodeRuneInString(f.unread)
	f.unread = f.unread[size:]
	return r
}

// read takes one value for a variable, where strings and chars need no quotes.
func (m *machine) read(f *file, t *ir.Type) value {
	f.skipSpace()
	m.require(f.unread != "", "no more input")
	word := f.unread
	if end := strings.IndexFunc(word, unicode.IsSpace); end >= 0 {
		word = word[:end]
	}
	switch {
	case t.Kind == ir.Char && word[0] != '\'':
		return char(f.next())
	case t.Kind == ir.String && word[0] != '"', t.Kind == ir.Any && !opensLiteral(word):
		f.unread = f.unread[len(word):]
		return text(word)
	}
	return m.readLiteral(f, t)
}

func opensLiteral(word string) bool {
	_, isNumber := parseNumber(word, true)
	first, _ := utf8.DecodeRuneInString(word)
	return isNumber || word == "true" || word == "false" || word == "φ" || word == "ϕ" ||
		strings.ContainsRune(`"'{[⟨∅`, first) || strings.HasPrefix(word, "<<")
}

func (m *machine) readLiteral(f *file, t *ir.Type) value {
	m.spend(10)
	var v value
	switch {
	case f.accept("true"):
		v = boolean(true)
	case f.accept("false"):
		v = boolean(false)
	case f.accept("∅", "φ", "ϕ"):
		v = set(nil)
	case f.accept(`"`):
		v = text(m.readQuoted(f, '"'))
	case f.accept("'"):
		runes := []rune(m.readQuoted(f, '\''))
		m.require(len(runes) == 1, badInput)
		v = char(runes[0])
	case f.accept("{"):
		v = m.readParts(f, ir.Set, t, "}")
	case f.accept("<<", "⟨"):
		v = m.readParts(f, ir.Seq, t, ">>", "⟩")
	case f.accept("["):
		kind := ir.Tuple
		if t.Kind == ir.Array {
			kind = ir.Array
		}
		v = m.readParts(f, kind, t, "]")
		m.require(len(v.parts) > 0, badInput)
	default:
		digits := numberPattern.FindString(f.unread)
		f.unread = f.unread[len(digits):]
		var ok bool
		v, ok = parseNumber(digits, t.Kind == ir.Real)
		m.require(ok, badInput)
	}
	v, ok := fit(v, t)
	m.require(ok, badInput)
	return v
}

// readParts reads what follows an opening bracket.
func (m *machine) readParts(f *file, kind ir.Kind, t *ir.Type, closers ...string) value {
	var parts []value
	for !f.accept(closers...) {
		m.require(len(parts) == 0 || f.accept(","), badInput)
		// The caller checks the shape and converts; the type tells an array from a tuple.
		expected := ir.AnyType
		if t.Kind == kind && (kind != ir.Tuple || len(parts) < len(t.Fields)) {
			expected = partType(t, len(parts))
		}
		if k := expected.Kind; k == ir.Real || k == ir.String {
			expected = ir.AnyType // may be the bound of a range
		}
		x := m.readLiteral(f, expected)
		if len(parts) == 0 && kind != ir.Tuple && f.accept("~", "..", "～", "〜", "∼") {
			hi := m.readLiteral(f, expected)
			m.require(x.kind == hi.kind && (x.kind == ir.Integer || x.kind == ir.Char) && f.accept(closers...), badInput)
			return m.buildRange(kind, x, hi)
		}
		parts = append(parts, x)
	}
	return collect(kind, parts)
}

func (m *machine) readQuoted(f *file, quote rune) string {
	var runes []rune
	for {
		m.require(f.unread != "" && f.unread[0] != '\n', badInput)
		r := f.next()
		if r == quote {
			return string(runes)
		}
		if r == '\\' {
			var known bool
			r, known = escapes[f.next()]
			m.require(known, badInput)
		}
		runes = append(runes, r)
	}
}
