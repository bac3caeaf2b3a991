package rt

// A removalHook removes from one map the pairs that have an element, which has left a set that the map is on.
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

// NewMap returns an empty map on two set variables. Either may be nil if nothing looks at it.
func (m *Machine) NewMap(name string, domain, rng *Set) *Map {
	f := &Map{name: name, domain: domain, rng: rng}
	m.addHook(domain, f.dropSource)
	m.addHook(rng, f.dropTarget)
	return f
}

// NewFamily returns an empty labelled map.
func (m *Machine) NewFamily(name string, labels, domain, rng *Set) *Family {
	f := &Family{labels: labels}
	f.unknown = Map{name: name, domain: domain, rng: rng, family: f}
	m.addHook(labels, f.dropLabel)
	m.addHook(domain, f.dropSource)
	m.addHook(rng, f.dropTarget)
	return f
}

// Maps returns a mark for EndMaps.
func (m *Machine) Maps() int { return len(m.hooked) }

// EndMaps ends the maps that were made since the mark.
func (m *Machine) EndMaps(mark int) {
	for _, s := range m.hooked[mark:] {
		if ties := m.hooks[s]; len(ties) > 1 {
			ties[len(ties)-1] = nil
			m.hooks[s] = ties[:len(ties)-1]
		} else {
			delete(m.hooks, s)
		}
	}
	clear(m.hooked[mark:])
	m.hooked = m.hooked[:mark]
}

// A Carrier is a set variable with the maps that are on it. It has the methods of [Set] that can remove
// elements, and they remove the pairs too. Maps are tied to the variable's address, so they are found
// through any var parameter, and a set that can carry none is changed without asking.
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

// dropAll releases the set it is given.
func (c Carrier) dropAll(gone Set) {
	var it Iter
	it.AnyOrder(gone)
	for it.More() {
		c.drop(it.Next())
	}
	gone.Release()
}

// Remove takes v out.
func (c Carrier) Remove(v Value) {
	if k := v.frozenKey(); c.set.removeKey(k) {
		c.drop(k)
	}
}

// RemoveInt takes x out.
func (c Carrier) RemoveInt(x int64) { c.Remove(Int(x)) }

// TakeMin removes and returns the least element.
func (c Carrier) TakeMin(at Site) Value {
	k := c.set.TakeMin(at)
	c.drop(k)
	return k
}

// Assign stores t.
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
	gone := c.set.Inter(t).Retain()
	c.set.DiffWith(gone)
	c.dropAll(gone)
}

// InterWith removes the elements that are not in t.
func (c Carrier) InterWith(t Set) { c.Assign(c.set.Inter(t)) }
