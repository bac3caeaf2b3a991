package rt

import "math/bits"

// A Tracker lets a loop keep an expression current, in place of computing it anew in each round. It has a watch on each
// set, map and variable that the expression reads, and says what has changed since the last evaluation:
//
//	if m.ScanPays(&t, S.Len(), 1) {
//		changed := t.Changes(0, S)
//		t.Watch(1, Int(k))
//		if t.IsLost() { evaluate all of it } else { evaluate what changed }
//	} else {
//		evaluate it as written
//	}
//
// The tracker also keeps the accounts. It is idle until the plain evaluations have cost more than it would cost to
// begin, and it goes back to being idle once following the changes has cost more than it has saved.
//
// The zero Tracker is idle. Forget must be called when it is no longer needed.
type Tracker struct {
	*tracking // nil while it is idle

	// Costs are counted in steps, each of which is one element that a plain evaluation tries.
	spent       int64 // since the evaluation began
	balance     int64 // while idle, what could have been saved; while tracking, what may still be wasted
	evaluations int64 // the plain ones that are in the balance
	patience    uint8 // each time that tracking has not paid, it waits longer
}

type tracking struct {
	machine    *Machine
	generation int   // of the machine, at the last evaluation
	saving     int64 // what a plain search was seen to cost
	size       int64 // when it began
	overrun    int64 // what the first evaluation cost beyond that, as a multiple of it
	lost       bool  // the watches do not know all that has changed
	fresh      bool  // this is the first evaluation
	watches    []watch
	table      Map // see Record
}

const (
	// minTracked is the fewest steps that are worth tracking.
	minTracked = 128
	// trackingOverhead is about what an evaluation costs a tracker when nothing has changed.
	trackingOverhead = 24
	// trackedStepCost is about what it costs to follow one change, or to try one element again.
	trackedStepCost = 4
	maxPatience     = 8
)

// SearchPays begins an evaluation of a search among size elements, and reports whether to follow the changes. A plain
// search must report the elements that it tries to Spend.
func (m *Machine) SearchPays(t *Tracker, size int64) bool {
	if t.tracking != nil {
		return t.goesOn(min(t.saving, size))
	}
	spent := t.spent
	t.spent = 0
	return t.begins(m, spent, size, 1)
}

// ScanPays is SearchPays for an expression that always tries all the elements. Setup is how many plain evaluations must
// have been made before it is worth beginning.
func (m *Machine) ScanPays(t *Tracker, size, setup int64) bool {
	if t.tracking != nil {
		return t.goesOn(size)
	}
	return t.begins(m, size, size, setup)
}

func (t *Tracker) begins(m *Machine, spent, size, setup int64) bool {
	t.balance += spent - trackingOverhead
	if t.evaluations++; t.balance < 0 {
		t.balance, t.evaluations = 0, 0
	}
	if t.balance <= minTracked || t.balance>>t.patience < size*max(setup, int64(min(t.patience, 1))) {
		return false
	}
	t.tracking = &tracking{machine: m, generation: m.generation, saving: t.balance/t.evaluations + trackingOverhead, size: size + minTracked + 1, lost: true, fresh: true}
	t.spent, t.balance = 0, (trackedStepCost+2)*(size+minTracked) // it may try every element once
	return true
}

func (t *Tracker) goesOn(saving int64) bool {
	if t.fresh && t.spent > t.size {
		// What it cost to begin is no reason to stop, but it is one to wait longer before beginning again.
		t.overrun, t.spent = t.spent/t.size, t.size
	}
	if t.balance += saving - trackingOverhead/2 - trackedStepCost*t.spent; t.balance < 0 {
		patience := min(t.patience+2, maxPatience) + uint8(bits.Len64(uint64(t.overrun)/2))
		t.Forget()
		t.patience = patience
		return false
	}
	t.spent, t.fresh, t.lost, t.generation = 0, false, t.generation != t.machine.generation, t.machine.generation
	return true
}

// Spend records some steps of work. It returns true, so that it can stand among the tests of a search.
func (t *Tracker) Spend(steps int64) bool {
	t.spent += steps
	return true
}

// Forget makes the tracker idle, and takes its watches away.
func (t *Tracker) Forget() {
	if t.tracking != nil {
		t.stopWatching()
	}
	*t = Tracker{}
}

func (t *tracking) stopWatching() {
	for i := range t.watches {
		t.watches[i].stop()
	}
}

// Lose records a change whose consequences are not known.
func (t *Tracker) Lose() { t.lost = true }

// IsLost reports whether the whole expression, with its size elements, must be evaluated again. It must be called after
// the last watch has been asked. If it reports true, the table is empty.
func (t *Tracker) IsLost(size int64) bool {
	if t.tracking == nil {
		return true
	}
	if t.lost && !t.fresh {
		t.spent += size / 2
		t.table = Map{}
	}
	return t.lost
}

// A tracker has a table from the elements of a set to the values that each yields. A value is in the result of a former
// for as long as any element yields it.

// Record notes that the element x yields y.
func (t *Tracker) Record(x, y Value) { t.table.Add(x, y) }

// Erase forgets what x yields.
func (t *Tracker) Erase(x Value) { t.table.dropSource(x.steadyKey()) }

// Yields returns the values that any element yields.
func (t *Tracker) Yields() Set { return t.table.Inverse().Sources() }

// Yielding returns the elements that yield y.
func (t *Tracker) Yielding(y Value) Set { return t.table.Inverse().Images(y) }
