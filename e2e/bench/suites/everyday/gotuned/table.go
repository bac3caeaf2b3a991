package main

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
)

// A key is any value that fits in two words.
type key struct{ hi, lo uint64 }

func mix(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a^0x9e3779b97f4a7c15, b^0xd1b54a32d192ed03)
	return (hi ^ lo) * 0x9e3779b97f4a7c15 >> 32
}

// A table numbers keys from 0 as they arrive, by open addressing.
type table struct {
	slots []int32 // a key's number plus 1, or 0
	keys  []key
}

func newTable() *table { return &table{slots: make([]int32, 16)} }

func (t *table) slot(k key) *int32 {
	mask := uint64(len(t.slots) - 1)
	for i := mix(k.hi, k.lo); ; i++ {
		if s := &t.slots[i&mask]; *s == 0 || t.keys[*s-1] == k {
			return s
		}
	}
}

// find returns the number of k, or -1.
func (t *table) find(k key) int32 { return *t.slot(k) - 1 }

func (t *table) intern(k key) int32 {
	s := t.slot(k)
	if *s != 0 {
		return *s - 1
	}
	t.keys = append(t.keys, k)
	*s = int32(len(t.keys))
	if 2*len(t.keys) > len(t.slots) {
		t.grow()
	}
	return int32(len(t.keys) - 1)
}

func (t *table) grow() {
	t.slots = make([]int32, 4*len(t.slots))
	t.keys = slices.Grow(t.keys, len(t.slots)/2+1-len(t.keys))
	mask := uint64(len(t.slots) - 1)
	for id, k := range t.keys {
		i := mix(k.hi, k.lo)
		for t.slots[i&mask] != 0 {
			i++
		}
		t.slots[i&mask] = int32(id + 1)
	}
}

// ranks returns the place of each key in ascending order, by a radix sort on the bytes that vary.
func (t *table) ranks() []int32 {
	order, spare := make([]int32, len(t.keys)), make([]int32, len(t.keys))
	var varies key
	for id, k := range t.keys {
		order[id] = int32(id)
		varies.hi |= k.hi ^ t.keys[0].hi
		varies.lo |= k.lo ^ t.keys[0].lo
	}
	digits := make([]byte, len(t.keys))
	for place := 15; place >= 0; place-- {
		if varies.at(place) == 0 {
			continue
		}
		var next [257]int32
		for id, k := range t.keys {
			digits[id] = k.at(place)
			next[int(digits[id])+1]++
		}
		for d := range 256 {
			next[d+1] += next[d]
		}
		for _, id := range order {
			spare[next[digits[id]]] = id
			next[digits[id]]++
		}
		order, spare = spare, order
	}
	for place, id := range order {
		spare[id] = int32(place)
	}
	return spare
}

func (k key) at(place int) byte {
	if place < 8 {
		return byte(k.hi >> (56 - 8*place))
	}
	return byte(k.lo >> (120 - 8*place))
}

func (k key) less(l key) bool { return k.hi < l.hi || k.hi == l.hi && k.lo < l.lo }

// textKey packs a string of at most 15 bytes and its length, so that keys are ordered as strings are.
func textKey(text []byte) key {
	var b [16]byte
	copy(b[:len(text):15], text)
	b[15] = byte(len(text))
	return key{binary.BigEndian.Uint64(b[:]), binary.BigEndian.Uint64(b[8:])}
}

func (k key) text() string {
	b := binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(nil, k.hi), k.lo)
	return string(b[:b[15]])
}

// numbered builds the string prefix + str(i) on the stack.
func numbered(prefix string, i int) key {
	var b [32]byte
	return textKey(strconv.AppendInt(append(b[:0], prefix...), int64(i), 10))
}
