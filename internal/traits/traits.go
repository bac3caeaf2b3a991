// Package traits names the properties that the IR's predeclared routines, operators and kinds of type may have.
//
// The tables in package ir say which has which, and the compiler's stages ask them, as in f.Has(traits.IO). A stage
// never tests a range of constants: their values are frozen, so a new one goes at the end, in no meaningful range.
package traits

// A Set is some of the traits.
type Set uint32

// The traits of predeclared routines. One with none is pure and cheap, and may fail.
const (
	ChangesFirst Set = 1 << iota // it changes the place that is its first argument
	IO                           // it reads or writes a file, or ends the program
	RunTimeOnly                  // it changes nothing, but a constant cannot use it

	NeverFails     // whatever its arguments are
	FailsOnlyOnAny // it can fail only if its first argument is an anytype

	Costly          // it may take more than a few steps
	CostlyUnlessSet // likewise, unless its first argument is a set
	NonNegative     // an integer result is never negative
	GivesElement    // its result is an element of its first argument
	StoresLast      // it stores its last argument in its first
	OnlyAdds        // with ChangesFirst: it removes nothing
	Tracks          // its first argument is a tracker

	// Comparison is for an operator whose result is a boolean, whatever its operands are.
	Comparison
	// Updates is for an operator that an ir.Update may apply.
	Updates
	// Arithmetic is for an operator on numbers.
	Arithmetic

	// Scalar is for a kind of type whose values have no parts.
	Scalar

	// OptimiserOnly is for what no front end makes.
	OptimiserOnly
)

// Impure has the traits of the routines that have an effect.
const Impure = ChangesFirst | IO
