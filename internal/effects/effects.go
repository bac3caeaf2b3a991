// Package effects works out which variables and maps each part of a program reads and writes, and whether it can fail.
// The optimiser uses this to reorder code, hoist it out of loops and avoid copies. The back end uses it to decide which
// operands must be saved in a variable before the next is evaluated.
package effects

import "github.com/sol/sol/ir"

// An Access is a set of ways in which a variable or a map is used.
type Access uint8

// The accesses.
const (
	Read   Access = 1 << iota
	Grow          // a write that only adds elements or pairs, so that no map loses a pair
	Change        // any other write
	Write  = Grow | Change
)

// An Effect is what evaluating a node may do. Bound variables never change, and are left out.
type Effect struct {
	Vars  map[*ir.Var]Access
	Maps  map[*ir.Map]Access
	IO    bool // it reads or writes a file, halts, or calls foreign code
	Fails bool // it may fail, or never end
}

// Pure reports whether e has no side effects. A pure node may still fail.
func (e *Effect) Pure() bool {
	for _, access := range e.Vars {
		if access&Write != 0 {
			return false
		}
	}
	for _, access := range e.Maps {
		if access&Write != 0 {
			return false
		}
	}
	return !e.IO
}

// Harmless reports whether e is pure and cannot fail. Such a node may be skipped, or evaluated speculatively.
func (e *Effect) Harmless() bool { return !e.Fails && e.Pure() }

// Add makes e include other.
func (e *Effect) Add(other *Effect) {
	for v, access := range other.Vars {
		e.addVar(v, access)
	}
	for m, access := range other.Maps {
		e.addMap(m, access)
	}
	e.IO, e.Fails = e.IO || other.IO, e.Fails || other.Fails
}

func (e *Effect) addVar(v *ir.Var, access Access) {
	if v == nil || v.Kind == ir.Bound {
		return
	}
	if e.Vars == nil {
		e.Vars = map[*ir.Var]Access{}
	}
	e.Vars[v] |= access
}

func (e *Effect) addMap(m *ir.Map, access Access) {
	if e.Maps == nil {
		e.Maps = map[*ir.Map]Access{}
	}
	e.Maps[m] |= access
}

// size returns a number that increases whenever anything is added to e. It is used to detect a fixed point.
func (e *Effect) size() (n int) {
	for _, access := range e.Vars {
		n += int(access)
	}
	for _, access := range e.Maps {
		n += int(access)
	}
	if e.IO {
		n++
	}
	if e.Fails {
		n++
	}
	return n
}

// Disturbs reports whether writer may change anything that user reads or writes.
func (a *Analysis) Disturbs(writer, user *Effect) bool {
	for v := range user.Vars {
		if a.Accesses(writer, v)&Write != 0 {
			return true
		}
	}
	for m := range user.Maps {
		if a.ChangesMap(writer, m) {
			return true
		}
	}
	return false
}

// Accesses returns how e may use v, directly or through an alias.
func (a *Analysis) Accesses(e *Effect, v *ir.Var) Access {
	access := e.Vars[v]
	if v.Kind == ir.RefParam || a.passed[v] {
		for other, more := range e.Vars {
			if a.Aliases(v, other) {
				access |= more
			}
		}
	}
	return access
}

// ChangesMap reports whether e may change m, directly or by removing elements from its sets.
func (a *Analysis) ChangesMap(e *Effect, m *ir.Map) bool {
	for _, v := range setsOf(m) {
		if a.Accesses(e, v)&Change != 0 {
			return true
		}
	}
	return e.Maps[m]&Write != 0
}

// setsOf returns the set variables that m is declared on.
func setsOf(m *ir.Map) []*ir.Var {
	if m.Labels != nil {
		return []*ir.Var{m.Domain, m.Range, m.Labels}
	}
	return []*ir.Var{m.Domain, m.Range}
}
