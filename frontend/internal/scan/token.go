// Package scan splits decoded SOL text into tokens and comments.
package scan

import "github.com/sol/sol/frontend/internal/source"

// A Token is a word, a literal, a symbol or a comment.
type Token struct {
	source.Span
	Kind   Kind
	Text   string // as written
	Value  string // a word or number with full-width forms folded; the contents of a char, string or comment
	Faulty bool   // an error was reported for it, and Kind is a guess
}

// A Kind is a class of tokens; all spellings of a symbol are one kind.
type Kind uint8

// The kinds of token. Union, Inter, Subset and NotIn are scanned as a Name where they are spelt as words.
const (
	EOF Kind = iota
	Illegal
	Comment
	Name
	Integer
	Real
	Char
	String

	Assign
	Arrow
	Equal
	NotEqual
	Less
	LessEq
	Greater
	GreaterEq
	NotIn
	Subset
	Union
	Inter
	Plus
	Minus
	Star
	Slash
	Tilde
	Inverse
	Empty
	Bar
	Comma
	Colon
	Semicolon
	Dot
	LParen
	RParen
	LBracket
	RBracket
	LBrace
	RBrace
	LAngle
	RAngle

	Program
	Const
	Type
	Var
	Map
	Export
	Procedure
	Function
	Begin
	End
	SetOf
	SeqOf
	TupleOf
	IndexedSet
	Of
	AddMap
	DefMap
	DelMap
	Break
	Continue
	Return
	Case
	Esac
	For
	To
	Do
	Od
	ForAll
	Exists
	In
	If
	Then
	Elif
	Else
	Fi
	Repeat
	Until
	While
	And
	Or
	Not
	Div
	Mod

	// KindCount is the number of kinds.
	KindCount
)

// spellings lists each kind's ASCII spelling, then its mathematical one, then others that are read.
var spellings = [KindCount][]string{
	Assign: {":=", "←"}, Arrow: {"->", "→"},
	Equal: {"="}, NotEqual: {"<>", "≠", "!="},
	Less: {"<"}, LessEq: {"<=", "≤", "≦"}, Greater: {">"}, GreaterEq: {">=", "≥", "≧"},
	In: {"in", "∈"}, NotIn: {"notin", "∉"}, Subset: {"subset", "⊂", "⊆"},
	Union: {"union", "∪"}, Inter: {"inter", "∩"},
	Plus: {"+"}, Minus: {"-", "-", "−"}, Star: {"*"}, Slash: {"/"},
	Tilde: {"~", "~", "..", "〜", "∼"}, Inverse: {"^-1", "⁻¹"}, Empty: {"{}", "∅", "φ", "ϕ"},
	Bar: {"|"}, Comma: {","}, Colon: {":"}, Semicolon: {";"}, Dot: {"."},
	LParen: {"("}, RParen: {")"}, LBracket: {"["}, RBracket: {"]"}, LBrace: {"{"}, RBrace: {"}"},
	LAngle: {"<<", "⟨"}, RAngle: {">>", "⟩"},

	Program: {"program"}, Const: {"const"}, Type: {"type"}, Var: {"var"}, Map: {"map"}, Export: {"export"},
	Procedure: {"procedure"}, Function: {"function"}, Begin: {"begin"}, End: {"end"},
	SetOf: {"setof"}, SeqOf: {"seqof"}, TupleOf: {"tupleof"}, IndexedSet: {"indexedset"}, Of: {"of"},
	AddMap: {"addmap"}, DefMap: {"defmap"}, DelMap: {"delmap"},
	Break: {"break"}, Continue: {"continue"}, Return: {"return"}, Case: {"case"}, Esac: {"esac"},
	For: {"for"}, To: {"to"}, Do: {"do"}, Od: {"od"}, ForAll: {"forall", "∀"}, Exists: {"exists", "∃"},
	If: {"if"}, Then: {"then"}, Elif: {"elif"}, Else: {"else"}, Fi: {"fi"},
	Repeat: {"repeat"}, Until: {"until"}, While: {"while"},
	And: {"and", "and", "∧"}, Or: {"or", "or", "∨"}, Not: {"not", "not", "¬"}, Div: {"div"}, Mod: {"mod"},
}

// kinds finds a kind by any of its spellings.
var kinds = func() map[string]Kind {
	m := map[string]Kind{}
	for kind, list := range spellings {
		for _, spelling := range list {
			m[spelling] = Kind(kind)
		}
	}
	delete(m, "{}") // two tokens, since there may be space between them
	return m
}()

// ASCII returns the ASCII spelling of a symbol or reserved word.
func (k Kind) ASCII() string {
	if len(spellings[k]) == 0 {
		return k.String()
	}
	return spellings[k][0]
}

// String returns the mathematical spelling of a symbol or reserved word, and the name of any other kind.
func (k Kind) String() string {
	if list := spellings[k]; len(list) > 0 {
		return list[min(1, len(list)-1)]
	}
	return [...]string{"end of file", "illegal character", "comment", "name", "integer", "real", "char", "string"}[k]
}

// IsReserved reports whether k is a word that cannot be a name.
func (k Kind) IsReserved() bool { return Program <= k && k < KindCount }

// IsComparison reports whether k is an operator of the lowest precedence.
func (k Kind) IsComparison() bool { return Equal <= k && k <= Subset || k == In }

// Operator returns the kind of t where an operator may stand, and so no name can.
func (t Token) Operator() Kind {
	if t.Kind == Name {
		if kind, ok := kinds[t.Value]; ok {
			return kind
		}
	}
	return t.Kind
}
