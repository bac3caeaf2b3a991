package rt

import (
	"math"
	"math/bits"
	"slices"

	"github.com/sol/sol/solrt/internal/sorted"
)

// The inline forms (formSingle, formLanes and formWindow) need no body: the whole set fits in the Set itself.

// windowStep is the distance between the bases of consecutive windows.
const windowStep = 32

// windowBase returns the element that bit 0 of a window stands for.
func (h *header) windowBase() int64 { return int64(int8(h.size)) * windowStep }

// window returns an empty mask or window whose range includes lo and hi, and its base. It is not ok if there is none.
func window(t tag, lo, hi int64) (s Set, base int64, ok bool) {
	if t == tagInt && lo >= 0 && hi < 64 {
		return Set{}, 0, true
	}
	step := min(lo>>5, math.MaxInt8) // the last window also serves for its upper half
	if t > tagChar || step != int64(int8(step)) || uint64(hi-step*windowStep) >= 64 {
		return Set{}, 0, false
	}
	return Set{h: &statics.windows[t][uint8(step)]}, step * windowStep, true
}

// isMask reports whether s.w has a bit for each element, as it does in a mask or a window.
func (s Set) isMask() bool { return s.h == nil || s.h.form == formWindow }

func (s Set) maskBase() int64 {
	if s.h == nil {
		return 0
	}
	return s.h.windowBase()
}

// withMask returns the set with the header of s and the bits w.
func (s Set) withMask(w uint64) Set {
	if w == 0 {
		return Set{}
	}
	return Set{s.h, w}
}

// In formLanes, n integers or chars share the 64 bits equally, as signed numbers: two have 32 bits each, and eight have
// 8. The least is in the lowest lane. A single word counts as one lane.
const maxLanes = 8

// A laneLayout describes the lanes of a set with some number of them.
type laneLayout struct {
	mask, half uint64 // the bits of the lowest lane, and its highest bit
	ones, tops uint64 // the lowest bit of each lane, and the highest
	width      uint8
	_          [3]uint64 // so that the size is a power of two
}

var lanes = func() (all [16]laneLayout) {
	for n := 1; n <= maxLanes; n++ {
		l, width := &all[n], 64/n
		l.width, l.half, l.mask = uint8(width), 1<<(width-1), 1<<width-1
		for i := range n {
			l.ones |= 1 << (i * width)
		}
		l.tops = l.ones * l.half
	}
	return all
}()

// lane returns element i of a set of formSingle or formLanes.
func (s Set) lane(i uint8) int64 {
	width := lanes[s.h.size&15].width
	return int64(s.w<<((64-(i+1)*width)&63)) >> ((64 - width) & 63)
}

// hasLane reports whether x is in a set of formSingle or formLanes. It compares all the lanes at once.
func (s Set) hasLane(x int64) bool {
	l := &lanes[s.h.size&15]
	differences := s.w ^ uint64(x)&l.mask*l.ones
	return (differences-l.ones)&^differences&l.tops != 0 && uint64(x)+l.half <= l.mask
}

// inlineOf returns the set of the given words, which must be distinct and ascending, if it can be inline.
func inlineOf(t tag, words []int64) (Set, bool) {
	n := len(words)
	if n == 0 {
		return Set{}, true
	}
	lo, hi := words[0], words[n-1]
	if s, base, ok := window(t, lo, hi); ok && (n > 1 || s.h == nil) {
		for _, x := range words {
			s.w |= 1 << (uint64(x-base) & 63)
		}
		return s, true
	}
	if n == 1 {
		return Set{&statics.singles[t], uint64(lo)}, true
	}
	if !fitsLanes(t, words) {
		return Set{}, false
	}
	return packLanes(t, words), true
}

// inlineKeyOf is inlineOf for a key, of which a set has only one. It prefers lanes to a window, so that the small sets
// in a set of sets nearly all have one form, and the processor can predict the branches on it.
func inlineKeyOf(t tag, words []int64) (Set, bool) {
	if n := len(words); n > 1 && (t != tagInt || uint64(words[0]|words[n-1]) >= 64) && fitsLanes(t, words) {
		return packLanes(t, words), true
	}
	return inlineOf(t, words)
}

func fitsLanes(t tag, words []int64) bool {
	if len(words) > maxLanes || t > tagChar {
		return false
	}
	half := int64(1) << ((lanes[len(words)].width - 1) & 63)
	return words[0] >= -half && words[len(words)-1] < half
}

func packLanes(t tag, words []int64) Set {
	s, width := Set{h: &statics.lanes[t][len(words)]}, lanes[len(words)].width&63
	for i := len(words) - 1; i >= 0; i-- {
		s.w = s.w<<width | uint64(words[i])&(1<<width-1)
	}
	return s
}

// asInline returns the inline form of a set of at most 64 elements, if it has one.
func (s Set) asInline() (Set, bool) {
	if s.h == nil {
		return s, true
	}
	var it Iter
	it.AnyOrder(s)
	it.More()
	first := it.Next()
	if !first.isWord() || first.header().tag > tagChar && s.Len() > 1 {
		return Set{}, false
	}
	var buffer [64]int64
	words := append(buffer[:0], first.Int())
	for it.More() {
		e := it.Next()
		if words = append(words, e.Int()); e.p != first.p || len(words) > maxLanes && uint64(e.Int()-first.Int()+64) > 128 {
			return Set{}, false
		}
	}
	slices.Sort(words)
	return inlineKeyOf(first.header().tag, words)
}

// fewWords returns the elements in ascending order, if s is a sorted array of words or is inline and small enough for
// the buffer. The result must not be changed.
func (s Set) fewWords(buffer *[maxLanes]int64) ([]int64, bool) {
	switch h := s.h; {
	case s.isMask():
		n, base := 0, s.maskBase()
		for w := s.w; w != 0; w, n = w&(w-1), n+1 {
			if n == maxLanes {
				return nil, false
			}
			buffer[n] = base + int64(bits.TrailingZeros64(w))
		}
		return buffer[:n], true
	case h.form <= formLanes:
		width := lanes[h.size&15].width
		words, w := buffer[:h.size], s.w
		for i := range words {
			words[i] = int64(w<<((64-width)&63)) >> ((64 - width) & 63)
			w >>= width & 63
		}
		return words, true
	case h.form == formSortedWords:
		return s.wordArray(), true
	}
	return nil, false
}

// ascendingWords is fewWords, which also takes a list of any length.
func (s Set) ascendingWords(buffer *[maxLanes]int64) ([]int64, bool) {
	if s.is(formWordList) {
		return s.large().wordList(), true
	}
	return s.fewWords(buffer)
}

// addInline adds x to a mask or an inline set. The set must be non-empty and have the tag t.
func (s *Set) addInline(t tag, x int64) bool {
	if s.isMask() {
		return s.addToMask(t, x)
	}
	var buffer [maxLanes + 1]int64
	words, _ := s.fewWords((*[maxLanes]int64)(buffer[:]))
	i := len(words)
	for ; i > 0 && buffer[i-1] >= x; i-- {
		if buffer[i-1] == x {
			return false
		}
		buffer[i] = buffer[i-1]
	}
	buffer[i] = x
	*s = fromSorted(t, buffer[:len(words)+1])
	return true
}

func (s *Set) addToMask(t tag, x int64) bool {
	base := s.maskBase()
	if i := uint64(x - base); i < 64 {
		old := s.w
		s.w |= 1 << i
		return s.w != old
	}
	low := int64(bits.TrailingZeros64(s.w))
	lo, hi := base+low, base+int64(bits.Len64(s.w))-1
	if moved, to, ok := window(t, min(lo, x), max(hi, x)); ok {
		*s = Set{moved.h, s.w>>low<<(lo-to) | 1<<(x-to)}
		return true
	}
	var buffer [65]int64
	words := s.appendWords(buffer[:0])
	*s = fromSorted(t, slices.Insert(words, sorted.Search(words, x), x))
	return true
}

func (s *Set) removeInline(x int64) bool {
	if !s.hasWord(s.h.tag, x) {
		return false
	}
	if s.h.form == formWindow {
		*s = s.withMask(s.w &^ (1 << (x - s.h.windowBase())))
		return true
	}
	var buffer [maxLanes]int64
	words, _ := s.fewWords(&buffer)
	i := slices.Index(words, x)
	copy(words[i:], words[i+1:])
	*s, _ = inlineKeyOf(s.h.tag, words[:len(words)-1]) // fewer lanes are wider
	return true
}
