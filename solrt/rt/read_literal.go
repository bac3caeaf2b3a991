package rt

import (
	"github.com/sol/sol/solrt/internal/scan"
	"github.com/sol/sol/solrt/internal/textio"
)

// noun returns the type with an article, such as "an integer", for error messages.
func (t *Type) noun() string {
	switch t.kind {
	case KindAny:
		return "a value"
	case KindInteger, KindArray:
		return "an " + t.String()
	}
	return "a " + t.String()
}

// kindAhead returns the kind of literal that the next symbol may begin: KindInteger for any number,
// KindTuple for an indexed set too, and KindAny for none.
func (r *reader) kindAhead() Kind {
	switch c, _ := r.Symbol(0); {
	case scan.IsDigit(c), c == '-', c == '+':
		return KindInteger
	case c == '"':
		return KindString
	case c == '\'':
		return KindChar
	case c == 't', c == 'f':
		return KindBoolean
	case c == '[':
		return KindTuple
	case c == '{', c == '∅':
		return KindSet
	case c == '⟨', c == '<' && r.Match("<<") > 0:
		return KindSeq
	}
	return KindAny
}

// literal parses a value of type t. depth is the number of enclosing brackets. If r.Problem is set afterwards, the
// result is meaningless.
func (r *reader) literal(t *Type, depth int) Value {
	r.SkipWhite()
	if t.kind == KindInteger || t.kind == KindAny {
		if x, ok := r.PlainInteger(); ok {
			return Int(x)
		}
	}
	switch found := r.kindAhead(); {
	case found == KindAny || !t.admits(found):
	case found == KindInteger:
		return r.number(t)
	case found == KindChar, found == KindString:
		return r.text(t.kind)
	case found == KindBoolean:
		if r.AcceptWord("true") {
			return Bool(true)
		} else if r.AcceptWord("false") {
			return Bool(false)
		}
	case depth == textio.MaxNesting:
		r.Reject(0, "brackets are nested deeper than the limit of "+itoa(textio.MaxNesting))
	case found == KindTuple:
		return r.tuple(t, depth+1)
	case found == KindSet:
		return r.set(t.part(0), depth+1).Value()
	default:
		return r.sequence(t.part(0), depth+1).Value()
	}
	r.Expected(t.noun())
	return Value{}
}

// admits reports whether a literal of a kind that kindAhead returns may be of type t.
func (t *Type) admits(found Kind) bool {
	return t.kind == found || t.kind == KindAny || t.kind == KindReal && found == KindInteger ||
		t.kind == KindString && found == KindChar || t.kind == KindArray && found == KindTuple
}

// part returns the type of part i of a value of type t.
func (t *Type) part(i int) *Type {
	switch t.kind {
	case KindAny:
		return t
	case KindTuple:
		return t.fields[i]
	}
	return t.elem
}

// next skips white space, and then consumes the symbols if they come next. After an error it always reports false,
// which ends the parser's loops.
func (r *reader) next(symbols string) bool {
	if r.Problem != nil {
		return false
	}
	r.SkipWhite()
	return r.Accept(symbols)
}

// tuple = "[" literal { "," literal } "]"
func (r *reader) tuple(t *Type, depth int) Value {
	r.Accept("[")
	parts := make([]Value, 0, maxPacked)
	for more := true; more; more = (t.kind == KindAny || len(parts) < t.Arity()) && r.next(",") {
		parts = append(parts, r.literal(t.part(len(parts)), depth))
	}
	switch {
	case len(parts) < t.Arity():
		r.Expected(`"," and part ` + itoa(int64(len(parts)+1)) + " of " + t.noun())
	case r.next("]"):
		if t.kind == KindArray {
			return Array(parts...)
		}
		return Tuple(parts...)
	case t.kind == KindAny:
		r.Expected(`"," or "]"`)
	default:
		r.Expected(`"]" to end ` + t.noun())
	}
	return Value{}
}

// set = "∅" | "{" [ contents ] "}"
func (r *reader) set(elem *Type, depth int) (s Set) {
	if r.Accept("∅") || r.Accept("{") && r.next("}") {
		return s
	}
	first, last, isRange := r.firstElement(elem, depth)
	switch {
	case !isRange:
		for s.Add(first); r.next(","); {
			s.Add(r.literal(elem, depth))
		}
	case elem.kind == KindReal || elem.kind == KindString:
		s = r.rangeOf(first, last, elem).ToSet().Retain()
	default:
		s = RangeSet(first, last, r.at).Retain()
	}
	if !r.next("}") {
		r.expectedEnd("}", isRange)
	}
	return s.Yield()
}

// sequence = "⟨" [ contents ] "⟩"
func (r *reader) sequence(elem *Type, depth int) (s Seq) {
	if (r.Accept("⟨") || r.Accept("<<")) && (r.next("⟩") || r.next(">>")) {
		return s
	}
	first, last, isRange := r.firstElement(elem, depth)
	if isRange {
		s = r.rangeOf(first, last, elem).Retain()
	} else {
		for s.Push(first); r.next(","); {
			s.Push(r.literal(elem, depth))
		}
	}
	if !r.next("⟩") && !r.next(">>") {
		r.expectedEnd(">>", isRange)
	}
	return s.Yield()
}

func (r *reader) expectedEnd(closing string, isRange bool) {
	if isRange {
		r.Expected(`"` + closing + `"`)
	}
	r.Expected(`"," or "` + closing + `"`)
}

// firstElement parses the start of contents = literal { "," literal } | literal "~" literal.
func (r *reader) firstElement(elem *Type, depth int) (first, last Value, isRange bool) {
	bound := elem
	switch found := r.kindAhead(); {
	case elem.kind == KindString && found == KindChar:
		bound = &Type{kind: KindChar}
	case elem.kind == KindReal && found == KindInteger:
		if end, whole := r.NumberEnd(); whole && end < scan.MaxPlainDigits {
			bound = &Type{kind: KindInteger}
		}
	}
	first = r.literal(bound, depth)
	if kind := first.Kind(); kind != KindInteger && kind != KindChar || !r.next("~") && !r.next("..") {
		if bound != elem {
			first, _ = elem.tryFit(first)
		}
		return first, last, false
	}
	last = r.literal(&Type{kind: first.Kind()}, depth)
	if first.Int() <= last.Int() && r.Problem == nil {
		if span := last.n - first.n; span < uint64(r.rangeBudget) {
			r.rangeBudget -= int64(span) + 1
		} else {
			r.Reject(0, "the range "+first.Brief()+" ~ "+last.Brief()+" is too large: the limit for all the ranges of a literal is "+itoa(maxRange)+" elements")
		}
	}
	return first, last, r.Problem == nil
}

// rangeOf returns the sequence from first to last, with its elements converted to the type elem.
func (r *reader) rangeOf(first, last Value, elem *Type) Seq {
	fitted, _ := SeqType(elem).tryFit(RangeSeq(first, last, r.at).Value())
	return fitted.Seq()
}

// A Parser parses texts that are one literal each. The zero Parser is ready to use.
type Parser struct{ r reader }

// Parse parses the text as a literal of type t. The text must be valid UTF-8.
func (p *Parser) Parse(text []byte, t *Type) (Value, error) {
	r := p.start(text)
	v := r.literal(t, 0)
	if r.SkipWhite() != scan.End {
		r.Expected("nothing more")
	}
	if r.Problem != nil {
		return Value{}, r.Problem
	}
	return v, nil
}

// MayBeLiteral reports whether the text starts like a literal. It is a cheap way to rule out most ordinary words before
// calling Parse.
func (p *Parser) MayBeLiteral(text []byte) bool {
	r := p.start(text)
	r.SkipWhite()
	kind := r.kindAhead()
	return kind != KindAny && (kind != KindBoolean || r.Match("true")+r.Match("false") > 0)
}

func (p *Parser) start(text []byte) *reader {
	p.r.Reset(text)
	p.r.rangeBudget = maxRange
	return &p.r
}
