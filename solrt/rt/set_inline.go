package rt

import (
	"math/bits"
	"slices"

	"github.com/sol/sol/solrt/internal/sorted"
)

// The inline forms (formSingle, formTwo and formWindow) need no body: the whole set fits in the Set itself.

// windowStep is the distance between the bases of consecutive windows.
const windowStep = 32

// windowBase returns the element that bit 0 of a window stands for.
func (h *header) windowBase() int64 { return int64(int8(h.size)) * windowStep }

// window returns an empty mask or window whose range includes lo and hi, and its base. It is not ok if there is none.
func window(t tag, lo, hi int64) (s Set, base int64, ok bool) {
	if t == tagInt && lo >= 0 && hi < 64 {
		return Set{}, 0, true
	}
	step := lo >> 5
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

func (s Set) twoWords() (lo, hi int64) { return int64(s.w) >> 32, int64(int32(s.w)) }

// addInline adds x to a mask or an inline set. The set must be non-empty and have the tag t.
func (s *Set) addInline(t tag, x int64) bool {
	if s.isMask() {
		return s.addToMask(t, x)
	}
	var buffer [3]int64
	words := buffer[:1]
	if buffer[0] = int64(s.w); s.h.form == formTwo {
		buffer[0], buffer[1] = s.twoWords()
		words = buffer[:2]
	}
	if x == words[0] || x == words[len(words)-1] {
		return false
	}
	words = append(words, x)
	for i := len(words) - 1; i > 0 && words[i-1] > x; i-- {
		words[i], words[i-1] = words[i-1], x
	}
	*s = fromSorted(t, words)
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
	switch s.h.form {
	case formSingle:
		*s = Set{}
	case formTwo:
		lo, hi := s.twoWords()
		*s = fromSorted(s.h.tag, []int64{lo + hi - x})
	default:
		*s = s.withMask(s.w &^ (1 << (x - s.h.windowBase())))
	}
	return true
}
