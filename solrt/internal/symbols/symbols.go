// Package symbols gives strings dense numbers, and takes the numbers back when the strings are no longer in use.
//
// A numbered string is called a symbol. The table cannot tell by itself which symbols are in use. Its owner marks
// those, and then sweeps away the rest, as a garbage collector does. A sweep is generational: it considers only the
// symbols that were made since some earlier moment, so the owner need only mark what it has changed since then.
package symbols

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"strings"
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
	"github.com/sol/sol/solrt/internal/little"
	"github.com/sol/sol/solrt/internal/longtext"
)

// A Table numbers strings. The empty string is always 0. It must be made with New.
type Table struct {
	chunks []chunk
	size   int // how many numbers have ever been in use
	index  hashing.Index

	born   []uint32 // the symbols in use, the oldest first
	free   []uint32
	marked []uint64

	extraWeight int // of the long strings in use

	copyBelow int
	salt      uint64
}

// A chunk has the entries for chunkSymbols consecutive numbers. Text returns strings that point into the entries, so an
// entry is never overwritten: a sweep replaces the whole array. Small chunks keep such a string from holding on to much.
type chunk struct {
	entries *[chunkSymbols]entry
	long    *[chunkSymbols]string // nil unless some string does not fit in its entry
}

const chunkSymbols = 256

// An entry is a short string, padded with zeros, and its length in the last byte. For a long string it is a hash, and
// isLong in the last byte.
type entry [16]byte

const (
	maxShort = len(entry{}) - 1
	isLong   = 0xff
)

// A key is an entry as two little-endian words.
type key struct{ lo, hi uint64 }

func (e *entry) key() key {
	return key{little.Uint64(e[:8]), little.Uint64(e[8:])}
}

// New returns a table. It copies the strings that are shorter than copyBelow, which may be parts of longer ones, and
// keeps the others as they are. Those must have been made by package longtext.
func New(copyBelow int) *Table {
	t := &Table{index: hashing.NewIndex(1), copyBelow: copyBelow, salt: rand.Uint64()}
	t.Intern("")
	t.born = nil
	return t
}

func (t *Table) keyOf(s string) key {
	b, n := unsafe.Slice(unsafe.StringData(s), len(s)), uint(len(s))
	k := key{hi: uint64(n) << 56}
	// Two loads that overlap cover any length, without a loop.
	switch {
	case len(s) > maxShort:
		return key{longtext.Hash(s), isLong << 56}
	case n >= 8:
		k.lo = little.Uint64(b)
		k.hi |= little.Uint64(b[n-8:]) >> (8 * (16 - n))
	case n >= 4:
		k.lo = uint64(little.Uint32(b)) | uint64(little.Uint32(b[n-4:]))<<(8*(n-4))
	case n > 0:
		k.lo = uint64(b[0]) | uint64(b[n/2])<<(8*(n/2)) | uint64(b[n-1])<<(8*(n-1))
	}
	return k
}

func (t *Table) hash(k key) uint64 { return hashing.Fold(k.lo, t.salt) + k.hi }

func (t *Table) entry(number int) *entry {
	return &t.chunks[uint(number)/chunkSymbols].entries[uint(number)%chunkSymbols]
}

func (t *Table) hashOf(number int) uint64 { return t.hash(t.entry(number).key()) }

func (t *Table) find(s string, k key) (number int, probe hashing.Probe) {
	probe = t.index.Probe(t.hash(k))
	for {
		number = t.index.Next(&probe)
		if number < 0 || t.entry(number).key() == k && (len(s) <= maxShort || t.Text(number) == s) {
			return number, probe
		}
	}
}

// Find returns the number of s, or -1 if it has none.
func (t *Table) Find(s string) int {
	number, _ := t.find(s, t.keyOf(s))
	return number
}

// Intern returns the number of s, and gives it one if need be. It keeps no reference to a string that it copies.
func (t *Table) Intern(s string) int {
	k := t.keyOf(s)
	number, probe := t.find(s, k)
	if number >= 0 {
		return number
	}
	number = t.unusedNumber()
	t.born = append(t.born, uint32(number))
	little.PutUint64(t.entry(number)[:8], k.lo)
	little.PutUint64(t.entry(number)[8:], k.hi)
	if len(s) > maxShort {
		t.keepLong(number, s)
	}
	if t.index.IsFull(t.size) {
		t.rebuildIndex()
	} else {
		t.index.Insert(probe, number)
	}
	return number
}

func (t *Table) unusedNumber() int {
	if last := len(t.free) - 1; last >= 0 {
		number := t.free[last]
		t.free = t.free[:last]
		return int(number)
	}
	if t.size%chunkSymbols == 0 {
		t.chunks = append(t.chunks, chunk{entries: new([chunkSymbols]entry)})
	}
	t.size++
	return t.size - 1
}

func (t *Table) keepLong(number int, s string) {
	c := &t.chunks[number/chunkSymbols]
	if c.long == nil {
		c.long = new([chunkSymbols]string)
	}
	if len(s) < t.copyBelow {
		s = strings.Clone(s)
	}
	c.long[number%chunkSymbols] = s
	t.extraWeight += len(s) / bytesPerWeight
}

func (t *Table) rebuildIndex() {
	t.index = hashing.NewIndex(t.size + 1)
	t.index.Put(t.hash(key{}), 0)
	for _, number := range t.born {
		t.index.Put(t.hashOf(int(number)), int(number))
	}
}

// Text returns the string that has a number. It stays valid after the number has been taken back.
func (t *Table) Text(number int) string {
	e := t.entry(number)
	if e[maxShort] == isLong {
		return t.chunks[uint(number)/chunkSymbols].long[uint(number)%chunkSymbols]
	}
	return unsafe.String(&e[0], e[maxShort])
}

// Compare compares the strings that have two numbers.
func (t *Table) Compare(a, b int) int {
	if a == b {
		return 0
	}
	x, y := t.entry(a).key(), t.entry(b).key()
	switch {
	case x.hi>>56 == isLong || y.hi>>56 == isLong:
		return strings.Compare(t.Text(a), t.Text(b))
	case x.lo != y.lo:
		return cmp.Compare(bits.ReverseBytes64(x.lo), bits.ReverseBytes64(y.lo))
	}
	return cmp.Compare(bits.ReverseBytes64(x.hi), bits.ReverseBytes64(y.hi))
}
