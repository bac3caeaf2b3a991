package rt

import "github.com/sol/sol/solrt/internal/sorted"

// locate is [sorted.Locate] for values of type t. It is the inner loop of a priority queue of records.
func (t *Type) locate(l *sorted.List[Value], k Value) (chunk, i int) {
	chunks := l.Chunks()
	if len(chunks) == 0 || chunks[0][0] == k {
		return 0, 0
	}
	chunk = t.countLess(l.Bounds()[:len(chunks)-1], k)
	return chunk, t.countLess(chunks[chunk], k)
}

// countLess returns how many of the ascending values are less than k. The first fields of tuples nearly always decide,
// so those are compared first, and without a branch.
func (t *Type) countLess(values []Value, k Value) int {
	first, tag := k.leadingWord()
	if t.isNumbered() && (t.kind != KindTuple || t.fields[0].isNumbered()) {
		tag = tagMixed
	}
	at := 0
	for n := len(values); n > 0; {
		half := n / 2
		var less int
		if x, other := values[at+half].leadingWord(); other == tag && tag != tagMixed && x != first {
			less = int(Ord(x < first))
		} else {
			less = int(Ord(t.compareAt(values[at+half], k, 0) < 0))
		}
		at, n = at+(half+1)&-less, half-less&^n
	}
	return at
}

// leadingWord returns the first field of a tuple that is not packed, if that field sorts as an int64 does. Otherwise the
// tag is tagMixed.
func (v Value) leadingWord() (int64, tag) {
	switch {
	case v.isStatic():
	case v.isRow():
		return *(*int64)(v.p), v.rowShape().tag(0)
	case v.hasHeader() && v.header().kind == KindTuple && v.Slot(0).isWord() && v.Slot(0).header().tag != tagMask:
		return v.Slot(0).Int(), v.Slot(0).header().tag
	}
	return 0, tagMixed
}
