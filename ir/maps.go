package ir

// A MapRef names a relation: an unlabelled map, or one member of a family. Without a Label, a family
// stands for all its triples, which only Pairs, PairCount, [MapAssign] and [Transfer] accept, and Sources
// as an argument of [Changes].
// The label is evaluated before the other operands, and the map is looked at after them all.
type MapRef struct {
	Map   *Map
	Label Expr
}

// A MapView is a way of looking at a relation from X to Y.
type MapView uint8

// The views, with their arguments and results.
const (
	Image   MapView = iota // (X) Y: fails unless there is exactly one; of an inverse, the least of one or more
	Images                 // (X) Set of Y
	ImageOf                // (Set of X) Set of Y
	Pairs                  // () Set of [X, Y], or of [L, X, Y]
	Groups                 // () Set of [X, Set of Y]
	Sources                // () Set of X: what has an image

	PairCount // optimiser only: () Integer
	HasPair   // optimiser only: (X, Y) Boolean
)

// A MapGet is a view of a relation or of its inverse.
type MapGet struct {
	Typed
	MapRef
	Inverse bool
	View    MapView
	Args    []Expr
}

// A MapOp is a way of changing the images of one source.
type MapOp uint8

// The changes.
const (
	Define MapOp = iota
	Include
	Exclude
)

// A MapUpdate changes the images of Key. Value is one image, or with Many a Set of them.
type MapUpdate struct {
	Pos
	MapRef
	Op         MapOp
	Many       bool
	Key, Value Expr

	Later bool // optimiser only: the change may wait until the end of a [Block] that Settles
}

// A MapAssign replaces a relation with Value, which has the type of its Pairs, or with Grouped of its Groups.
type MapAssign struct {
	Pos
	MapRef
	Grouped bool
	Value   Expr
}

// Relation returns r, so that the nodes which name a map have a method in common.
func (r MapRef) Relation() MapRef { return r }
