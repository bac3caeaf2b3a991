package rt

import (
	"unsafe"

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
}

// checkInvariants describes the first rule of the runtime that anything reachable from the roots breaks, or returns "".
// It also returns how many values it has looked at. It checks that:
//
//   - each set is well formed for its form, and its count of elements is right;
//   - elements and keys are frozen and canonical, and each cached hash is right;
//   - no reference count is less than the references that are found. One that is greater only costs a copy;
//   - cached orders, summaries and indexes agree with their sets;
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

func (v Value) hasBody() bool { return v.hasHeader() && !v.isStatic() }

func (v Value) withoutHash() Value { return Value{v.p, uint64(uint32(v.n))} }

// reference visits a value that a variable or a container holds.
func (c *checker) reference(v Value) {
	if c.visit(v); v.hasBody() {
		c.references[v.header()]++
	}
}

// key visits an element of a set, or a key of a map.
func (c *checker) key(k Value) {
	c.require(k.isWord() || k.hashed() || k == Seq{}.Value(), "a key has no hash")
	c.require(!k.hasBody() || k.header().refs < 0, "a key is not frozen")
	c.visit(k)
}

// visit checks v itself, and queues its body if that is new.
func (c *checker) visit(v Value) {
	switch c.steps++; {
	case v.p == nil:
		c.require(v.n == 0, "an integer has no tag")
	case v.Kind() == KindString:
		c.require(String(v.Text()).n == v.n, "the hash of a string is wrong")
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
		b := v.Seq().b
		c.steps += len(b.words)
		c.require(b.tag == tagMixed && len(b.words) == 0 || b.tag < tagMixed && len(b.items) == 0, "a sequence's tag does not match its storage")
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

func sameArray[T any](a, b []T) bool {
	return len(a) == len(b) && unsafe.SliceData(a) == unsafe.SliceData(b)
}
