package rt

import "slices"

// An setCaches holds what a big set builds on demand and then keeps current. Whatever goes unused through
// more changes than the set has elements is dropped, since building it again costs no more than they did.
type setCaches struct {
	summary       *summary            // bitsets
	orderedWords  *chunkedList[int64] // formHashedWords, except of masks
	orderedValues *chunkedList[Value] // formHashedValues, and masks in any form
	indexes       []*fieldIndex

	// While only the least element is asked for, the order may stop at a limit, so that changes above it cost nothing.
	partial        bool
	limit          Value
	needsFullOrder bool // more than the least has been asked for
	inserts        int  // into the order, since it was last cut short
	prefetcher

	idleChanges int // changes since the order was last looked at
}

func (b *largeBody) ensureCaches() *setCaches {
	if b.caches == nil {
		b.caches = new(setCaches)
	}
	return b.caches
}

// takeCaches takes over what still applies from the body that had the same elements in another form.
func (b *largeBody) takeCaches(old *largeBody) {
	if old.caches == nil {
		return
	}
	b.caches, old.caches = old.caches, nil
	b.caches.summary = nil
	if !b.ordersWords() {
		b.caches.orderedWords = nil
	}
	if !b.ordersValues() {
		b.caches.orderedValues = nil
	}
}

func (b *largeBody) ordersWords() bool { return b.form == formHashedWords && b.tag != tagMask }

func (b *largeBody) ordersValues() bool { return b.form == formHashedValues || b.tag == tagMask }

// allowsBulkChange reports whether elements may come and go without added and removed hearing of each.
func (s Set) allowsBulkChange() bool {
	a := s.large().caches
	return a == nil || a.orderedValues == nil && len(a.indexes) == 0
}

func (b *largeBody) noteAdded(k Value) {
	if b.caches != nil {
		b.caches.update(k, b.count, true)
	}
}

func (b *largeBody) noteRemoved(k Value) {
	if b.caches != nil {
		b.caches.update(k, b.count, false)
	}
}

func (a *setCaches) update(k Value, count int, adding bool) {
	patience := count + 64
	if a.idleChanges++; a.idleChanges > patience {
		a.orderedWords, a.orderedValues = nil, nil
	}
	if a.orderedWords != nil && (!a.partial || k.Int() <= a.limit.Int()) {
		chunk, i := locateWord(a.orderedWords, k.Int())
		a.orderedWords.change(chunk, i, k.Int(), adding)
		a.inserts += int(Ord(adding))
	}
	if a.orderedValues != nil && (!a.partial || Compare(k, a.limit) <= 0) {
		chunk, i := locateValue(a.orderedValues, k)
		a.orderedValues.change(chunk, i, k, adding)
		a.inserts += int(Ord(adding))
	}
	if a.inserts > count/4 && count >= minPartial && !a.needsFullOrder {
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
func (a *setCaches) keepLeast(n int) {
	a.inserts = 0
	if a.orderedWords != nil {
		if bound, cut := a.orderedWords.keepLeast(n); cut {
			a.partial, a.limit = true, Int(bound)
		}
	} else if a.orderedValues != nil {
		if bound, cut := a.orderedValues.keepLeast(n); cut {
			a.partial, a.limit = true, bound
		}
	}
}
