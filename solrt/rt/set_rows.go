package rt

import (
	"slices"
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
)

// A large set of rows that has been collected, and since then only iterated over, is just their fields, one row after
// another. That takes no Value for each, and nothing for the garbage collector to scan. It is a formValueList whose list
// is made when something first needs it.

// A rowList is rows of one shape. They never change, since a Value may point at any of them.
type rowList struct {
	shape  Shape
	chunks [][]int64 // none is empty
	count  int
}

// minRowList is the fewest rows that a Collector keeps as a rowList.
const minRowList = 512

// maxChunkRows bounds the rows in one allocation, since any one of them keeps it from being freed.
const maxChunkRows = 1 << 10

func (l *rowList) append(fields []int64) {
	last := len(l.chunks) - 1
	if last < 0 || len(l.chunks[last])+len(fields) > cap(l.chunks[last]) {
		l.chunks, last = append(l.chunks, make([]int64, 0, len(fields)*min(max(l.count/2, 8), maxChunkRows))), last+1
	}
	chunk := l.chunks[last]
	//lint:ignore S1011 append would call memmove for just these few.
	for _, x := range fields {
		chunk = append(chunk, x)
	}
	l.chunks[last] = chunk
	l.count++
}

func (l *rowList) all(yield func(fields []int64) bool) {
	for _, chunk := range l.chunks {
		for n := l.shape.arity(); len(chunk) > 0; chunk = chunk[n:] {
			if !yield(chunk[:n]) {
				return
			}
		}
	}
}

func (l *rowList) key(fields []int64) Value {
	return Value{unsafe.Pointer(&fields[0]), headlessBit | rowBit | uint64(l.shape) | rowHash(l.shape, fields)}
}

func (l *rowList) keys() []Value {
	keys := make([]Value, 0, l.count)
	for fields := range l.all {
		keys = append(keys, l.key(fields))
	}
	return keys
}

// isAscending reports whether the rows are distinct and in the order that compare gives.
func (l *rowList) isAscending(compare func(a, b []int64) int) bool {
	var before []int64
	for fields := range l.all {
		if before != nil && compare(before, fields) >= 0 {
			return false
		}
		before = fields
	}
	return true
}

// mayHaveDuplicates reports false only if the rows are distinct. They are if any one field ascends, as the numbers of
// records often do. Otherwise it looks for two rows with one hash.
func (l *rowList) mayHaveDuplicates() bool {
	var before []int64
	ascending := uint(1)<<l.shape.arity() - 1
	for fields := range l.all {
		for i, x := range before {
			ascending &^= uint(Ord(x >= fields[i])) << i
		}
		if before = fields; ascending == 0 {
			break
		}
	}
	if ascending != 0 || l.isAscending(compareWords) {
		return false
	}
	hashes := newHashedWords(tagInt, l.count).set()
	batch := make([]int64, 0, batchSize)
	for fields := range l.all {
		h := uint64(0)
		for _, x := range fields {
			h = hashing.Mix(h+uint64(x), wordSeed)
		}
		if batch = append(batch, int64(h)); len(batch) == cap(batch) {
			hashes.addWords(tagInt, batch)
			batch = batch[:0]
		}
	}
	hashes.addWords(tagInt, batch)
	return hashes.Len() < int64(l.count)
}

// set returns the retained set of the rows, which must be distinct.
func (l rowList) set() Set {
	if l.count <= maxSortedValues {
		return fromKeys(l.keys())
	}
	b := &listBody{rows: &l, ascending: l.isAscending(compareWords)}
	b.header, b.count = header{refs: 1, kind: KindSet, form: formValueList, tag: tagMixed}, l.count
	return b.set()
}

// rowList returns the rows of s if it has no list of keys yet, and otherwise nil.
func (s Set) rowList() *rowList {
	if !s.is(formValueList) {
		return nil
	}
	return (*listBody)(unsafe.Pointer(s.h)).rows
}

// rowsAreInOrder reports whether s, which has a rowList, is in the order of its type. That is nil unless it has symbols.
func (s Set) rowsAreInOrder(t *Type) bool {
	b := (*listBody)(unsafe.Pointer(s.h))
	if t == nil {
		return b.ascending
	}
	if !b.wasComparedByText {
		b.wasComparedByText, b.ascendingByText = true, b.rows.isAscending(t.compareRows)
	}
	return b.ascendingByText
}

// overRows initialises a zero Iter to iterate over the rows as they lie.
func (it *Iter) overRows(l *rowList) { it.body, it.mode = unsafe.Pointer(l), iterRows }

func (it *Iter) nextRow() bool {
	l := (*rowList)(it.body)
	if it.next == len(l.chunks) {
		return false
	}
	rest, n := l.chunks[it.next][it.lanes:], l.shape.arity()
	if it.only(l.key(rest[:n])); len(rest) == n {
		it.next, it.lanes = it.next+1, 0
	} else {
		it.lanes += uint64(n)
	}
	return true
}

// groupRows builds an index of a rowList. Each group is a rowList of copies, so its rows lie together in memory. It
// returns nil if the groups are too small for that to pay.
func (x *fieldIndex) groupRows(l *rowList) *rows {
	numbers, groupOf := new(rows), make([]int32, 0, l.count)
	var sizes []int
	for fields := range l.all {
		group := x.groupOf(rowAt(&fields[0], l.shape))
		i := numbers.claim(group)
		if !numbers.has(i) {
			if len(sizes) > l.count/minGroupRows {
				return nil
			}
			numbers.putOnly(i, Int(int64(len(sizes))))
			numbers.noteRowAdded(group)
			sizes = append(sizes, 0)
		}
		number := numbers.image(i).Int()
		groupOf = append(groupOf, int32(number))
		sizes[number]++
	}
	groups, n := make([][]int64, len(sizes)), l.shape.arity()
	for number, size := range sizes {
		groups[number] = make([]int64, 0, size*n)
	}
	for fields := range l.all {
		group := &groups[groupOf[0]]
		*group, groupOf = append(*group, fields...), groupOf[1:]
	}
	index := new(rows)
	for i := range numbers.places {
		number := numbers.image(i).Int()
		group := rowList{l.shape, slices.Clip(groups[number : number+1]), sizes[number]}.set()
		index.addAll(numbers.keyAt(i), group)
		group.Release()
	}
	return index
}

// minGroupRows is the least average size of the groups for which an index copies the rows.
const minGroupRows = 32
