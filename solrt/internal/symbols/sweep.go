package symbols

import "slices"

// Len returns how many symbols are in use, apart from the empty string. It also serves as the present moment, for a
// later Sweep.
func (t *Table) Len() int { return len(t.born) }

// bytesPerWeight is how many bytes of a long string count for as much as one more symbol.
const bytesPerWeight = 256

// Weight is like Len, but a long string counts for more. It measures the memory that a sweep might free.
func (t *Table) Weight() int { return len(t.born) + t.extraWeight }

// Mark records that a symbol must survive the next Sweep.
func (t *Table) Mark(number int) {
	for number/64 >= len(t.marked) {
		t.marked = append(t.marked, 0)
	}
	t.marked[number/64] |= 1 << (number % 64)
}

func (t *Table) isMarked(number uint32) bool {
	return int(number/64) < len(t.marked) && t.marked[number/64]>>(number%64)&1 != 0
}

// Sweep takes back the numbers that were given out since Len returned since, unless they are marked. It then forgets
// the marks.
func (t *Table) Sweep(since int) {
	kept, wasFree := t.born[:since], len(t.free)
	for _, number := range t.born[since:] {
		if t.isMarked(number) {
			kept = append(kept, number)
		} else {
			t.free = append(t.free, number)
		}
	}
	t.born = kept
	clear(t.marked)

	freed := t.free[wasFree:]
	if len(freed) > t.size/8 {
		t.rebuildIndex()
	} else {
		for _, number := range freed {
			t.index.Delete(int(number), t.hashOf)
		}
	}
	// The lowest numbers are used again first, which keeps the symbols dense.
	slices.Sort(freed)
	slices.Reverse(freed)
	for i, number := range freed {
		c := &t.chunks[number/chunkSymbols]
		if i == 0 || freed[i-1]/chunkSymbols != number/chunkSymbols {
			copied := *c.entries
			c.entries = &copied
		}
		if c.long != nil {
			t.extraWeight -= len(c.long[number%chunkSymbols]) / bytesPerWeight
			c.long[number%chunkSymbols] = ""
		}
	}
}

// Check describes the first rule that the table breaks, or returns "".
func (t *Table) Check() (broken string) {
	if 1+len(t.born)+len(t.free) != t.size {
		return "a number is neither in use nor free"
	}
	for _, number := range t.born {
		if t.Find(t.Text(int(number))) != int(number) {
			return "a search misses a symbol, or it stands twice"
		}
	}
	return t.index.Check(1 + len(t.born))
}
