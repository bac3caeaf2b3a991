package rt

// A Finder is the iterator of an ∃ whose test has no effect and cannot fail. Such a test may try the elements in any
// order, so a set that would need sorting is not sorted just to be searched once or twice. A set that is searched more
// often is, since a program may count on an early element to pass.
//
// A search that needs the least element that passes runs through them all, and then tries the least again:
//
//	for f.More() || f.Again() {
//		if x := f.Next(); test(x) && f.IsLeast(x) { … break }
//	}
type Finder struct {
	Iter
	unsorted bool
	found    bool
	least    Value
	elements *Type
}

// maxUnsortedSearches is how many searches run over a large set before it is sorted.
const maxUnsortedSearches = 2

// Start initialises a zero Finder. The type is that of the elements if they have symbols in them, and otherwise nil.
func (f *Finder) Start(s Set, elements *Type) {
	switch {
	case !s.isLarge():
		f.unsorted = elements != nil
	case s.large().searches < maxUnsortedSearches && (elements != nil || s.large().ordersWords() || s.large().ordersValues()):
		s.large().searches++
		f.unsorted = true
	}
	if f.elements = elements; f.unsorted {
		f.AnyOrder(s)
	} else if elements == nil {
		f.Ascending(s)
	} else {
		f.InOrder(s, elements)
	}
}

// IsLeast is called for an element that passes the test, and reports whether no lesser one does.
func (f *Finder) IsLeast(x Value) bool { return !f.unsorted || f.keep(x) }

func (f *Finder) keep(x Value) bool {
	if !f.found || f.elements.Compare(x, f.least) < 0 {
		f.least, f.found = x, true
	}
	return false
}

// Again is called when there are no more elements. If any passed, it makes the least of them come again.
func (f *Finder) Again() bool {
	if !f.found {
		return false
	}
	f.only(f.least)
	f.found, f.unsorted = false, false
	return true
}
