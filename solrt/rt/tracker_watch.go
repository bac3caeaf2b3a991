package rt

// A watch follows one set, map or value for a [Tracker]. Generated code gives each a number, counted from 0. While the
// tracker is idle, the methods in this file do nothing. Once it is lost, what they return means nothing.
type watch struct {
	started bool
	value   Value // as it was

	// A set is followed by a journal on its body, or is compared with a retained copy. If the variable has been given
	// another body meanwhile, that is compared with the one that has the journal.
	journal *journal
	copy    Set
	of      *journals // the list that a map's journal is in
}

func (t *Tracker) watch(number int) *watch {
	for number >= len(t.watches) {
		t.watches = append(t.watches, watch{})
	}
	w := &t.watches[number]
	t.lost, w.started = t.lost || !w.started || w.journal != nil && w.journal.isClosed(), true
	return w
}

func (w *watch) stop() {
	w.copy.replace(Set{})
	j := w.journal
	if w.journal = nil; j == nil {
		return
	}
	if j.close(); j.body == nil {
		w.of.dropClosed()
	} else if j.body.caches != nil {
		j.body.caches.journals.dropClosed()
		j.body.dropEmptyCaches()
	}
}

// Watch loses track if v, which has no sets or sequences in it, is not what it was.
func (t *Tracker) Watch(number int, v Value) {
	if t.tracking != nil {
		w := t.watch(number)
		t.lost, w.value = t.lost || !Same(w.value, v), v
	}
}

// Changes returns at least the elements that have entered or left s.
func (t *Tracker) Changes(number int, s Set) Set {
	if t.tracking == nil {
		return Set{}
	}
	w := t.watch(number)
	var changed Set
	if !t.lost {
		changed = t.machine.setOfEntries(w.entries(), 0, 1).Retain()
		if old := w.old(); old.h != s.h || old.w != s.w && !old.isLarge() {
			changed.UnionWith(old.minus(s))
			changed.UnionWith(s.minus(old))
			t.spent += old.costOfComparing(s)
		}
		t.spent += changed.Len()
	}
	t.follow(w, s, changed.Len())
	return changed.Yield()
}

// Additions returns at least the elements that have entered s, and only elements of s. If it must only grow, a removal
// loses track.
func (t *Tracker) Additions(number int, s Set, mustGrow bool) Set {
	if t.tracking == nil {
		return Set{}
	}
	w := t.watch(number)
	var added Set
	if !t.lost {
		isIntact := w.journal != nil && !w.journal.hasRemovals && w.old().h == s.h
		c := t.machine.Collect(isIntact)
		for _, k := range w.entries() {
			if isIntact || s.hasKey(k) {
				c.Add(k)
			} else if mustGrow {
				t.lost = true
			}
		}
		added = t.machine.Collected().Retain()
		if old := w.old(); old.h != s.h || old.w != s.w && !old.isLarge() {
			more := s.minus(old)
			t.lost = t.lost || mustGrow && old.Len()+more.Len() != s.Len()
			added.UnionWith(more)
		}
	}
	t.follow(w, s, added.Len())
	return added.Yield()
}

func (w *watch) entries() []Value {
	if w.journal == nil {
		return nil
	}
	return w.journal.entries
}

// old returns the set as it was, with the changes in the journal.
func (w *watch) old() Set {
	if w.journal == nil || w.journal.body.count == 0 {
		return w.copy
	}
	return w.journal.body.set()
}

// minus is Diff, but never reuses the body of s.
func (s Set) minus(t Set) Set {
	defer s.Retain().Release()
	return s.Diff(t)
}

func (s Set) costOfComparing(t Set) int64 {
	if aligned(s, t) {
		return int64(len(s.large().words)) / trackedStepCost
	}
	return (s.Len() + t.Len()) / trackedStepCost
}

// wordsPerChange is how many words of a bitset can be copied and compared in the time that a journal takes for a change.
const wordsPerChange = 8

// follow begins to watch s as it is now. It has had that many changes since the last look.
func (t *Tracker) follow(w *watch, s Set, changes int64) {
	switch {
	case !s.isLarge():
		w.stop()
		w.copy = s.Retain()
	case s.h.form <= formBitMatrix && (t.fresh || int64(len(s.large().words)) <= wordsPerChange*changes):
		// The copy is made here, since a body that is copied when it is changed loses its indexes.
		w.stop()
		w.copy = s.large().clone().set()
	case w.journal != nil && w.journal.body == s.large() && !w.journal.isClosed():
		w.journal.restart(s.Len())
	default:
		w.stop()
		w.journal = &journal{body: s.large()}
		w.journal.restart(s.Len())
		caches := s.large().ensureCaches()
		caches.journals = append(caches.journals, w.journal)
	}
}

// setOfEntries returns the set of every stride-th entry, from the first one on.
func (m *Machine) setOfEntries(entries []Value, first, stride int) Set {
	if len(entries) == 0 {
		return Set{}
	}
	c := m.Collect(false)
	for i := first; i < len(entries); i += stride {
		c.Add(entries[i])
	}
	return m.Collected()
}

// mapEntry is how many values a journal has for each change to a map.
const mapEntry = 3

// followMap returns what read makes of the changes to m, or to its family, and goes on watching it.
func (t *Tracker) followMap(number int, m *Map, size int64, read func(entries []Value) Set) (result Set) {
	if t.tracking == nil {
		return Set{}
	}
	w := t.watch(number)
	if w.of != m.allJournals() || w.journal.isClosed() {
		w.stop()
		t.lost, w.journal, w.of = true, new(journal), m.allJournals()
		*w.of = append(*w.of, w.journal)
	}
	if !t.lost {
		result = read(w.journal.entries)
	}
	w.journal.restart(size)
	return result
}

// ChangedSources returns at least the sources that have gained or lost an image.
func (t *Tracker) ChangedSources(number int, of Watched) Set {
	return t.followMap(number, of.m, of.size, func(entries []Value) Set {
		t.spent += int64(len(entries) / mapEntry)
		return t.machine.setOfEntries(entries, int(Ord(of.inverse)), mapEntry)
	})
}

// A Watched is one end of a map, or of all the members of a family.
type Watched struct {
	m       *Map
	size    int64
	inverse bool
}

// Watched returns the sources of m, or of its inverse, for [Tracker.ChangedSources]. It does not build the inverse.
func (m *Map) Watched(inverse bool) Watched { return Watched{m, m.pairs, inverse} }

// Watched is like [Map.Watched].
func (f *Family) Watched(inverse bool) Watched { return Watched{&f.unknown, f.triples, inverse} }

// AddedPairs is [Tracker.Additions] for the pairs of a map.
func (t *Tracker) AddedPairs(number int, m *Map, mustGrow bool) Set {
	return t.followMap(number, m, m.pairs, func(entries []Value) Set { return t.stillIn(m, entries, mustGrow) })
}

// AddedTriples is [Tracker.Additions] for the triples of a family.
func (t *Tracker) AddedTriples(number int, f *Family, mustGrow bool) Set {
	return t.followMap(number, &f.unknown, f.triples, func(entries []Value) Set { return t.stillIn(&f.unknown, entries, mustGrow) })
}

// stillIn returns the pairs among the entries that m has, or the triples that its family has.
func (t *Tracker) stillIn(m *Map, entries []Value, mustGrow bool) Set {
	c, family := t.machine.Collect(false), m.family
	for ; len(entries) > 0; entries = entries[mapEntry:] {
		switch x, y, label := entries[0], entries[1], entries[2]; {
		case family == nil && m.forward.hasPair(x, y):
			c.Add(Tuple(x, y))
		case family != nil && family.Get(label).forward.hasPair(x, y):
			c.Add(Tuple(label, x, y))
		case mustGrow:
			t.lost = true
		}
	}
	return t.machine.Collected()
}
