package rt

import (
	"slices"

	"github.com/sol/sol/solrt/internal/bitset"
	"github.com/sol/sol/solrt/internal/sorted"
)

// A setCaches holds the structures that a large set builds on demand and then keeps up to date. An order (a sorted list
// of the elements) or an index is dropped once it has gone unused for half as many changes as the set has elements. The cost
// of building it again is then amortised over those changes.
type setCaches struct {
	summary       *bitset.Summary     // bitsets
	orderedWords  *sorted.List[int64] // formHashedWords, except of masks
	orderedValues *sorted.List[Value] // formValueList, and masks in any form
	indexes       []*fieldIndex
	journals      journals

	// As long as only the least element is asked for, as in a priority queue, the order may be partial. It then lists
	// only the elements up to limit, and changes above limit do not have to update it.
	orderIsPartial bool
	orderLimit     Value
	needsFullOrder bool // something other than the least element has been asked for
	inserts        int  // insertions into the order since keepLeast last ran
	prefetcher

	// If the elements have symbols in them, the order of their text is kept apart, in caches that have their type.
	// That order is never partial, since its limit could be a symbol that is no longer in use.
	byText   *setCaches
	elements *Type

	idleChanges int // changes since the order was last used
}

func (b *largeBody) ensureCaches() *setCaches {
	if b.caches == nil {
		b.caches = new(setCaches)
	}
	return b.caches
}

// dropEmptyCaches makes changes to b quick again if nothing follows them.
func (b *largeBody) dropEmptyCaches() {
	if a := b.caches; a.summary == nil && a.orderedWords == nil && b.set().allowsBulkChange() {
		b.caches = nil
	}
}

// takeCaches moves the caches of old, the body that b replaces, to b. It drops the summary, and any order that b's form
// does not use.
func (b *largeBody) takeCaches(old *largeBody) {
	if old.caches == nil {
		return
	}
	b.caches, old.caches = old.caches, nil
	b.caches.summary = nil
	for _, j := range b.caches.journals {
		j.body = b
	}
	if !b.ordersWords() {
		b.caches.orderedWords = nil
	}
	if !b.ordersValues() {
		b.caches.orderedValues = nil
	}
}

func (b *largeBody) ordersWords() bool { return b.form == formHashedWords && b.tag != tagMask }

func (b *largeBody) ordersValues() bool { return b.form == formValueList || b.tag == tagMask }

// allowsBulkChange reports whether the bitset s may be changed 64 bits at a time. It may not if it has a cache that
// needs a call of noteAdded or noteRemoved for each element.
func (s Set) allowsBulkChange() bool {
	a := s.large().caches
	return a == nil || a.orderedValues == nil && a.byText == nil && len(a.indexes) == 0 && a.journals == nil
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
	if a.journals != nil {
		a.journals.note(!adding, k)
		if a.orderedWords == nil && a.orderedValues == nil && a.byText == nil && len(a.indexes) == 0 {
			return
		}
	}
	maxIdle := count/2 + 64
	if a.idleChanges++; a.idleChanges > maxIdle {
		a.orderedWords, a.orderedValues = nil, nil
	}
	if a.orderedWords != nil && (!a.orderIsPartial || k.Int() <= a.orderLimit.Int()) {
		chunk, i := sorted.Locate(a.orderedWords, k.Int())
		a.orderedWords.Change(chunk, i, k.Int(), adding)
		a.inserts += int(Ord(adding))
	}
	if a.orderedValues != nil && (!a.orderIsPartial || Compare(k, a.orderLimit) <= 0) {
		chunk, i := a.elements.locate(a.orderedValues, k)
		a.orderedValues.Change(chunk, i, k, adding)
		a.inserts += int(Ord(adding))
	}
	if a.inserts > count/4 && count >= minPartial && !a.needsFullOrder && a.elements == nil {
		a.keepLeast(count / 8)
	}
	if a.byText != nil {
		if a.byText.update(k, count, adding); a.byText.orderedValues == nil {
			a.byText = nil
		}
	}
	if len(a.indexes) > 0 {
		a.indexes = slices.DeleteFunc(a.indexes, func(x *fieldIndex) bool {
			x.change(k, adding)
			return x.idle > maxIdle
		})
	}
}

// keepLeast truncates the order to about its n least elements, which makes it partial. Otherwise a priority queue that
// was fully sorted while it was small would stay fully sorted however large it grew.
func (a *setCaches) keepLeast(n int) {
	a.inserts = 0
	if a.orderedWords != nil {
		if bound, truncated := a.orderedWords.KeepLeast(n); truncated {
			a.orderIsPartial, a.orderLimit = true, Int(bound)
		}
	} else if a.orderedValues != nil {
		if bound, truncated := a.orderedValues.KeepLeast(n); truncated {
			a.orderIsPartial, a.orderLimit = true, bound
		}
	}
}
