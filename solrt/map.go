package solrt

import (
	"iter"

	"github.com/sol/sol/solrt/internal/host"
)

// A Map is a handle on an exported map of an instance: a relation from a set of D to a set of R.
// Generated methods return it; the zero Map is not usable.
//
// While a routine of the instance is running, Add and Delete return an error that wraps [ErrBusy],
// and the other methods panic with it.
type Map[D, R any] struct{ relation host.Relation[D, R] }

// Add adds the pair (x, y). As in SOL, x and y join the sets that the map is declared on, and so does its label.
// It is an error if SOL cannot hold one of them.
func (m Map[D, R]) Add(x D, y R) error { return m.relation.Add(x, y) }

// Delete removes the pair (x, y), if it is there. It removes nothing from the map's sets.
// It is an error if SOL cannot hold x or y.
func (m Map[D, R]) Delete(x D, y R) error { return m.relation.Delete(x, y) }

// Image returns every y for which the map has the pair (x, y).
func (m Map[D, R]) Image(x D) Set[R] { return Set[R]{m.relation.Image(x)} }

// Preimage returns every x for which the map has the pair (x, y).
func (m Map[D, R]) Preimage(y R) Set[D] { return Set[D]{m.relation.Preimage(y)} }

// Len returns the number of pairs.
func (m Map[D, R]) Len() int { return m.relation.Len() }

// All yields the pairs in ascending order, as they are when the loop begins. The loop may change the map.
func (m Map[D, R]) All() iter.Seq2[D, R] { return m.relation.All() }
