// Package longtext makes Go strings that can be appended to in place, and whose code points can be counted and found,
// and their hash computed, without a scan.
//
// Such a string is a prefix of a buffer, and the buffer has a header just before its first byte. Bytes are only ever
// added to a buffer, so every string in it stays valid. Append, Length, Offset and Hash must only be given a string that this
// package has returned, or a prefix of one. The strings of one buffer are not safe for concurrent use by these four.
package longtext

import (
	"math/bits"
	"sort"
	"unicode/utf8"
	"unsafe"

	"github.com/sol/sol/solrt/internal/little"
)

// A header is followed by capacity bytes, and then by the marks. Mark i is the number of code points that start in the
// first i blocks. The marks are computed when they are first needed.
type header struct {
	used, capacity uint32
	marked         uint32 // the last mark that has been computed
	cursor         uint32 // the block in which Offset last found a code point
	hashed         uint32 // how many bytes hash covers
	hash           [2]uint32
}

const (
	headerSize = int(unsafe.Sizeof(header{}))
	blockSize  = 64
)

func headerOf(s string) *header {
	return (*header)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), -headerSize))
}

func (h *header) bytes() []byte {
	return unsafe.Slice((*byte)(unsafe.Add(unsafe.Pointer(h), headerSize)), h.capacity)
}

func (h *header) marks() []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Add(unsafe.Pointer(h), headerSize+int(h.capacity))), h.capacity/blockSize+1)
}

func (h *header) add(s string) string {
	h.used += uint32(copy(h.bytes()[h.used:], s))
	return unsafe.String(&h.bytes()[0], h.used)
}

func newBuffer(capacity int) *header {
	capacity = capacity&^7 + 8
	h := (*header)(unsafe.Pointer(&make([]uint32, (headerSize+capacity)/4+capacity/blockSize+1)[0]))
	h.capacity = uint32(capacity)
	return h
}

// Copy returns the concatenation of any strings, in a new buffer.
func Copy(parts ...string) (s string) {
	size := 0
	for _, part := range parts {
		size += len(part)
	}
	h := newBuffer(size)
	for _, part := range parts {
		s = h.add(part)
	}
	return s
}

// Append returns s + more. It takes amortised O(len(more)), if s is the latest string in its buffer.
func Append(s, more string) string {
	h, size := headerOf(s), len(s)+len(more)
	switch {
	case more == "":
		return s
	case int(h.used) != len(s):
		h = newBuffer(size)
		h.add(s)
	case size > int(h.capacity):
		old := h
		h = newBuffer(size + size/2)
		h.add(s)
		h.hashed, h.hash = old.hashed, old.hash
		h.marked = uint32(copy(h.marks(), old.marks()[:old.marked+1]) - 1)
	}
	return h.add(more)
}

// marksOf returns the marks for the whole blocks of s.
func marksOf(s string) []uint32 {
	h := headerOf(s)
	marks := h.marks()[:len(s)/blockSize+1]
	for ; int(h.marked) < len(marks)-1; h.marked++ {
		marks[h.marked+1] = marks[h.marked] + uint32(Count(s[h.marked*blockSize:][:blockSize]))
	}
	return marks
}

// Length returns the number of code points in s, in amortised O(1).
func Length(s string) int {
	marks := marksOf(s)
	last := len(marks) - 1
	return int(marks[last]) + Count(s[last*blockSize:])
}

// Offset returns the length in bytes of the first n code points of s, or -1 if s has fewer. It takes O(1) in ASCII text
// or near the last result, and otherwise O(log len(s)).
func Offset(s string, n int) int {
	marks, h := marksOf(s), headerOf(s)
	if next := n/blockSize + 1; next < len(marks) && int(marks[next]) == next*blockSize {
		return n
	}
	starts := func(block int) bool {
		return block < len(marks) && int(marks[block]) <= n && (block+1 == len(marks) || n < int(marks[block+1]))
	}
	block := int(h.cursor)
	switch {
	case starts(block):
	case starts(block + 1):
		block++
	default:
		block = sort.Search(len(marks), func(i int) bool { return int(marks[i]) > n }) - 1
	}
	h.cursor = uint32(block)
	rest := Skip(s[block*blockSize:], n-int(marks[block]))
	if rest < 0 {
		return -1
	}
	return block*blockSize + rest
}

// Count returns the number of code points that start in any string.
func Count(s string) (n int) {
	for ; len(s) >= 8; s = s[8:] {
		n += startsInWord(s)
	}
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			n++
		}
	}
	return n
}

// Skip returns where code point n, counted from 0, starts in any string. That is len(s) if s has just n, and -1 if it
// has fewer.
func Skip(s string, n int) int {
	offset := 0
	for ; n >= 8 && offset+8 <= len(s); offset += 8 {
		n -= startsInWord(s[offset:])
	}
	for ; offset < len(s); offset++ {
		if utf8.RuneStart(s[offset]) {
			if n--; n < 0 {
				return offset
			}
		}
	}
	if n > 0 {
		return -1
	}
	return len(s)
}

// startsInWord counts the code points that start in the first eight bytes of s.
func startsInWord(s string) int {
	w := little.Uint64(unsafe.Slice(unsafe.StringData(s), len(s)))
	return 8 - bits.OnesCount64(w&^(w<<1)&0x8080808080808080)
}
