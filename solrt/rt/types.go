package rt

import (
	"strings"

	"github.com/sol/sol/solrt/internal/unwind"
)

// A Type describes a SOL type to the code that checks, converts and reads values.
type Type struct {
	kind   Kind
	elem   *Type
	length int // of an indexed set
	fields []*Type
	names  []string
	name   string // of a recursive type

	symbols *symbolTable // nil unless the values are symbols, or have symbols in them
}

// Basic returns the type of a kind without parts, or anytype.
func Basic(kind Kind) *Type { return &Type{kind: kind} }

// SetType returns the type of sets of elem.
func SetType(elem *Type) *Type { return &Type{kind: KindSet, elem: elem} }

// SeqType returns the type of sequences of elem.
func SeqType(elem *Type) *Type { return &Type{kind: KindSeq, elem: elem} }

// ArrayType returns the type of indexed sets with one index.
func ArrayType(length int, elem *Type) *Type {
	return &Type{kind: KindArray, elem: elem, length: length}
}

// TupleType returns a type of tuples. The names of the fields, which may be empty, are separated by commas.
func TupleType(names string, fields ...*Type) *Type {
	return &Type{kind: KindTuple, fields: fields, names: strings.Split(names, ",")}
}

// Define makes t a type with the given name and the structure of body. body may refer to t, which is how a recursive
// type is built.
func (t *Type) Define(name string, body *Type) {
	*t = *body
	t.name = name
}

// Kind returns the kind of the type's values.
func (t *Type) Kind() Kind { return t.kind }

// Elem returns the type of the elements of a set, a sequence or an indexed set.
func (t *Type) Elem() *Type { return t.elem }

// Arity returns the number of parts of a tuple or an indexed set.
func (t *Type) Arity() int { return t.length + len(t.fields) }

// Field returns the type of part i, counted from 0, of a tuple or an indexed set.
func (t *Type) Field(i int) *Type {
	if t.kind == KindArray {
		return t.elem
	}
	return t.fields[i]
}

// FieldName returns the name of field i of a tuple, which may be empty.
func (t *Type) FieldName(i int) string {
	if i < len(t.names) {
		return t.names[i]
	}
	return ""
}

// String returns the type for a message.
func (t *Type) String() string {
	budget := 40
	return t.describe(&budget)
}

func (t *Type) describe(budget *int) string {
	switch *budget--; {
	case t.name != "":
		return t.name
	case *budget < 0:
		return "…"
	case t.kind == KindSet:
		return "setof " + t.elem.describe(budget)
	case t.kind == KindSeq:
		return "seqof " + t.elem.describe(budget)
	case t.kind == KindArray:
		return "indexedset of " + itoa(int64(t.length)) + " " + t.elem.describe(budget)
	case t.kind == KindTuple:
		parts := make([]string, len(t.fields))
		for i, f := range t.fields {
			parts[i] = f.describe(budget)
		}
		return "tupleof [" + strings.Join(parts, ", ") + "]"
	}
	return t.kind.String()
}

// Holds reports whether v is of type t without any conversion.
func (t *Type) Holds(v Value) bool { return t.holds(v, 0) }

func (t *Type) holds(v Value, depth int) bool {
	switch kind := v.Kind(); {
	case t.kind == KindAny:
		return true
	case t.kind != kind:
		return false
	case kind <= KindString:
		return true
	case needsStack(depth):
		return t.holdsOnFreshStack(v, depth+1)
	case kind == KindTuple || kind == KindArray:
		ok := v.Arity() == t.Arity()
		for i := 0; ok && i < v.Arity(); i++ {
			ok = t.Field(i).holds(v.Field(i), depth+1)
		}
		return ok
	}
	// Words of one tag have the same type, so checking the first element is enough. Masks are the exception: the empty
	// mask belongs to every set type, and the others do not.
	firstSuffices := t.elem.kind == KindAny || v.elementTag() != tagMixed && v.elementTag() != tagMask
	for it := v.anyOrder(); it.More(); {
		if ok := t.elem.holds(it.Next(), depth+1); !ok || firstSuffices {
			return ok
		}
	}
	return true
}

func (t *Type) holdsOnFreshStack(v Value, depth int) (ok bool) {
	unwind.OnFreshStack(func() { ok = t.holds(v, depth) })
	return ok
}

func (v Value) elementTag() tag {
	if v.isWord() {
		return tagInt
	}
	return v.header().tag
}

// anyOrder returns an iterator over a set, which it does not sort, or a sequence.
func (v Value) anyOrder() Iter {
	if v.Kind() == KindSet {
		return v.Set().AnyOrder()
	}
	return v.Seq().Elements()
}

// Fit converts v to type t as tryFit does, and fails if that is impossible.
func (t *Type) Fit(v Value, at Site) Value {
	if t.kind <= KindString && v.Kind() == t.kind {
		return v
	}
	fitted, ok := t.tryFit(v)
	if !ok {
		Fail(at, v.Brief()+" does not fit the type "+t.String())
	}
	return fitted
}

// tryFit converts v to type t, and reports whether that is possible. Integers become reals and chars become strings
// where t requires it, at any depth.
func (t *Type) tryFit(v Value) (Value, bool) {
	if t.Holds(v) {
		return v, true
	}
	return t.convert(v, 0)
}

// FitsIn reports whether v can be converted to type t and is then an element of collection, a set or a sequence.
func (t *Type) FitsIn(v, collection Value) bool {
	v, ok := t.tryFit(v)
	return ok && collection.Has(v, 0)
}

func (t *Type) convert(v Value, depth int) (Value, bool) {
	switch kind := v.Kind(); {
	case t.kind == KindReal && kind == KindInteger:
		return Real(float64(v.Int())), true
	case t.kind == KindString && kind == KindChar:
		return String(string(v.Char())), true
	case t.kind != kind || kind <= KindString:
		return v, t.kind == kind || t.kind == KindAny
	case needsStack(depth):
		return t.convertOnFreshStack(v, depth+1)
	case kind == KindTuple || kind == KindArray:
		return t.convertParts(v, depth+1)
	}
	var elems Seq
	for it := v.anyOrder(); it.More(); {
		e, ok := t.elem.convert(it.Next(), depth+1)
		if !ok {
			return v, false
		}
		elems.Push(e)
	}
	if t.kind == KindSet {
		return elems.ToSet().Value(), true
	}
	return elems.Yield().Value(), true
}

func (t *Type) convertParts(v Value, depth int) (_ Value, ok bool) {
	if v.Arity() != t.Arity() {
		return v, false
	}
	parts := make([]Value, v.Arity())
	for i := range parts {
		if parts[i], ok = t.Field(i).convert(v.Field(i), depth); !ok {
			return v, false
		}
	}
	if t.kind == KindArray {
		return Array(parts...), true
	}
	return Tuple(parts...), true
}

func (t *Type) convertOnFreshStack(v Value, depth int) (converted Value, ok bool) {
	unwind.OnFreshStack(func() { converted, ok = t.convert(v, depth) })
	return converted, ok
}

// Filter returns the set of the iterator's values that are of type t.
func (t *Type) Filter(it Iter) Set {
	var kept Set
	for it.More() {
		if v := it.Next(); t.Holds(v) {
			kept.Add(v)
		}
	}
	return kept.Yield()
}
