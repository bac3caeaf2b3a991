package ir

// A Stmt is a statement. A list of statements is a scope for the variables that its Lets bind.
type Stmt interface {
	Node
	stmt()
}

// A Label identifies a loop. Every loop has its own; Name may be empty.
type Label struct{ Name string }

type (
	// An Assign stores Value, which has the type of Place.
	Assign struct {
		Pos
		Place, Value Expr
	}

	// An Update (optimiser only) evaluates the operands of all its steps, and then applies them one
	// after another to the Set, Seq or Any at Place.
	Update struct {
		Pos
		Place Expr
		Steps []Step
	}

	// A Let sets a Bound variable for the rest of its list.
	Let struct {
		Pos
		Var   *Var
		Value Expr // nil (optimiser only) declares the variable of a [Once]
	}

	// A Do evaluates a [Call] or a [Builtin], and drops the result if there is one.
	Do struct {
		Pos
		X Expr
	}

	// A Block is a scope, which may have files of its own: Bound variables, closed when it ends.
	Block struct {
		Pos
		Files []*Var
		Body  []Stmt

		Settles bool   // optimiser only: see the Later of a [MapUpdate]
		Fills   []*Var // optimiser only: sets that Body only adds to, so that additions may wait until it ends

		Trackers []*Var // optimiser only: they forget all that they know when it ends
	}

	// An If runs Then or Else.
	If struct {
		Pos
		Cond       Expr
		Then, Else []Stmt
	}

	// A Case runs the arm that lists the value of Subject, an Integer, Char or String, or else Else.
	Case struct {
		Pos
		Subject Expr
		Arms    []*Arm
		Else    []Stmt
	}

	// A While runs Body as long as Cond is true.
	While struct {
		Pos
		Label *Label
		Cond  Expr
		Body  []Stmt
	}

	// A Repeat runs Body until Until is true. Until is outside the scope of Body.
	Repeat struct {
		Pos
		Label *Label
		Body  []Stmt
		Until Expr
	}

	// A For counts a Bound Integer or Char variable from From to To. Where the source names a declared
	// variable, Body begins with an Assign to it.
	For struct {
		Pos
		Label    *Label
		Var      *Var
		From, To Expr
		Down     bool
		Body     []Stmt
	}

	// A ForAll runs Body for each round of its clauses: one Each and the Binds and Tests of its pattern,
	// until the optimiser has run. Body begins with an Assign to each declared variable of the pattern.
	ForAll struct {
		Pos
		Label   *Label
		Clauses []Clause
		Body    []Stmt
	}

	// A Break leaves a loop around it.
	Break struct {
		Pos
		Label *Label
	}

	// A Continue goes on to the next round of a loop around it, or to the test of a Repeat.
	Continue struct {
		Pos
		Label *Label
	}

	// A Return leaves the routine. A function's result has been assigned before.
	Return struct{ Pos }

	// A Write evaluates all its items, and then prints them to File.
	Write struct {
		Pos
		File    Expr
		Items   []*Item
		Newline bool
	}

	// A Transfer is load or save. It moves X, a place when loading, or else the map that MapRef names.
	// The order of evaluation is Path, X or the label, Format, Header.
	Transfer struct {
		Pos
		Save bool
		Path Expr
		X    Expr
		MapRef
		Inverse bool // saving only
		Header  Expr // a Boolean, or nil; loading only
		Format  Expr // a String, or nil if the path's extension decides
	}
)

// A Step is one operator of an [Update]: Union, Inter, Diff, Add or Sub, typed as in a [Binary].
type Step struct {
	Pos
	Op      Op
	Operand Expr
}

// An Arm is a branch of a [Case]. No value stands twice in one Case.
type Arm struct {
	Values []*Literal
	Body   []Stmt
}

// An Item is one argument of a [Write]. Width and Decimals are Integers or nil; with Decimals, Value
// is an Integer, a Real or an Any. A negative width is no width; negative decimals fail.
type Item struct {
	Value, Width, Decimals Expr
}

func (*Assign) stmt()    {}
func (*Update) stmt()    {}
func (*Let) stmt()       {}
func (*Do) stmt()        {}
func (*Block) stmt()     {}
func (*If) stmt()        {}
func (*Case) stmt()      {}
func (*While) stmt()     {}
func (*Repeat) stmt()    {}
func (*For) stmt()       {}
func (*ForAll) stmt()    {}
func (*Break) stmt()     {}
func (*Continue) stmt()  {}
func (*Return) stmt()    {}
func (*Write) stmt()     {}
func (*Transfer) stmt()  {}
func (*MapUpdate) stmt() {}
func (*MapAssign) stmt() {}
