package rt

import (
	"github.com/sol/sol/solrt/internal/hashing"
)

// Only tests call what is in this file and in invariants_*.go, and the linker drops it from programs.
// It is not in a test file, since the judge builds it into the programs that it runs.

// roots says where checkInvariants starts. The variables need not be all that there are.
type roots struct {
	variables   []Value // each holds one counted reference
	temporaries []Value
	maps        []*Map
	families    []*Family
	machine     *Machine // or nil
}

// checkInvariants describes the first rule of the runtime that anything reachable from the roots breaks, or returns "".
// It also returns how many values it has looked at. It checks that:
//
//   - each set is well formed for its form, and its count of elements is right;
//   - elements and keys are frozen and canonical, and each cached hash is right;
//   - no reference count is less than the references that are found. One that is greater only costs a copy;
//   - cached orders, summaries and indexes agree with their sets;
//   - each sequence fits its array, and agrees with its indexes;
//   - each map agrees with its inverse, its count of pairs and the sets that it is on.
func checkInvariants(r roots) (broken string, steps int) {
	c := &checker{references: map[*header]int32{}, seen: map[Value]bool{}}
	for _, v := range r.variables {
		c.reference(v)
	}
	for _, v := range r.temporaries {
		c.visit(v)
	}
	for _, m := range r.maps {
		c.checkMap(m)
	}
	for _, f := range r.families {
		c.checkFamily(f)
	}
	if r.machine != nil && r.machine.symbols.Table != nil {
		c.steps += r.machine.symbols.Len()
		c.passes(r.machine.symbols.Check())
	}
	// Values may be nested too deep for recursion.
	for len(c.pending) > 0 && c.broken == "" {
		v := c.pending[len(c.pending)-1]
		c.pending = c.pending[:len(c.pending)-1]
		c.checkValue(v)
	}
	for h, found := range c.references {
		c.require(h.refs < 0 || h.refs >= found, "a reference count is too low")
	}
	return c.broken, c.steps
}

type checker struct {
	references map[*header]int32 // those found so far
	seen       map[Value]bool    // by a body and its length, without the hash
	pending    []Value
	broken     string
	steps      int
}

// require notes the rule unless ok, and reports whether all has been well so far.
func (c *checker) require(ok bool, rule string) bool {
	if !ok && c.broken == "" {
		c.broken = rule
	}
	return c.broken == ""
}

func (v Value) withoutHash() Value { return Value{v.p, v.n & (headlessBit | (1<<32 - 1))} }

// reference visits a value that a variable or a container holds.
func (c *checker) reference(v Value) {
	if c.visit(v); v.hasBody() {
		c.references[v.header()]++
	}
}

// key visits an element of a set, or a key of a map.
func (c *checker) key(k Value) {
	c.require(k.hashed() || k.isStatic() && k.key() == k, "a key has no hash, or is not canonical")
	c.require(!k.hasBody() || k.header().refs < 0, "a key is not frozen")
	c.visit(k)
}

// visit checks v itself, and queues its body if that is new.
func (c *checker) visit(v Value) {
	switch c.steps++; {
	case v.p == nil:
		c.require(v.n == 0, "an integer has no tag")
	case !v.isStatic() && !v.hasHeader():
		c.require(!v.hashed() || v.withoutHash().key() == v, "the hash of a string or a row is wrong")
		if v.isRow() {
			_, packs := pack(v.rowShape(), v.rowWords())
			c.require(!packs, "a row should be a word")
		}
	case v.isStatic():
		if v.Kind() == KindSet {
			c.checkInlineSet(v.Set())
		}
	default:
		if !c.seen[v.withoutHash()] {
			c.seen[v.withoutHash()], c.pending = true, append(c.pending, v.withoutHash())
		}
		if v.hashed() && !c.seen[v] {
			c.seen[v] = true
			c.require(v.withoutHash().key() == v, "a cached hash is stale, or a key is not canonical")
		}
	}
}

func (c *checker) checkValue(v Value) {
	switch v.Kind() {
	case KindSet:
		c.checkSet(v.Set())
		return
	case KindSeq:
		c.checkSeq(v.Seq())
		return
	case KindTuple, KindArray:
		c.require(v.length() > 0, "a tuple or an indexed set has no parts")
	default:
		c.require(false, "a body is of no known kind")
		return
	}
	for _, part := range v.cells() {
		c.reference(part)
	}
}

// checkSlots checks the size of a hash table against its hasher and its count of keys.
func (c *checker) checkSlots(h hashing.Hasher, slots, count int) bool {
	c.steps += slots
	return c.passes(h.Check(slots, count))
}

// passes records the result of a data structure's own check, and reports whether that found nothing broken.
func (c *checker) passes(broken string) bool { return c.require(broken == "", broken) }

func (c *checker) checkSeq(s Seq) {
	h := s.b
	c.steps += int(h.length)
	c.require((h.tag == tagMixed) == (h.form == seqItems || h.form == seqRows) && (h.shape != 0) == (h.form == seqRows), "a sequence's tag does not match its storage")
	if h.form == seqBytes {
		c.require(h.refs < 0, "a compact sequence is not frozen")
		return
	}
	b := h.full()
	if !c.require(b.length <= b.capacity && int(b.size) == b.layout().size(), "a sequence overruns its array") {
		return
	}
	for i, item := range b.items() {
		if b.isShared(i) {
			c.require(!item.hasBody() || item.header().refs != 0, "an element of a shared array is not counted")
			c.visit(item)
		} else {
			c.reference(item)
		}
	}
	if b.extra == nil {
		return
	}
	c.require(b.extra.taken == nil || b.extra.taken.lo <= b.front && b.front+b.length <= b.extra.taken.hi, "a sequence uses places that it has not taken")
	for _, x := range b.extra.indexes {
		c.require(c.checkRows(&x.groups) == int64(x.covered) && x.covered <= int(b.length), "an index does not match its sequence")
		for i := 0; i < x.covered && c.broken == ""; i++ {
			c.require(x.groups.hasPair(x.groupOf(s, i), Int(int64(i+1))), "an index does not match its sequence")
		}
	}
}

func (c *checker) checkKeyList(l *keyList) {
	for _, k := range l.keys {
		c.key(k)
	}
	if !l.index.IsBuilt() {
		return
	}
	if c.passes(l.index.Check(len(l.keys))) {
		for i, k := range l.keys {
			at, _ := l.find(k)
			c.require(at == i, "a search misses a key, or it stands twice")
		}
	}
}
