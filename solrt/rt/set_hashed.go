package rt

import (
	"slices"

	"github.com/sol/sol/solrt/internal/hashing"
)

// formHashedWords uses open addressing with linear probing. It uses backward-shift deletion, so there are no
// tombstones.

// vacantWord is the one word that formHashedWords cannot store. A slot stores its word XOR vacantWord, so that a zero
// slot is vacant and yet the common word 0 can be stored. A hashed set with this element uses formValueList.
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

// addWhileThereIsRoom adds words to a hash table that s alone owns. It returns the rest, from the first one on that needs
// more than a store.
func (s *Set) addWhileThereIsRoom(words []int64) []int64 {
	b := s.large()
	slots, hasher, count := b.words, b.Hasher, b.count
	for ; len(words) > 0; words = words[1:] {
		want := slotOf(words[0])
		home := hasher.Home(want)
		i := home
		for slots[i] != 0 && slots[i] != want {
			i = (i + 1) & (len(slots) - 1)
		}
		if want == 0 || hashing.NeedsGrowth(count, len(slots)) || uint(i-home) > batchSize {
			break
		}
		isNew := slots[i] == 0
		slots[i], count = want, count+int(Ord(isNew))
		if b.caches != nil && isNew {
			b.caches.update(word(b.tag, words[0]), count, true)
		}
	}
	b.count, s.w = count, uint64(count)
	return words
}

// rehashWith returns a new body with the elements of b and x. It is a bitset if the words have become dense.
func (b *largeBody) rehashWith(x int64) *largeBody {
	// The words are gathered without a branch, since whether a slot is in use cannot be predicted.
	var buffer [batchSize + 1]int64
	gather := func(slots []uint64) []int64 {
		n := 0
		for _, slot := range slots {
			buffer[n] = wordOf(slot)
			n += int(min(slot, 1))
		}
		return buffer[:n]
	}
	e := extentOf([]int64{x})
	for slots := range slices.Chunk(b.words, batchSize) {
		for _, y := range gather(slots) {
			e.add(y)
		}
		if !e.suitsBitset(b.tag, b.count+1) {
			break
		}
	}
	grown := e.bitset(b.tag, b.count+1)
	if grown == nil {
		grown = newHashedWords(b.tag, b.count+1)
		grown.Hasher = b.Resized(len(grown.words))
	}
	for slots := range slices.Chunk(b.words, batchSize) {
		grown.fillWith(gather(slots))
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
