package rt

import "slices"

// An aux holds what a big set builds on demand and then keeps current. Whatever goes unused through
// more changes than the set has elements is dropped, since building it again costs no more than they did.
type aux struct {
	summary *summary       // bitsets
	words   *sorted[int64] // formHashed, except of masks
	values  *sorted[Value] // formTable, and masks in any form
	indexes []*fieldIndex

	// While only the least element is asked for, the order may stop at a limit, so that changes above it cost nothing.
	partial bool
	limit   Value
	whole   bool // more than the least has been asked for
	inserts int  // into the order, since it was last cut short
	warmer

	unordered int // changes since the order was last looked at
}

func (b *big) auxiliary() *aux {
	if b.aux == nil {
		b.aux = new(aux)
	}
	return b.aux
}

// inherit takes over what still applies from the body that had the same elements in another form.
func (b *big) inherit(old *big) {
	if old.aux == nil {
		return
	}
	b.aux, old.aux = old.aux, nil
	b.aux.summary = nil
	if !b.sortsWords() {
		b.aux.words = nil
	}
	if !b.sortsValues() {
		b.aux.values = nil
	}
}

func (b *big) sortsWords() bool { return b.form == formHashed && b.tag != tagMask }

func (b *big) sortsValues() bool { return b.form == formTable || b.tag == tagMask }

// inBulk reports whether elements may come and go without added and removed hearing of each.
func (s Set) inBulk() bool {
	a := s.big().aux
	return a == nil || a.values == nil && len(a.indexes) == 0
}

func (b *big) added(k Value) {
	if b.aux != nil {
		b.aux.changed(k, b.count, true)
	}
}

func (b *big) removed(k Value) {
	if b.aux != nil {
		b.aux.changed(k, b.count, false)
	}
}

func (a *aux) changed(k Value, count int, adding bool) {
	patience := count + 64
	if a.unordered++; a.unordered > patience {
		a.words, a.values = nil, nil
	}
	if a.words != nil && (!a.partial || k.Int() <= a.limit.Int()) {
		chunk, i := locateWord(a.words, k.Int())
		a.words.change(chunk, i, k.Int(), adding)
		a.inserts += int(Ord(adding))
	}
	if a.values != nil && (!a.partial || Compare(k, a.limit) <= 0) {
		chunk, i := locateValue(a.values, k)
		a.values.change(chunk, i, k, adding)
		a.inserts += int(Ord(adding))
	}
	if a.inserts > count/4 && count >= minPartial && !a.whole {
		a.keepLeast(count / 8)
	}
	if len(a.indexes) > 0 {
		a.indexes = slices.DeleteFunc(a.indexes, func(x *fieldIndex) bool {
			x.change(k, adding)
			return x.idle > patience
		})
	}
}

// keepLeast makes the order partial, so that a queue that began small does not sort all that it grows to.
func (a *aux) keepLeast(n int) {
	a.inserts = 0
	if a.words != nil {
		if bound, cut := a.words.keepLeast(n); cut {
			a.partial, a.limit = true, Int(bound)
		}
	} else if a.values != nil {
		if bound, cut := a.values.keepLeast(n); cut {
			a.partial, a.limit = true, bound
		}
	}
}
