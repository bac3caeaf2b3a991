package rt

import (
	"math/bits"

	"github.com/sol/sol/solrt/internal/bitset"
)

// A product is a plan to compose two sets of pairs of small natural numbers, 64 pairs at a time. One set, the wide one,
// becomes a matrix with a row of ends for each key. Each pair of the other set then adds one such row to the result.
type product struct {
	sides        [2]joined
	sizes        [2]rectangle
	wide         int
	cost         int64 // in operations on words
	leastMatches int64 // how many matches there are if the keys are spread evenly
}

// A rectangle has a bound above each field of some pairs.
type rectangle [2]int64

const (
	// minMultiplied is the fewest steps of a join for which a product is considered.
	minMultiplied = 512
	// wordsPerStep is how many words can be united in the time of one step of a join.
	wordsPerStep = 24
	// freeMatrixWords is the size that a matrix may have however few pairs there are.
	freeMatrixWords = 1 << 22
)

// planProduct returns the cheaper of the two plans, and reports whether there is one.
func planProduct(sides [2]joined) (best product, ok bool) {
	p := product{sides: sides}
	for i, r := range sides {
		if r.tag() != tagPair {
			return p, false
		}
		if p.sizes[i], ok = r.measure(); !ok {
			return p, false
		}
	}
	keys := max(p.keys(0), p.keys(1))
	p.leastMatches = int64(float64(sides[0].Len()) * float64(sides[1].Len()) / float64(keys))
	maxWords := freeMatrixWords + 4*(sides[0].Len()+sides[1].Len())
	ok = false
	for p.wide = range 2 {
		wide, stride := sides[p.wide], strideFor(p.ends(p.wide))
		operand, result := (p.keys(p.wide)+63)*stride, (p.ends(1-p.wide)+63)*stride
		p.cost = sides[1-p.wide].Len()*(stride+12) + 3*operand + 6*result
		switch {
		case !wide.is(formBitMatrix):
			p.cost += 8 * wide.Len()
		case wide.key == 1:
			p.cost += 10 * operand
		}
		if p.wide == 0 { // the result has to be transposed
			p.cost += 10 * result
		}
		if max(operand, result, (p.ends(0)+63)*strideFor(p.ends(1))) <= maxWords && (!ok || p.cost < best.cost) {
			best, ok = p, true
		}
	}
	return best, ok
}

func (p *product) keys(side int) int64 { return p.sizes[side][p.sides[side].key] }

func (p *product) ends(side int) int64 { return p.sizes[side][1-p.sides[side].key] }

// strideFor returns the words in a row of formBitMatrix with that many columns.
func strideFor(columns int64) int64 { return 1 << max(0, bits.Len64(uint64(columns-1))-6) }

func (s Set) costOfMeasuring() int64 {
	if s.is(formBitMatrix) {
		return int64(len(s.large().words)) / 4
	}
	return 4 * s.Len()
}

// measure returns the bounds of a set of packed pairs, and reports whether they suit a matrix.
func (s Set) measure() (size rectangle, ok bool) {
	if s.is(formBitMatrix) {
		b := s.large()
		_, hi := bitset.NonZeroRange(b.words)
		size = rectangle{b.firstElementOf(hi-1)>>32 + 1, 1 << b.rowBits}
		return size, b.columnBias == 0 && b.firstWord >= 0 && size[0] <= 1<<maxRowBits
	}
	var it Iter
	var all, largest uint64
	for it.AnyOrder(s); it.More(); {
		pair := it.Next().n
		all, largest, size[1] = all|pair, max(largest, pair), max(size[1], int64(uint32(pair))+1)
	}
	size[0] = int64(largest>>32) + 1
	return size, all&^(1<<maxRowBits-1)&^((1<<maxRowBits-1)<<32) == 0
}

// multiply returns the retained result.
func (p *product) multiply() Set {
	rows, listed := p.rowsOfEnds(), p.sides[1-p.wide]
	spans := make([]span, rows.Rows())
	for key := range spans {
		lo, hi := bitset.NonZeroRange(rows.Row(key))
		spans[key] = span{uint32(lo), uint32(hi)}
	}
	result := bitset.NewMatrix(int(p.ends(1-p.wide)), rows.Stride)
	var it Iter
	for it.AnyOrder(listed.Set); it.More(); {
		if key, end := listed.split(it.Next()); key < len(spans) && spans[key].lo < spans[key].hi {
			s := spans[key]
			bitset.Unite(result.Row(end)[s.lo:], rows.Row(key)[s.lo:s.hi])
		}
	}
	if p.wide == 0 {
		transposed := bitset.NewMatrix(int(p.ends(0)), int(strideFor(p.ends(1))))
		result.TransposeInto(transposed)
		result = transposed
	}
	b := &largeBody{words: result.Words, count: bitset.Count(result.Words), rowBits: uint8(6 + bits.TrailingZeros(uint(result.Stride)))}
	b.header = header{refs: 1, kind: KindSet, form: formBitMatrix, tag: tagPair}
	s := b.set()
	s.afterRemoval()
	return s
}

// split returns the key and the end of a packed pair of natural numbers.
func (r joined) split(pair Value) (key, end int) {
	if r.key == 0 {
		return int(pair.n >> 32), int(uint32(pair.n))
	}
	return int(uint32(pair.n)), int(pair.n >> 32)
}

// rowsOfEnds returns the wide set as a matrix with a row for each key. It may share the words of the set.
func (p *product) rowsOfEnds() bitset.Matrix {
	r, keys, stride := p.sides[p.wide], int(p.keys(p.wide)), int(strideFor(p.ends(p.wide)))
	if r.is(formBitMatrix) && r.key == 0 {
		return r.large().matrix(keys)
	}
	rows := bitset.NewMatrix(keys, stride)
	if r.is(formBitMatrix) {
		r.large().matrix(int(p.ends(p.wide))).TransposeInto(rows)
		return rows
	}
	var it Iter
	for it.AnyOrder(r.Set); it.More(); {
		rows.Set(r.split(it.Next()))
	}
	return rows
}

// matrix returns the first rows of a body of formBitMatrix that has no negative fields. It may share the body's words.
func (b *largeBody) matrix(rows int) bitset.Matrix {
	stride := 1 << (b.rowBits - 6)
	if n := (rows + 63) &^ 63 * stride; b.firstWord == 0 && n <= len(b.words) {
		return bitset.Matrix{Words: b.words[:n], Stride: stride}
	}
	m := bitset.NewMatrix(rows, stride)
	copy(m.Words[b.firstWord:], b.words)
	return m
}
