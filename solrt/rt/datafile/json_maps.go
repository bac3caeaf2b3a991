package datafile

import (
	"github.com/sol/sol/solrt/internal/unwind"
	"github.com/sol/sol/solrt/rt"
)

// relation reads the pairs or the triples of a map.
func (r *jsonReader) relation(draft *rt.Draft, row *rt.Type) {
	switch c := r.next(); {
	case row.Arity() == 2:
		r.shareStrings = false // the draft does
		r.pairs(draft, draft.Add, row, 0)
	case c == '[':
		r.each(']', 0, func() {
			triple := r.value(row, 1)
			draft.Member(triple.Field(0)).Add(triple.Field(1), triple.Field(2))
		})
		r.pos++
	case c == '{':
		pair := namedRow(rt.TupleType("", row.Field(1), row.Field(2)))
		r.each('}', 0, func() { r.pairs(draft, draft.Member(r.keyValue(row.Field(0))).Add, pair, 1) })
		r.pos++
	default:
		r.expected("an array of triples, or an object from labels to maps")
	}
}

// pairs reads an array of pairs, or an object from sources to targets.
func (r *jsonReader) pairs(draft *rt.Draft, add func(x, y rt.Value), pair *rt.Type, depth int) {
	switch r.next() {
	case '[':
		r.each(']', depth, func() {
			v := r.value(pair, depth+1)
			add(v.Field(0), v.Field(1))
		})
	case '{':
		r.each('}', depth, func() {
			source, none := r.keyValue(pair.Field(0)), true
			r.targets(pair.Field(1), depth+1, func(target rt.Value) {
				add(source, target)
				none = false
			})
			if none {
				draft.AddSource(source)
			}
		})
	default:
		r.expected("an array of pairs, or an object from sources to targets")
	}
	r.pos++
}

// keyValue reads the name of a member as a table's cell is read.
func (r *jsonReader) keyValue(t *rt.Type) (v rt.Value) {
	r.key(func(name []byte) {
		var err error
		if v, err = r.convert(name, t); err != nil {
			r.fail("expected " + noun(t) + ", found the name " + brief(name))
		}
	})
	return v
}

// targets reads one target, an array of them, or null for none. An array that could be either is one target.
func (r *jsonReader) targets(t *rt.Type, depth int, add func(rt.Value)) {
	one := func() { add(r.value(t, depth)) }
	several := func() {
		r.each(']', depth, func() { add(r.value(t, depth+1)) })
		r.pos++
	}
	switch {
	case r.acceptNull():
	case r.next() != '[':
		one()
	case t.Kind() <= rt.KindString || t.Kind() == rt.KindAny:
		several()
	default:
		r.either(one, several)
	}
}

// either reads the text in the first way that fits, or fails as the way that got further did.
func (r *jsonReader) either(ways ...func()) {
	r.held = r.pos
	var furthest jsonMisfit
	for _, way := range ways {
		misfit, failed := unwind.Catch[jsonMisfit](way)
		if !failed {
			r.held = -1
			return
		}
		if r.pos = r.held; misfit.reached >= furthest.reached {
			furthest = misfit
		}
	}
	r.failAt(r.place(r.held+furthest.reached), furthest.message)
}
