package rt

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/sol/sol/solrt/internal/sorted"
)

func (b *largeBody) orderedWords() *sorted.List[int64] {
	a := b.ensureCaches()
	if a.idleChanges, a.needsFullOrder = 0, true; a.orderedWords == nil || a.orderIsPartial {
		b.sortUpTo(math.MaxInt64, b.count)
	}
	return a.orderedWords
}

// sortUpTo builds the order of the words that are at most limit. Expected is an estimate of how many there are.
func (b *largeBody) sortUpTo(limit int64, expected int) {
	words, n := make([]int64, expected+1), 0
	for _, slot := range b.words {
		words[n] = wordOf(slot)
		if n += int(Ord(slot != 0) & Ord(words[n] <= limit)); n == len(words) {
			words = append(words, words...)
		}
	}
	sorted.Sort(words[:n])
	b.caches.orderedWords, b.caches.orderIsPartial, b.caches.orderLimit = sorted.NewList(words[:n]), limit < math.MaxInt64, Int(limit)
}

// minPartial is the size from which a set uses a partial order: to find its least element, it sorts only about the
// smallest eighth of its elements.
const minPartial = 2048

// leastWords returns one or more of the smallest words, in ascending order.
func (b *largeBody) leastWords() []int64 {
	a := b.ensureCaches()
	if a.idleChanges = 0; a.orderedWords != nil && len(a.orderedWords.Chunks()) > 0 {
		return a.orderedWords.Chunks()[0]
	}
	if b.count < minPartial {
		b.sortUpTo(math.MaxInt64, b.count)
		return a.orderedWords.Chunks()[0]
	}
	b.sortUpTo(b.firstOctile().Int(), b.count/5)
	return a.orderedWords.Chunks()[0]
}

// orderedValues returns caches that have the whole order.
// The type is that of the elements if they have symbols in them, or else nil.
func (b *largeBody) orderedValues(elements *Type, depth int) *setCaches {
	a := b.cachesOrderedBy(elements)
	if a.idleChanges, a.needsFullOrder = 0, true; a.orderedValues == nil || a.orderIsPartial {
		a.orderIsPartial = false
		b.sortValues(a, depth)
	}
	return a
}

// cachesOrderedBy returns the caches that keep the order of the elements' type, or the natural order if it is nil.
func (b *largeBody) cachesOrderedBy(elements *Type) *setCaches {
	a := b.ensureCaches()
	if elements == nil {
		return a
	}
	if a.byText == nil {
		a.byText = &setCaches{elements: elements}
	}
	return a.byText
}

// sortValues builds the order of the elements. If the order is partial, it includes only those up to the limit.
func (b *largeBody) sortValues(a *setCaches, depth int) {
	keys := make([]Value, 0, b.count/int(1+4*Ord(a.orderIsPartial)))
	for it := b.set().AnyOrder(); it.More(); {
		if k := it.Next(); !a.orderIsPartial || Compare(k, a.orderLimit) <= 0 {
			keys = append(keys, k)
		}
	}
	a.orderedValues = sorted.NewList(a.elements.sorted(keys, depth))
}

func (b *largeBody) leastValue(elements *Type) Value {
	a := b.cachesOrderedBy(elements)
	if a.idleChanges = 0; a.orderedValues == nil || len(a.orderedValues.Chunks()) == 0 {
		if a.orderIsPartial = b.count >= minPartial && b.form >= formHashedWords && elements == nil; a.orderIsPartial {
			a.orderLimit = b.firstOctile()
		}
		b.sortValues(a, 0)
	}
	return a.orderedValues.End(false)
}

// firstOctile estimates the element of a hashed or listed set that is greater than an eighth of the elements.
func (b *largeBody) firstOctile() Value {
	// The slots of a hash table are in pseudo-random order, so its first elements are a fair sample. A list is not.
	var sample [64]Value
	it := b.set().AnyOrder()
	for i := range sample {
		if b.form == formValueList {
			sample[i] = b.set().listed().keys[rand.IntN(b.count)]
		} else if it.More() {
			sample[i] = it.Next()
		}
	}
	slices.SortFunc(sample[:], Compare)
	return sample[len(sample)/8]
}

// Min returns the least element.
func (s Set) Min(at Site) Value { return s.end(false, "min", at) }

// Max returns the greatest element.
func (s Set) Max(at Site) Value { return s.end(true, "max", at) }

// TakeMin removes and returns the least element.
func (s *Set) TakeMin(at Site) Value {
	if s.is(formSortedWords) && s.h.refs == 1 && uint32(s.w) > 1 {
		words := s.wordArray()
		k := word(s.h.tag, words[0])
		s.w = uint64(copy(words, words[1:]))
		return k
	}
	if s.is(formHashedWords) && s.h.refs == 1 && s.Len() <= maxQueued/2 && s.large().caches == nil && s.h.tag != tagMask {
		s.large().makeQueue()
	}
	k := s.end(false, "getel", at)
	s.removeKey(k)
	return k
}

func (s Set) end(greatest bool, routine string, at Site) Value {
	if s.IsEmpty() {
		Fail(at, routine+" of an empty set")
	}
	if s.isMask() {
		return word(s.tag(), s.maskBase()+endBit(s.w, greatest))
	}
	last := int(Ord(greatest))
	switch s.h.form {
	case formSingle:
		return word(s.h.tag, int64(s.w))
	case formLanes:
		return word(s.h.tag, s.lane(uint8(last)*(s.h.size-1)))
	case formWordList:
		return word(s.h.tag, s.large().wordList()[last*(s.large().count-1)])
	case formSortedWords:
		return word(s.h.tag, s.wordArray()[last*(len(s.wordArray())-1)])
	case formSortedValues:
		return s.valueArray()[last*(len(s.valueArray())-1)]
	}
	b := s.large()
	switch {
	case b.ordersWords() && greatest:
		return word(b.tag, b.orderedWords().End(true))
	case b.ordersWords():
		least := b.leastWords()
		if len(least)%prefetchCount == 0 { // prefetch the slots of the words that are likely to be removed next
			for _, x := range least[:prefetchCount] {
				b.caches.sink += b.words[b.Home(slotOf(x))]
			}
		}
		return word(b.tag, least[0])
	case b.form == formValueList && s.listed().ascending:
		return s.listed().keys[last*(b.count-1)]
	case b.ordersValues() && greatest:
		return b.orderedValues(nil, 0).orderedValues.End(true)
	case b.ordersValues():
		return b.leastValue(nil)
	}
	i := b.seek(last*(len(b.words)-1), 1-2*last)
	return word(b.tag, b.firstElementOf(i)+endBit(b.words[i], greatest))
}

func endBit(w uint64, greatest bool) int64 {
	if greatest {
		return int64(bits.Len64(w) - 1)
	}
	return int64(bits.TrailingZeros64(w))
}
