package rt

import (
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
	"github.com/sol/sol/solrt/internal/sorted"
)

// The list forms keep the elements of a large set in one dense array, and hash nothing until the set is searched. A set
// that is filled in ascending order, or all at once, and then only read in order, is never more than that array.

// A listBody is the body of formValueList.
type listBody struct {
	largeBody
	keyList
	rows      *rowList // the elements, if keys has not been made yet
	slab      slab
	scans     uint8
	ascending bool // the keys are known to be in order
	wasSorted bool // they have been sorted once, so the set changes between loops and should keep an order

	ascendingByText, wasComparedByText bool // likewise, for keys with symbols in them
}

// listed returns the body of a formValueList, with its list of keys.
func (s Set) listed() *listBody {
	b := (*listBody)(unsafe.Pointer(s.h))
	if b.rows != nil {
		b.listRows()
	}
	return b
}

//go:noinline
func (b *listBody) listRows() { b.keys, b.rows = b.rows.keys(), nil }

// valueListOf returns the retained set of the given keys, which must be distinct and frozen. It takes over the array.
func valueListOf(keys []Value) Set {
	b := &listBody{keyList: keyList{keys: keys}}
	b.header, b.count = header{refs: 1, kind: KindSet, form: formValueList, tag: tagMixed}, len(keys)
	b.ascending = isAscending(keys)
	return b.set()
}

func isAscending(keys []Value) bool {
	for i := 1; i < len(keys); i++ {
		if Compare(keys[i-1], keys[i]) >= 0 {
			return false
		}
	}
	return true
}

// addListed adds k to a set of formValueList. If borrowed is set, k is a row whose fields must be copied. If isNew is
// set, k is known not to be in the set.
func (s *Set) addListed(k Value, borrowed, isNew bool) bool {
	b := s.listed()
	follows := b.ascending && Compare(b.keys[len(b.keys)-1], k) < 0
	var probe hashing.Probe
	if !follows && !isNew || b.index.IsBuilt() {
		var i int
		if i, probe = b.find(k); i >= 0 {
			return false
		}
	}
	k = k.freeze() // before s changes, in case k is s itself
	if s.makeUnique(); borrowed {
		k = s.listed().slab.copyRow(k, b.count)
	}
	if b = s.listed(); b.index.IsBuilt() {
		b.insert(k, probe)
	} else {
		b.append(k)
	}
	b.ascending, b.ascendingByText = follows, false
	b.count++
	s.w = uint64(b.count)
	b.noteAdded(k)
	return true
}

// A slab has room for the fields of new rows, so that a row needs no allocation of its own.
type slab []int64

// maxSlabRows bounds the rows that share an allocation, since any one of them keeps all of it from being freed.
const maxSlabRows = 64

// copyRow returns a lasting copy of the row k, of which about count have been made so far.
func (s *slab) copyRow(k Value, count int) Value {
	fields := k.rowWords()
	if len(*s) < len(fields) {
		*s = make([]int64, len(fields)*min(count/2+1, maxSlabRows))
	}
	row := (*s)[:len(fields)]
	//lint:ignore S1001 copy would call memmove for just a few words.
	for i, x := range fields {
		row[i] = x
	}
	*s = (*s)[len(fields):]
	return Value{unsafe.Pointer(&row[0]), k.n}
}

// maxListScans is how many searches scan a list before it gets an index, which costs about as much as those.
const maxListScans = 3

func (b *listBody) has(k Value) bool {
	if !b.index.IsBuilt() && b.scans < maxListScans {
		b.scans++
		return indexOfKey(b.keys, k) >= 0
	}
	i, _ := b.find(k)
	return i >= 0
}

// removeListed removes k from a set of formValueList. It returns the element that was stored, or the zero Value.
func (s *Set) removeListed(k Value) Value {
	if b := s.listed(); !b.index.IsBuilt() && b.keys[0] == k {
		s.makeUnique()
		s.listed().keys = sorted.DeleteAt(s.listed().keys, 0)
		return k
	}
	i, _ := s.listed().find(k)
	if i < 0 {
		return Value{}
	}
	s.makeUnique()
	b := s.listed()
	k, b.ascending = b.keys[i], b.ascending && i == len(b.keys)-1
	b.removeAt(i)
	b.ascendingByText = false
	return k
}

// sortOnce sorts the list if this is the first time that its order is needed, and reports whether it is now in order.
// It sorts into a new array, since a loop may be running over the old one.
func (b *listBody) sortOnce(depth int) bool {
	if !b.ascending && !b.wasSorted {
		b.keyList, b.ascending, b.wasSorted = keyList{keys: sortedValues(b.keys, depth)}, true, true
		b.ascendingByText = false
	}
	return b.ascending
}

// A set of formWordList has its elements in largeBody.words, in ascending order. It becomes a hash table when it is
// changed other than at its ends, or has been searched often enough to pay for that.

func (b *largeBody) wordList() []int64 {
	return unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(b.words))), len(b.words))
}

// wordListOf returns the retained set of the given words, which must be distinct and ascending. It takes over the array.
func wordListOf(t tag, words []int64) Set {
	if i := sorted.Search(words, vacantWord); t == tagMask || i < len(words) && words[i] == vacantWord {
		return hashedWordsOf(t, words)
	}
	b := &largeBody{header: header{refs: 1, kind: KindSet, form: formWordList, tag: t}, count: len(words), convertAt: len(words) / 16}
	b.words = unsafe.Slice((*uint64)(unsafe.Pointer(&words[0])), cap(words))[:len(words)]
	return b.set()
}

func (b *largeBody) hasListedWord(x int64) bool {
	words := b.wordList()
	if b.convertAt--; b.convertAt < 0 && !b.isShortQueue() {
		b.hashList()
	}
	i := sorted.Search(words, x)
	return i < len(words) && words[i] == x
}

// hashList turns formWordList into formHashedWords. No owner can tell, so the body may be shared.
func (b *largeBody) hashList() {
	words, slots := b.wordList(), hashing.SlotsFor(b.count)
	b.form, b.words, b.Hasher, b.count, b.isQueue = formHashedWords, hashing.NewSlots[uint64](slots), hashing.New(slots), 0, false
	b.fillWith(words)
}

// maxQueued is the length up to which a work list stays an array. Moving a part of it is then quicker than keeping both
// a hash table and its order.
const maxQueued = 512

func (b *largeBody) isShortQueue() bool { return b.isQueue && b.count < maxQueued }

// makeQueue turns a short hash table into a list, since its least element is being taken.
func (b *largeBody) makeQueue() {
	words := b.set().appendWords(make([]int64, 0, 2*b.count))
	sorted.Sort(words)
	b.form, b.isQueue, b.words = formWordList, true, unsafe.Slice((*uint64)(unsafe.Pointer(&words[0])), cap(words))[:len(words)]
}

func (s *Set) addListedWord(x int64) bool {
	b := s.large()
	i := len(b.words)
	if isLast := x > int64(b.words[i-1]); x == vacantWord || !isLast && !b.isShortQueue() {
		b.hashList()
		return s.addHashedWord(x)
	} else if !isLast {
		if i = sorted.Search(b.wordList(), x); int64(b.words[i]) == x {
			return false
		}
	}
	b = s.makeUnique()
	b.words = append(b.words, 0)
	copy(b.words[i+1:], b.words[i:])
	b.words[i] = uint64(x)
	b.count++
	s.w = uint64(b.count)
	b.noteAdded(word(b.tag, x))
	return true
}
