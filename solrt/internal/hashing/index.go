package hashing

import "slices"

// An Index is a hash table of positions in a list that its user keeps. The list can then stay dense and in order of
// insertion, and a slot takes only four bytes. The zero Index has no slots, and must not be searched.
//
// A search offers each position whose key may match, and the user compares the keys:
//
//	probe := x.Probe(hash)
//	for i := x.Next(&probe); i >= 0; i = x.Next(&probe) {
//		if list[i] == key { … }
//	}
type Index struct {
	// The low bits of a slot are a position plus one, or zero if the slot is vacant. The bits that a position cannot
	// need are from the key's hash, and rule out most other keys without a look at the list.
	slots  []uint32
	hasher Hasher
}

// NewIndex returns an empty Index with room for count positions.
func NewIndex(count int) Index {
	n := SlotsFor(count)
	return Index{NewSlots[uint32](n), New(n)}
}

// IsBuilt reports whether x is not the zero Index.
func (x *Index) IsBuilt() bool { return x.slots != nil }

// IsFull reports whether an index with count positions must be rebuilt before it takes another.
func (x *Index) IsFull(count int) bool { return NeedsGrowth(count, len(x.slots)) }

// Slots returns the size of the table.
func (x *Index) Slots() int { return len(x.slots) }

// Clone returns a copy.
func (x *Index) Clone() Index { return Index{slices.Clone(x.slots), x.hasher} }

// A Probe is the state of a search.
type Probe struct{ next, fingerprint uint32 }

func (x *Index) mask() uint32 { return uint32(len(x.slots) - 1) }

// Probe begins a search.
func (x *Index) Probe(hash uint64) Probe {
	h := Mix(hash, x.hasher.salt)
	return Probe{uint32(h >> (x.hasher.shift & 63)), uint32(h) &^ x.mask()}
}

// Next returns the next position that may have the key, or -1 if there is none.
func (x *Index) Next(p *Probe) int {
	for mask := x.mask(); ; {
		slot := x.slots[p.next&mask]
		if slot == 0 {
			return -1
		}
		if p.next++; slot^p.fingerprint <= mask {
			return int(slot&mask) - 1
		}
	}
}

// Insert records a position for the key of a search that has ended without a match.
func (x *Index) Insert(p Probe, position int) {
	x.slots[p.next&x.mask()] = p.fingerprint | uint32(position+1)
}

// Put records the position of a key that is known to be new.
func (x *Index) Put(hash uint64, position int) {
	p := x.Probe(hash)
	for x.slots[p.next&x.mask()] != 0 {
		p.next++
	}
	x.Insert(p, position)
}

// Prefetch reads the slot at which a search for hash would begin, and returns a number that depends on it.
func (x *Index) Prefetch(hash uint64) uint64 { return uint64(x.slots[x.hasher.Home(hash)]) }

// slotOf returns the slot that has a position.
func (x *Index) slotOf(hash uint64, position int) int {
	i, mask := x.hasher.Home(hash), x.mask()
	for x.slots[i]&mask != uint32(position+1) {
		i = (i + 1) & int(mask)
	}
	return i
}

// Move records that the key with this hash has moved in the list.
func (x *Index) Move(hash uint64, from, to int) {
	slot := &x.slots[x.slotOf(hash, from)]
	*slot = *slot&^x.mask() | uint32(to+1)
}

// Delete removes a position. hashAt returns the hash of the key at any position in the index.
func (x *Index) Delete(position int, hashAt func(position int) uint64) {
	hole, mask := x.slotOf(hashAt(position), position), int(x.mask())
	for i := (hole + 1) & mask; x.slots[i] != 0; i = (i + 1) & mask {
		if CanShiftBack(hole, i, x.hasher.Home(hashAt(int(x.slots[i])&mask-1)), mask) {
			x.slots[hole], hole = x.slots[i], i
		}
	}
	x.slots[hole] = 0
}

// Check describes the first rule that an index which should have count positions breaks, or returns "".
func (x *Index) Check(count int) (broken string) {
	used := 0
	for _, slot := range x.slots {
		if slot != 0 {
			used++
		}
	}
	if used != count {
		return "an index has not one slot for each key"
	}
	return x.hasher.Check(len(x.slots), count)
}
