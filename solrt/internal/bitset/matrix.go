package bitset

// A Matrix is a rectangle of bits, row by row. Bit j of a row is bit j%64 of its word j/64.
type Matrix struct {
	Words  []uint64
	Stride int // the words in a row
}

// NewMatrix returns a matrix of zeros. The number of rows is rounded up to a multiple of 64.
func NewMatrix(rows, stride int) Matrix {
	return Matrix{make([]uint64, (rows+63)&^63*stride), stride}
}

// Rows returns the number of rows.
func (m Matrix) Rows() int { return len(m.Words) / m.Stride }

// Row returns the words of row i.
func (m Matrix) Row(i int) []uint64 { return m.Words[i*m.Stride:][:m.Stride] }

// Set sets one bit.
func (m Matrix) Set(row, column int) { m.Words[row*m.Stride+column>>6] |= 1 << (column & 63) }

// TransposeInto stores the columns of m in the rows of to, which must be zero. It leaves out what does not fit.
func (m Matrix) TransposeInto(to Matrix) {
	var block [64]uint64
	for i := range min(m.Rows()/64, to.Stride) {
		for j := range min(m.Stride, to.Rows()/64) {
			from, used := m.Words[64*i*m.Stride+j:], uint64(0)
			for k := range block {
				block[k] = from[k*m.Stride]
				used |= block[k]
			}
			if used == 0 {
				continue
			}
			transpose(&block)
			into := to.Words[64*j*to.Stride+i:]
			for k, w := range &block {
				into[k*to.Stride] = w
			}
		}
	}
}

// transpose mirrors a square of bits in its diagonal. It swaps the two off-diagonal quarters of the square, then those
// of each quarter, and so on, as in Warren's Hacker's Delight. It does three such steps at a time, on eight words that
// stay in registers.
func transpose(a *[64]uint64) {
	for i := range 8 {
		w0, w1, w2, w3, w4, w5, w6, w7 := a[i], a[i+8], a[i+16], a[i+24], a[i+32], a[i+40], a[i+48], a[i+56]
		w0, w4 = swap(w0, w4, 32, 0x00000000ffffffff)
		w1, w5 = swap(w1, w5, 32, 0x00000000ffffffff)
		w2, w6 = swap(w2, w6, 32, 0x00000000ffffffff)
		w3, w7 = swap(w3, w7, 32, 0x00000000ffffffff)
		w0, w2 = swap(w0, w2, 16, 0x0000ffff0000ffff)
		w1, w3 = swap(w1, w3, 16, 0x0000ffff0000ffff)
		w4, w6 = swap(w4, w6, 16, 0x0000ffff0000ffff)
		w5, w7 = swap(w5, w7, 16, 0x0000ffff0000ffff)
		a[i], a[i+8] = swap(w0, w1, 8, 0x00ff00ff00ff00ff)
		a[i+16], a[i+24] = swap(w2, w3, 8, 0x00ff00ff00ff00ff)
		a[i+32], a[i+40] = swap(w4, w5, 8, 0x00ff00ff00ff00ff)
		a[i+48], a[i+56] = swap(w6, w7, 8, 0x00ff00ff00ff00ff)
	}
	for i := 0; i < 64; i += 8 {
		b := (*[8]uint64)(a[i:])
		w0, w4 := swap(b[0], b[4], 4, 0x0f0f0f0f0f0f0f0f)
		w1, w5 := swap(b[1], b[5], 4, 0x0f0f0f0f0f0f0f0f)
		w2, w6 := swap(b[2], b[6], 4, 0x0f0f0f0f0f0f0f0f)
		w3, w7 := swap(b[3], b[7], 4, 0x0f0f0f0f0f0f0f0f)
		w0, w2 = swap(w0, w2, 2, 0x3333333333333333)
		w1, w3 = swap(w1, w3, 2, 0x3333333333333333)
		w4, w6 = swap(w4, w6, 2, 0x3333333333333333)
		w5, w7 = swap(w5, w7, 2, 0x3333333333333333)
		b[0], b[1] = swap(w0, w1, 1, 0x5555555555555555)
		b[2], b[3] = swap(w2, w3, 1, 0x5555555555555555)
		b[4], b[5] = swap(w4, w5, 1, 0x5555555555555555)
		b[6], b[7] = swap(w6, w7, 1, 0x5555555555555555)
	}
}

// swap exchanges the bits of y under mask with those of x that lie shift places higher.
func swap(x, y uint64, shift uint, mask uint64) (uint64, uint64) {
	differing := (x>>shift ^ y) & mask
	return x ^ differing<<shift, y ^ differing
}

// Unite adds the bits of from to into, which is at least as long.
func Unite(into, from []uint64) {
	for ; len(from) >= 4 && len(into) >= 4; into, from = into[4:], from[4:] {
		into[0] |= from[0]
		into[1] |= from[1]
		into[2] |= from[2]
		into[3] |= from[3]
	}
	for i, w := range from {
		into[i] |= w
	}
}
