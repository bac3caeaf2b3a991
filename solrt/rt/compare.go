package rt

import (
	"cmp"
	"strings"

	"github.com/sol/sol/solrt/internal/unwind"
)

// Same reports whether a and b are the same value, so that a set would keep only one of them.
func Same(a, b Value) bool { return a == b || compareAt(a, b, 0, false) == 0 }

// Compare returns -1 if a sorts before b in a set, 0 if they are the same, and 1 if a sorts after b.
func Compare(a, b Value) int { return compareAt(a, b, 0, true) }

// compareAt compares two values at the given depth of recursion. If ordering is false, it only tests for equality,
// which is faster, and the sign of the result means nothing.
func compareAt(a, b Value, depth int, ordering bool) int {
	if a.p == b.p {
		if a.isWord() && a.header().tag != tagMask {
			return cmp.Compare(a.Int(), b.Int())
		}
		if a.n == b.n {
			return 0
		}
	}
	if a.isRow() && uint32(a.n) == uint32(b.n) && b.isRow() && !a.isStatic() && !b.isStatic() {
		return compareWords(a.rowWords(), b.rowWords())
	}
	kind := a.Kind()
	switch other := b.Kind(); {
	case kind != other:
		return cmp.Compare(kind, other)
	case kind < KindString:
		return cmp.Compare(a.Int(), b.Int())
	case !ordering && a.n != b.n && a.hashed() && b.hashed():
		return 1
	case kind == KindString:
		return strings.Compare(a.Text(), b.Text())
	case needsStack(depth):
		return compareOnFreshStack(a, b, depth+1, ordering)
	case kind == KindSet:
		return compareSets(a.Set(), b.Set(), depth+1, ordering)
	case kind == KindSeq:
		return compareSeqs(a.Seq(), b.Seq(), depth+1, ordering)
	}
	m, n := a.Arity(), b.Arity()
	flat := !a.hasBody() || !b.hasBody()
	for i := range min(m, n) {
		var x, y Value
		if flat {
			x, y = a.Field(i), b.Field(i)
		} else if x, y = a.Slot(i), b.Slot(i); x == y {
			continue
		}
		if c := compareAt(x, y, depth+1, ordering); c != 0 {
			return c
		}
	}
	return cmp.Compare(m, n)
}

func compareOnFreshStack(a, b Value, depth int, ordering bool) (c int) {
	unwind.OnFreshStack(func() { c = compareAt(a, b, depth, ordering) })
	return c
}

func compareSets(a, b Set, depth int, ordering bool) int {
	if a.h == nil && b.h == nil {
		return compareMasks(a.w, b.w)
	}
	var bufferA, bufferB [maxLanes]int64
	if x, ok := a.ascendingWords(&bufferA); ok && a.tag() == b.tag() && a.tag() != tagMask {
		if y, ok := b.ascendingWords(&bufferB); ok {
			return compareWords(x, y)
		}
	}
	if !ordering && (a.Len() != b.Len() || a.tag() != tagMixed || b.tag() != tagMixed) {
		return int(Ord(!a.Equal(b))) // the sizes differ or one side has only words, so the recursion ends here
	}
	i, j := a.ascending(depth), b.ascending(depth)
	for i.More() && j.More() {
		if c := compareAt(i.Next(), j.Next(), depth, ordering); c != 0 {
			return c
		}
	}
	return cmp.Compare(a.Len(), b.Len())
}

func compareMasks(a, b uint64) int {
	first := (a ^ b) & -(a ^ b) // the least element that is in just one of the sets
	switch {
	case a == b:
		return 0
	case a&first != 0 && b > first, b&first != 0 && a < first:
		return -1
	}
	return 1
}

func compareSeqs(a, b Seq, depth int, ordering bool) int {
	m, n := a.Len(), b.Len()
	if !ordering && m != n {
		return 1
	}
	if m > 0 && n > 0 && a.b.tag == b.b.tag && a.b.tag < tagMask {
		return compareWordSeqs(a.b, b.b)
	}
	for i := range int(min(m, n)) {
		if c := compareAt(a.at(i), b.at(i), depth, ordering); c != 0 {
			return c
		}
	}
	return cmp.Compare(m, n)
}

// compareWordSeqs compares sequences of scalars with one tag, each of which is of seqWords or seqBytes.
func compareWordSeqs(a, b *seqHead) int {
	switch {
	case a.form == seqWords && b.form == seqWords:
		return compareWords(a.words(), b.words())
	case a.form == seqWords:
		return -compareMixed(b.bytes(), a.words())
	case b.form == seqWords:
		return compareMixed(a.bytes(), b.words())
	}
	return compareMixed(a.bytes(), b.bytes())
}

func compareMixed[T int8 | int64](a []int8, b []T) int {
	for i, x := range a[:min(len(a), len(b))] {
		if T(x) != b[i] {
			return cmp.Compare(T(x), b[i])
		}
	}
	return cmp.Compare(len(a), len(b))
}

// Least is the built-in min. Generated code calls it because its own package may redeclare the name min.
func Least[T cmp.Ordered](a, b T) T { return min(a, b) }

// Greatest is the built-in max. See [Least].
func Greatest[T cmp.Ordered](a, b T) T { return max(a, b) }

// Between reports whether lo ≤ x ≤ hi.
func Between(x, lo, hi int64) bool { return lo <= x && x <= hi }

// Between reports whether v has the given kind, which is integer or char, and lo ≤ v ≤ hi.
func (v Value) Between(kind Kind, lo, hi int64) bool {
	return v.Kind() == kind && Between(v.Int(), lo, hi)
}
