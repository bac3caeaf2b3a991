package ir

// A Query is a former, a quantifier or a fold: it runs its clauses, nested left to right, and hands
// each round that passes them all to its consumer.
type Query struct {
	Typed
	Clauses []Clause // the first is an Each, until the optimiser has run
	Into    Consumer
	Yield   Expr // nil for Exists and Count

	From Kind // Least and Greatest: whether a Set or a Seq would have been built

	Distinct bool // optimiser only, for IntoSet: no two rounds yield the same value

	Witness []Stmt // Exists: the Assigns that run on success, while the clauses' variables are still bound

	// Reduce: the first yield is the result so far; each later one is bound to Next, the result so
	// far to SoFar, and Step gives the new result.
	SoFar, Next *Var
	Step        Expr
}

// A Consumer says what a [Query] makes of its rounds.
type Consumer uint8

// The consumers. "For all" is written as "there is none that does not".
const (
	IntoSet Consumer = iota
	IntoSeq
	Exists  // stops at the first round
	Sum     // of Integers, Reals or Anys, from 0
	Product // of Integers, Reals or Anys, from 1
	Reduce  // fails if there is no round

	Count     // optimiser only: the number of rounds
	IntoUnion // optimiser only: the union of the Sets yielded
	Least     // optimiser only: as Min
	Greatest  // optimiser only: as Max
)

// A Clause is an [*Each], a [*Bind] or a [*Test]. A pattern is an Each followed by Binds and Tests.
type Clause interface {
	Node
	clause()
}

type (
	// An Each runs the later clauses with the Bound variable Var set to each element, in order, of a Set,
	// a Seq or an Any, as that was when the clause began.
	Each struct {
		Pos
		Var    *Var
		Source Expr

		// Unordered (optimiser only) says that any order will do. In a query with a Witness, the least
		// element that passes must still be the one that is found.
		Unordered bool
		Stable    bool // optimiser only: nothing changes the source during the rounds

		// Optimiser only: hints about a map that the rounds use. They may be ignored.
		Ahead *Hint // the rounds look up the element, or its Field
		Cover *Hint // a round does nothing unless all the element's images are in By; no stage sets or follows it
	}

	// A Bind sets a Bound variable for the later clauses.
	Bind struct {
		Pos
		Var   *Var
		Value Expr // nil (optimiser only) declares the variable of a [Once]
	}

	// A Test runs the later clauses only if Cond is true.
	Test struct {
		Pos
		Cond Expr
	}
)

// A Hint names a map and what a loop does with it. Its variables stay as they are during the rounds.
type Hint struct {
	Map     *Map
	Label   *Var // for a family
	Inverse bool
	Field   int // counted from 0, or -1 for the whole element
	By      *Var
}

func (*Each) clause() {}
func (*Bind) clause() {}
func (*Test) clause() {}
