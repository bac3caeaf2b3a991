package opt

import (
	"fmt"
	"slices"
)

// A pass rewrites the whole program. It lives in the file that has its name.
type pass struct {
	name string
	run  func(*optimiser)
}

var passes = []pass{
	{"names", (*optimiser).propagateCopies},
	{"deadstores", (*optimiser).dropDeadStores},
	{"inplace", (*optimiser).updateInPlace},
	{"inline", (*optimiser).inline},
	{"guards", (*optimiser).exposeGuards},
	{"simplify", (*optimiser).simplify},
	{"fixpoints", (*optimiser).prepareFixpoints},
	{"delta", (*optimiser).evaluateDeltas},
	{"plan", (*optimiser).plan},
	{"hoist", (*optimiser).hoist},
	{"fuse", (*optimiser).fuse},
	{"index", (*optimiser).useIndexes},
	{"intervals", (*optimiser).walkIntervals},
	{"lookups", (*optimiser).shareLookUps},
	{"unorder", (*optimiser).unorder},
	{"domains", (*optimiser).askMapsForDomains},
	{"unfill", (*optimiser).skipUnreadSets},
	{"lend", (*optimiser).lendParts},
	{"number", (*optimiser).numberStrings},
	{"keep", (*optimiser).keepCurrent},
	{"sift", (*optimiser).sift},
	{"batch", (*optimiser).batch},
	{"move", (*optimiser).moveLastUses},
	{"borrow", (*optimiser).borrow},
}

// A constraint says that one pass must run before another, and why.
type constraint struct{ first, then, reason string }

// anyOther, as the first pass of a constraint, means every other pass, except those that another constraint requires to
// run later. So {anyOther, "move"} says that only "borrow" may follow "move".
const anyOther = "*"

var passOrder = []constraint{
	// Without these, a program could give a wrong answer.
	{"fuse", "unorder", "fusion would carry a clause that is marked as unordered into a loop whose order matters"},
	{"fuse", "unfill", "a loop over a labelled map comes to read the set of labels, which may be the domain too"},
	{"index", "batch", "an index adds look-ups, which must not miss a deferred change"},
	{"number", "batch", "a hint names its label with no conversion"},
	{"lend", "number", "there is no literal for a symbol"},
	{"number", "keep", "a tracker's table has no types to number"},
	{"number", "sift", "the number pass does not know what it makes"},
	{"keep", "batch", "a watch must not miss a deferred change"},
	{"plan", "hoist", "the planner does not know lazy names"},
	{"fuse", "intervals", "fusion may put other tests after a search for just the least element"},
	{"move", "borrow", "a routine that moves its parameter on must own it"},
	{anyOther, "move", "a use that is moved must stay the last, and be evaluated once"},

	// Without these, a pass would miss most of its work.
	{"names", "deadstores", "it leaves the assignments of loop variables dead"},
	{"deadstores", "index", "the test of a forall is found only at the start of its body"},
	{"deadstores", "unorder", "an assignment of the loop variable makes the order matter"},
	{"deadstores", "inline", "a function that assigns a witness is no expression"},
	{"inplace", "inline", "two copies of an inlined call are not recognised as the same index"},
	{"inline", "simplify", "it brings a function's result next to what counts or tests it"},
	{"simplify", "hoist", "an operand that is hoisted is built"},
	{"simplify", "fuse", "it makes the tests for emptiness that fuse consumes"},
	{"simplify", "index", "it makes the look-ups of pairs that an inverse can answer"},
	{"inplace", "fuse", "a former is fused into an update"},
	{"inplace", "lookups", "f*(x) is no longer recognised once it is shared"},
	{"inplace", "unorder", "updates commute, but assignments do not"},
	{"inplace", "batch", "only changes of single pairs are deferred"},
	{"hoist", "fuse", "an invariant former should be computed once, not fused into an inner loop"},
	{"domains", "unfill", "it leaves domain sets that nothing reads"},
	{"index", "domains", "a test of membership in a set can narrow a search"},
	{"fuse", "index", "it brings the tests next to their sources"},
	{"inplace", "fixpoints", "a set that is assigned is not seen to grow"},
	{"inline", "delta", "a former in a function is not seen to be monotone"},
	{"delta", "plan", "a composition has no clauses to differentiate"},
	{"delta", "fuse", "a former that is fused into an update is no longer a set"},
	{"plan", "index", "it puts the equalities where an index can answer them"},
	{"index", "keep", "the way back from a change follows the indexes"},
	{"guards", "index", "the test at the start of a loop's body becomes a clause there"},
	{"index", "sift", "it looks for tests among the clauses"},
	{"keep", "sift", "a sifted source is not one that can be kept"},
	{"unorder", "keep", "the counting of steps would make the order matter"},
}

func init() {
	if err := checkOrder(Passes(), passOrder); err != nil {
		panic(err)
	}
}

// checkOrder returns an error for the first constraint that is broken if the passes run in the order of names.
func checkOrder(names []string, constraints []constraint) error {
	for _, c := range constraints {
		firsts := []string{c.first}
		if c.first == anyOther {
			firsts = slices.DeleteFunc(slices.Clone(names), func(name string) bool {
				return name == c.then || slices.ContainsFunc(constraints, func(d constraint) bool { return d.first == c.then && d.then == name })
			})
		}
		for _, first := range firsts {
			if i := slices.Index(names, first); i < 0 || i >= slices.Index(names, c.then) {
				return fmt.Errorf("opt: the pass %s must run before %s: %s", first, c.then, c.reason)
			}
		}
	}
	return nil
}

// Passes returns the names of the passes, in the order in which they run.
func Passes() []string {
	names := make([]string, len(passes))
	for i, pass := range passes {
		names[i] = pass.name
	}
	return names
}
