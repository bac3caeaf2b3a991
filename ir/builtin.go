package ir

// A Func is a predeclared routine. Below, c is a Set, a Seq or an Any, whose elements are of type E
// (Any for an Any); S is a Set; s is a Seq; and p marks an argument that is a place.
type Func uint8

// The predeclared routines, with the exact types of their arguments and results. A new one goes at the end,
// and its name and properties go in the table in traits.go.
const (
	Not   Func = iota // (Boolean) Boolean
	Neg               // (T) T, for Integer, Real, Any
	Abs               // (T) T, for Integer, Real, Any
	Min2              // (T, T) T, for the types of Less; the first if neither is less
	Max2              // as Min2
	Sqrt              // (Real) Real
	Exp               // (Real) Real
	Ln                // (Real) Real
	Sin               // (Real) Real
	Cos               // (Real) Real
	Trunc             // (Real or Any) Integer; an integer in an Any stays as it is
	Round             // as Trunc
	Odd               // (Integer) Boolean
	Ord               // (Boolean, Integer, Char or Any) Integer
	Chr               // (Integer) Char; fails for surrogates too

	Length    // (String) Integer
	Substr    // (String, Integer, Integer) String
	Chars     // (String) Seq of Char
	Split     // (String, String) Seq of String
	Str       // (any type) String
	ToInteger // (String) Integer
	ToReal    // (String) Real

	Card      // (c) Integer
	Min       // (c) E, in the order of elements
	Max       // (c) E
	Nth       // (c, Integer) E
	Pow       // (S) Set of S
	UnionAll  // (Set or Seq of S) S
	ToSet     // (c) Set of E
	ToSeq     // (c) Seq of E
	Pack      // (s) s
	Reverse   // (s) s
	Slice     // (s, Integer, Integer) s
	Sort      // (c) Seq of E
	SortBy    // (c, Seq of K) Seq of E; the second holds the key of each element of c, in order
	Partition // (S, Seq of K) Set of S, with keys as for SortBy; or (S, Seq of K, Set or Seq of Set of K)

	KindOf // (Any) String
	IsType // (Any) Boolean, about Of
	OfType // (c) Set of T: the elements that hold a T

	GetEl  // (p Set or Any) E
	Push   // (p Seq or Any, E)
	Pop    // (p Seq or Any) E
	Insert // (p Seq or Any, Integer, E)
	Delete // (p Seq or Any, Integer)

	Argc   // () Integer
	Argv   // (Integer) String
	Assert // (Boolean) or (Boolean, String); the text is evaluated either way
	Halt   // (Integer); fails outside 0 to 255

	Stdin     // () File
	Stdout    // () File
	Stderr    // () File
	Reset     // (File, String)
	Rewrite   // (File, String)
	Close     // (File)
	EOF       // (File) Boolean
	Read      // (File) T: one literal of any type
	ReadFinal // (File, Boolean) String: the last argument of readln; true if it follows another
	ReadLine  // (File) String: the rest of the line as it stands, passing the line's end
	SkipLine  // (File): what readln does after its arguments

	IsEmpty   // optimiser only: (Set or Seq) Boolean
	CardInter // optimiser only: (S, S) Integer, the size of the intersection
	Disjoint  // optimiser only: (S, S) Boolean
	CardUnion // optimiser only: (S, S) Integer, the size of the union
	Prepend   // optimiser only: (p Seq, Seq) puts the second before the first
	Trim      // optimiser only: (p Seq, Integer, Integer) replaces the sequence with that Slice of it

	// Compose (optimiser only) is (A, Integer, B, Integer) Set, for two Sets of pairs and two literals. It joins them on
	// those fields, counted from 0, and gives the pairs of the other two.
	Compose

	Sift   // optimiser only: (S, S) S, a subset of the first that has at least the elements that are not in the second
	AddNew // optimiser only: (p S, E) Boolean: adds the element, and tells whether it was not there

	// The rest are optimiser only, and keep an expression current. Below, t is a Tracker variable, and w is a literal that
	// numbers one of its watches. An evaluation begins with SearchPays or ScanPays, and asks every watch and then IsLost.
	// A watch reports the changes since it was last asked. What it follows is a Set variable or, where noted, a view of a
	// whole map or family, which is not built.

	SearchPays // (t, Integer) Boolean: whether to follow changes, for a search among that many elements
	ScanPays   // (t, Integer, Integer) Boolean: likewise for a scan of them all, after that many plain scans
	Spend      // (t, Integer) Boolean: counts steps of work, and is true
	Watch      // (t, w, T): loses track if the value is another; T has no Set, Seq, Array or Any in it
	Changes    // (t, w, S) S: at least the elements that came or went; of Sources, those whose images changed
	Additions  // (t, w, S, Boolean) S: at least those that came, also of Pairs. With true, a removal loses track
	Lose       // (t): loses track
	IsLost     // (t, Integer) Boolean: whether changes were missed, or not followed; if so, nothing is recorded
	Record     // (t, X, Y): notes that an element yields a value
	Erase      // (t, X): forgets what it yields
	Yields     // (t) Set of Y
	Yielding   // (t, Y) Set of X
)
