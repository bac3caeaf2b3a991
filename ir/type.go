package ir

// A Kind is a class of types. Boolean to Seq are in the order in which an Any sorts what it holds.
type Kind uint8

// The kinds of type.
const (
	Boolean Kind = iota
	Integer
	Real
	Char
	String
	Tuple
	Set
	Array // one index; several indexes are nested arrays
	Seq
	Any
	File

	Symbol // optimiser only: a String that is represented by a number. Only a [Convert] gives or takes its text

	// Tracker (optimiser only) is for a variable that follows changes. It stands only as the first argument of the
	// routines from SearchPays on.
	Tracker
)

// A Type describes values. A recursive type is a cycle that passes through a Set or a Seq.
type Type struct {
	Kind   Kind
	Name   string  // the declared name, if any; no part of the type's identity
	Doc    string  // the comment above the declaration of that name
	Elem   *Type   // of a Set, Array or Seq
	Fields []Field // of a Tuple; at least one
	Index  Kind    // of an Array: Integer or Char
	Lo, Hi int64   // of an Array; Lo ≤ Hi
}

// A Field is a component of a tuple. Its name may be empty, and is no part of the type's identity.
type Field struct {
	Name string
	Type *Type
	Doc  string // the comment above it
}

// The types that have no parts. Compare kinds, not these pointers: a named type is a copy.
var (
	BooleanType = &Type{Kind: Boolean}
	IntegerType = &Type{Kind: Integer}
	RealType    = &Type{Kind: Real}
	CharType    = &Type{Kind: Char}
	StringType  = &Type{Kind: String}
	AnyType     = &Type{Kind: Any}
	FileType    = &Type{Kind: File}
)

// SetOf returns the type of sets of elem.
func SetOf(elem *Type) *Type { return &Type{Kind: Set, Elem: elem} }

// SeqOf returns the type of sequences of elem.
func SeqOf(elem *Type) *Type { return &Type{Kind: Seq, Elem: elem} }

// TupleOf returns the type of tuples with the given unnamed fields.
func TupleOf(fields ...*Type) *Type {
	t := &Type{Kind: Tuple}
	for _, f := range fields {
		t.Fields = append(t.Fields, Field{Type: f})
	}
	return t
}

// Len is the number of elements of an Array.
func (t *Type) Len() int64 { return t.Hi - t.Lo + 1 }

// Identical reports whether a and b have the same structure.
func Identical(a, b *Type) bool {
	var assumed assumptions
	return assumed.identical(a, b)
}

// assumptions are the pairs of types being compared or already found alike.
type assumptions map[[2]*Type]bool

func (s *assumptions) identical(a, b *Type) bool {
	if a.Kind != b.Kind || len(a.Fields) != len(b.Fields) {
		return false
	}
	if a == b || a.Elem == nil && a.Fields == nil || (*s)[[2]*Type{a, b}] {
		return true
	}
	if *s == nil {
		*s = assumptions{}
	}
	(*s)[[2]*Type{a, b}] = true
	for i, f := range a.Fields {
		if !s.identical(f.Type, b.Fields[i].Type) {
			return false
		}
	}
	return a.Index == b.Index && a.Lo == b.Lo && a.Hi == b.Hi && (a.Elem == nil || s.identical(a.Elem, b.Elem))
}
