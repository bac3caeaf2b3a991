package rt

import "github.com/sol/sol/solrt/internal/hashing"

// The hashed forms use open addressing with linear probing. They use backward-shift deletion, so there are no
// tombstones.

// vacantWord is the one word that formHashedWords cannot store. A slot stores its word XOR vacantWord, so that a zero
// slot is vacant and yet the common word 0 can be stored. A hashed set with this element uses formHashedValues.
const vacantWord int64 = -0x7ffffffff5ad1e37

func slotOf(x int64) uint64 { return uint64(x ^ vacantWord) }

func wordOf(slot uint64) int64 { return int64(slot) ^ vacantWord }

func newHashedWords(t tag, count int) *largeBody {
	slots := hashing.SlotsFor(count)
	return &largeBody{header: header{refs: 1, kind: KindSet, form: formHashedWords, tag: t}, words: hashing.NewSlots[uint64](slots), Hasher: hashing.New(slots)}
}

// findWord returns the slot that has x, or the vacant one where it belongs.
func (b *largeBody) findWord(x int64) (int, bool) {
	want, slots := slotOf(x), b.words
	for i := b.Home(want); ; i = (i + 1) & (len(slots) - 1) {
		if slot := slots[i]; slot == 0 {
			return i, false
		} else if slot == want {
			return i, true
		}
	}
}

func (s *Set) addHashedWord(x int64) bool {
	b := s.large()
	i, found := b.findWord(x)
	switch {
	case found:
		return false
	case x == vacantWord:
		s.rebuildWith(word(b.tag, x))
		return true
	case hashing.NeedsGrowth(b.count, len(b.words)) || hashing.ShouldCheckRun(i) && hashing.AfterLongRun(b.words, i):
		b = b.rehashWith(x)
		s.convertTo(b.set())
	default:
		b = s.makeUnique()
		b.words[i] = slotOf(x)
		b.count++
		s.w = uint64(b.count)
	}
	b.noteAdded(word(b.tag, x))
	return true
}

// rehashWith returns a new body with the elements of b and x. It is a bitset if the words have become dense.
func (b *largeBody) rehashWith(x int64) *largeBody {
	e := extent{lo: x, hi: x, columns: uint32(x)}
	for _, slot := range b.words {
		if slot != 0 {
			e.add(wordOf(slot))
		}
	}
	grown := e.bitset(b.tag, b.count+1)
	if grown == nil {
		grown = newHashedWords(b.tag, b.count+1)
		grown.Hasher = b.Resized(len(grown.words))
	}
	for _, slot := range b.words {
		if slot != 0 {
			grown.putWord(wordOf(slot))
		}
	}
	grown.putWord(x)
	return grown
}

func (b *largeBody) deleteWordSlot(hole int) {
	slots, mask := b.words, len(b.words)-1
	for i := (hole + 1) & mask; slots[i] != 0; i = (i + 1) & mask {
		if hashing.CanShiftBack(hole, i, b.Home(slots[i]), mask) {
			slots[hole], hole = slots[i], i
		}
	}
	slots[hole] = 0
}

func newHashedValues(count int) *largeBody {
	slots := hashing.SlotsFor(count)
	return &largeBody{header: header{refs: 1, kind: KindSet, form: formHashedValues, tag: tagMixed}, values: hashing.NewSlots[Value](slots), Hasher: hashing.New(slots)}
}

// hashedValuesOf returns the retained set of the given keys, which must be distinct and frozen.
func hashedValuesOf(keys []Value) Set {
	b := newHashedValues(len(keys))
	b.putValues(keys)
	return b.set()
}

// putValues adds new keys to a table that has room for them. It skips zero Values, so keys may be the slots of another
// table.
func (b *largeBody) putValues(keys []Value) {
	slots := b.values
	for _, k := range keys {
		if k.p == nil {
			continue
		}
		i := b.Home(k.n)
		for slots[i].p != nil {
			i = (i + 1) & (len(slots) - 1)
		}
		slots[i] = k
		b.count++
	}
}

// findValue returns the slot that has k, or the vacant one where it belongs.
func (b *largeBody) findValue(k Value) (int, bool) {
	slots := b.values
	for i := b.Home(k.n); ; i = (i + 1) & (len(slots) - 1) {
		if slot := slots[i]; slot.p == nil {
			return i, false
		} else if slot.n == k.n && (slot.p == k.p || sameBody(slot, k)) {
			return i, true
		}
	}
}

func (s *Set) addHashedValue(k Value) bool {
	b := s.large()
	i, found := b.findValue(k)
	if found {
		return false
	}
	k.freeze() // before s changes, in case k is s itself
	if hashing.NeedsGrowth(b.count, len(b.values)) || hashing.ShouldCheckRun(i) && hashing.AfterLongRun(b.values, i) {
		grown := newHashedValues(b.count + 1)
		grown.Hasher = b.Resized(len(grown.values))
		grown.putValues(b.values)
		s.convertTo(grown.set())
		i, _ = grown.findValue(k)
	}
	b = s.makeUnique()
	b.values[i] = k
	b.count++
	s.w = uint64(b.count)
	b.noteAdded(k)
	return true
}

func (b *largeBody) deleteValueSlot(hole int) {
	slots, mask := b.values, len(b.values)-1
	for i := (hole + 1) & mask; slots[i].p != nil; i = (i + 1) & mask {
		if hashing.CanShiftBack(hole, i, b.Home(slots[i].n), mask) {
			slots[hole], hole = slots[i], i
		}
	}
	slots[hole] = Value{}
}
