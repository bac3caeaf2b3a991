package rt

// A removalHook implements a cascading delete. It is called when k has been removed from a set variable, and removes
// the pairs that contain k from one map or family that is declared on that variable.
type removalHook func(k Value)

func (m *Machine) addHook(s *Set, drop removalHook) {
	if s == nil {
		return
	}
	if m.hooks == nil {
		m.hooks = map[*Set][]removalHook{}
	}
	m.hooks[s] = append(m.hooks[s], drop)
	m.hooked = append(m.hooked, s)
}

// NewMap returns an empty map on two set variables. Either may be nil if the program never reads that set.
func (m *Machine) NewMap(name string, domain, rng *Set) *Map {
	f := &Map{declared: &declaration{name: name}, domain: domain, rng: rng}
	m.addHook(domain, f.dropSource)
	m.addHook(rng, f.dropTarget)
	return f
}

// NewFamily returns an empty labelled map.
func (m *Machine) NewFamily(name string, labels, domain, rng *Set) *Family {
	f := &Family{labels: labels}
	f.unknown = Map{declared: &declaration{name: name}, domain: domain, rng: rng, family: f}
	m.addHook(labels, f.dropLabel)
	m.addHook(domain, f.dropSource)
	m.addHook(rng, f.dropTarget)
	return f
}

// Maps returns a mark for EndMaps.
func (m *Machine) Maps() int { return len(m.hooked) }

// EndMaps unregisters the removal hooks of the maps that were created since Maps returned the mark.
func (m *Machine) EndMaps(mark int) {
	for _, s := range m.hooked[mark:] {
		if hooks := m.hooks[s]; len(hooks) > 1 {
			hooks[len(hooks)-1] = nil
			m.hooks[s] = hooks[:len(hooks)-1]
		} else {
			delete(m.hooks, s)
		}
	}
	clear(m.hooked[mark:])
	m.hooked = m.hooked[:mark]
}

// A Carrier is a set variable together with the removal hooks of the maps that are declared on it. It has those methods
// of [Set] that can remove elements, and they cascade: the pairs that contain a removed element are deleted too.
//
// Hooks are registered under the variable's address, so they are also found through a var parameter. If the compiler
// knows that a variable has no maps, it calls the methods of Set directly and avoids the look-up.
type Carrier struct {
	set   *Set
	hooks []removalHook
}

// Carrier returns the carrier for a set variable.
func (m *Machine) Carrier(s *Set) Carrier { return Carrier{s, m.hooks[s]} }

func (c Carrier) drop(k Value) {
	for _, drop := range c.hooks {
		drop(k)
	}
}

// dropAll runs the hooks for each element of removed, which must be retained, and then releases it.
func (c Carrier) dropAll(removed Set) {
	var it Iter
	it.AnyOrder(removed)
	for it.More() {
		c.drop(it.Next())
	}
	removed.Release()
}

// Remove removes v.
func (c Carrier) Remove(v Value) {
	if k := v.steadyKey(); c.set.removeKey(k) {
		c.drop(k)
	}
}

// RemoveInt removes x.
func (c Carrier) RemoveInt(x int64) { c.Remove(Int(x)) }

// TakeMin removes and returns the least element.
func (c Carrier) TakeMin(at Site) Value {
	k := c.set.TakeMin(at)
	c.drop(k)
	return k
}

// Assign replaces the set with t. The old elements that are not in t count as removed.
func (c Carrier) Assign(t Set) {
	old := *c.set
	*c.set = t.Retain()
	if c.hooks != nil {
		old.DiffWith(t)
		c.dropAll(old)
	} else {
		old.Release()
	}
}

// DiffWith removes the elements of t.
func (c Carrier) DiffWith(t Set) {
	if c.hooks == nil {
		c.set.DiffWith(t)
		return
	}
	removed := c.set.Inter(t).Retain()
	c.set.DiffWith(removed)
	c.dropAll(removed)
}

// InterWith removes the elements that are not in t.
func (c Carrier) InterWith(t Set) { c.Assign(c.set.Inter(t)) }
