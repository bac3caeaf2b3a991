package ir

// An Expr computes a value.
//
// A place is an expression that can be assigned: a [VarRef] of a variable that is not Bound, or a [Select]
// or [Index] of a place. A place is used in two steps. Its indexes are evaluated where it stands among the
// operands; they are checked, and the place is reached, only when it is changed.
type Expr interface {
	Node
	Type() *Type
}

// Typed is what every expression embeds: the position that a failure of it reports, and its type.
type Typed struct {
	Pos
	T *Type
}

// Type returns the type of the expression's value; it is nil for a call that has no result.
func (t Typed) Type() *Type { return t.T }

type (
	// A Literal is a Boolean (0 or 1), Integer or Char in Int, a Real in Float, or a String in Text.
	Literal struct {
		Typed
		Int   int64
		Float float64
		Text  string
	}

	// A ConstRef is the value of a constant. Scalars and ranges are written out in its stead.
	ConstRef struct {
		Typed
		Const *Const
	}

	// A VarRef is a variable. One of type File is the file itself, not a copy.
	VarRef struct {
		Typed
		Var *Var
	}

	// A Make builds a Tuple, Array, Set or Seq from parts of exactly the field or element types.
	Make struct {
		Typed
		Elems []Expr
	}

	// A Range is the Set or Seq of the Integers or Chars from Lo to Hi. It is not built, and so has
	// no limit of size, as the Source of an [Each] or the right operand of In or Subset.
	Range struct {
		Typed
		Lo, Hi Expr
	}

	// A Select is a field of a Tuple, counted from 0.
	Select struct {
		Typed
		X     Expr
		Field int
	}

	// An Index is an element of an Array (I has its index kind), of a Seq (I is an Integer), or of the
	// tuple, array or sequence in an Any (I is an Integer counted from 1, and the result an Any).
	Index struct {
		Typed
		X, I Expr
	}

	// A Convert turns X into the node's type, which differs from its own: Integer to Real, Char to
	// String, anything to Any, Any to anything, or these applied to parts at any depth. What comes out
	// of an Any is checked, and fails unless it fits. The optimiser also converts a String to a Symbol, and
	// Symbols at any depth to Strings.
	Convert struct {
		Typed
		X Expr
	}

	// A Binary applies an operator.
	Binary struct {
		Typed
		Op   Op
		X, Y Expr
	}

	// A Builtin applies a predeclared routine.
	Builtin struct {
		Typed
		Func Func
		Args []Expr
		Of   *Type // the type that IsType asks about

		Ahead *Hint // optimiser only, for GetEl: the element, or its Field, is looked up next
	}

	// A Call runs a routine. The argument for a RefParam is a place of the parameter's type with
	// no Seq or Any on the way, and it is reached, with its indexes checked, where it stands.
	// For a File it may also be Stdin, Stdout or Stderr.
	Call struct {
		Typed
		Routine *Routine
		Args    []Expr
	}

	// A Cond is Then or Else, and evaluates only one of them.
	Cond struct {
		Typed
		If, Then, Else Expr
	}

	// A LetIn is Body with a Bound variable set to Value.
	LetIn struct {
		Typed
		Var   *Var
		Value Expr // nil (optimiser only) declares the variable of a [Once]
		Body  Expr
	}

	// A Once (optimiser only) evaluates Value the first time it is reached after Var was declared,
	// and is that same value from then on. Value has no effect, but may fail.
	Once struct {
		Typed
		Var   *Var
		Value Expr
	}

	// A Move (optimiser only) is the value of a variable that is not read again before it is assigned.
	Move struct {
		Typed
		Var *Var
	}

	// A Search (optimiser only) is a subset of X, a Set of tuples, that has at least the elements whose
	// Fields are Equal to the Keys. If X is a Seq, it is a Set of positions in X that has at least those of
	// such elements; and with no Fields, the whole element is compared with the one key.
	Search struct {
		Typed
		X      Expr
		Fields []int
		Keys   []Expr
	}

	// An Interval (optimiser only) is a subset of X, a Set, and stands only as the Source of an [Each]. It has at least
	// the elements from Lo to Hi, either of which may be nil. With Only, it need have just the first or the last of those.
	// If there is a Guard and it is false, the interval is all of X, and the keys and the bounds are not evaluated.
	Interval struct {
		Typed
		X, Guard Expr

		// With ByField, the elements are tuples whose first fields are the Keys, and Lo and Hi bound the next field.
		ByField        bool
		Keys           []Expr
		Lo, Hi         Expr
		OpenLo, OpenHi bool // the bound itself is left out

		Only Consumer // Least, Greatest, or else IntoSet
	}

	// An After (optimiser only) runs Body, which jumps to nothing outside it, and then is Value.
	After struct {
		Typed
		Body  []Stmt
		Value Expr
	}
)

// An Op is a binary operator. Except where noted both operands have one type. If that is Any, the
// operator does what it would do on the values held (converting integer to real and char to string
// where the other side is one), or fails; the result is an Any unless it is always a Boolean.
type Op uint8

// The operators.
const (
	Add   Op = iota // Integer, Real, String, Seq, Any
	Sub             // Integer, Real, Any (which may hold sets or sequences)
	Mul             // Integer, Real, Any
	Quo             // Real
	Div             // Integer
	Mod             // Integer
	Union           // Set, Seq, Any
	Inter           // Set, Seq, Any
	Diff            // Set, Seq
	And             // Boolean; Y is evaluated only if X is true
	Or              // Boolean; Y is evaluated only if X is false

	Equal     // any type; two Anys that cannot be compared are unequal, and 1 equals 1.0
	NotEqual  // the negation of Equal
	Same      // any type; whether they are one element of a set, so that in an Any 1 is not 1.0
	Less      // any type but Set, Array and File
	LessEq    // as Less
	Greater   // as Less
	GreaterEq // as Less
	Subset    // Set, Seq, Any

	// In takes a Set, a Seq or an Any (whose elements are Anys) as Y. If the type of X is not that of the
	// elements, X is converted as by [Convert], and the result is false if it does not fit.
	In
)
