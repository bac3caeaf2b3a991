package scan

import "fmt"

// habits are symbols of other languages, with the token that was probably meant.
var habits = []struct {
	symbol string
	meant  Kind
	hint   string
}{
	{"==", Equal, "compare with '='"},
	{"&&", And, "write 'and', with each comparison in parentheses"},
	{"||", Or, "write 'or', with each comparison in parentheses"},
	{"&", And, "write 'and' for booleans, or '∩' for sets"},
	{"%", Mod, "write 'mod'"},
	{"+=", Assign, "write it out: x ← x + y"},
	{"-=", Assign, "write it out: x ← x - y"},
	{"++", Illegal, "write it out: x ← x + 1"},
	{"=>", Illegal, "'at least' is '≥' or '>=', and a map's arrow is '→' or '->'"},
	{"×", Star, "multiply with '*'"},
	{"∖", Minus, "the difference of sets is '-'"},
	{`\`, Minus, "the difference of sets is '-'"},
}

const (
	quoteHint = `use straight quotes: "text" or 'c'`
	angleHint = "a sequence is written ⟨1, 2⟩ or <<1, 2>>"
)

// strayHints explain characters that are no part of the language.
var strayHints = map[rune]string{
	'^': "the inverse of a map is f^-1; there is no operator for powers",
	'?': "choose between values with: if p then a else b fi",
	'“': quoteHint, '”': quoteHint, '‘': quoteHint, '’': quoteHint, '`': quoteHint,
	'〈': angleHint, '〉': angleHint,
	'⊃': "turn it round, and write '⊂'", '⊇': "turn it round, and write '⊂'",
	'、': "write ','", '–': "write '-'",
}

// foreign scans a symbol or comment of another language, if one comes next.
func (s *scanner) foreign() (Kind, bool) {
	const commentHint = "a comment is /* … */, or runs from // to the end of the line"
	switch {
	case s.accept("#"):
		s.fail(s.start, "'#' does not begin a comment", commentHint+"; the size of a set is card(S)")
		s.restOfLine()
		return Comment, true
	case s.accept("(*"):
		s.fail(s.start, "'(*' does not begin a comment", commentHint)
		kind, _ := s.blockComment("*)")
		return kind, true
	case s.peek(1) != '=' && s.accept("!"):
		s.fail(s.start, "there is no operator '!'", "write 'not'")
		return Not, true
	}
	first := s.peek(0)
	for _, h := range habits {
		if (first > '~' || first == rune(h.symbol[0])) && s.accept(h.symbol) {
			s.fail(s.start, fmt.Sprintf("there is no operator '%s'", h.symbol), h.hint)
			return h.meant, true
		}
	}
	return EOF, false
}
