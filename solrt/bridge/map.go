package bridge

import (
	"iter"

	"github.com/sol/sol/solrt"
	"github.com/sol/sol/solrt/internal/host"
	"github.com/sol/sol/solrt/rt"
	"github.com/sol/sol/solrt/rt/convert"
)

// An End converts the sources, or the targets, of a map between Go and SOL.
type End[T any] struct {
	from convert.From[T]
	to   convert.To[T]
}

// EndOf returns the End with the given converters.
func EndOf[T any](from convert.From[T], to convert.To[T]) End[T] { return End[T]{from, to} }

// Map returns the handle on a map.
func Map[D, R any](in *Instance, name string, at rt.Site, m *rt.Map, domain End[D], rng End[R]) solrt.Map[D, R] {
	return handle(&relation[D, R]{in: in, entry: entry{name, at}, whole: m, domain: domain, rng: rng})
}

// Member returns the handle on the member of a family for a label. The handle looks the member up on each use, since
// the label may be added or removed in between.
func Member[D, R any](in *Instance, name string, at rt.Site, f *rt.Family, label func() rt.Value, domain End[D], rng End[R]) solrt.Map[D, R] {
	r := &relation[D, R]{in: in, entry: entry{name, at}, family: f, domain: domain, rng: rng}
	r.badLabel = attempt(func() { r.label = label().Retain() })
	return handle(r)
}

func handle[D, R any](r host.Relation[D, R]) solrt.Map[D, R] { return recast[solrt.Map[D, R]](r) }

type relation[D, R any] struct {
	in *Instance
	entry
	domain End[D]
	rng    End[R]

	whole    *rt.Map // nil for a member of a family, which the next fields identify
	family   *rt.Family
	label    rt.Value
	badLabel convert.Fault
}

// find returns the map. If open is true, a missing member is created and its label is added to the set of labels.
func (r *relation[D, R]) find(open bool) *rt.Map {
	switch {
	case r.whole != nil:
		return r.whole
	case r.badLabel != "":
		panic(r.badLabel)
	case open:
		return r.family.Open(r.label)
	}
	return r.family.Get(r.label)
}

func (r *relation[D, R]) Add(x D, y R) error {
	return r.in.access(r.entry, func() {
		source, target := r.domain.from(x, 0), r.rng.from(y, 0) // first, so that a bad pair adds no label
		m := r.find(true)
		sourceType, targetType := m.Forward().Types()
		m.Add(sourceType.Encode(source), targetType.Encode(target))
	})
}

func (r *relation[D, R]) Delete(x D, y R) error {
	return r.in.access(r.entry, func() {
		m := r.find(false)
		sourceType, targetType := m.Forward().Types()
		m.Delete(sourceType.Encode(r.domain.from(x, 0)), targetType.Encode(r.rng.from(y, 0)))
	})
}

// look runs the query f on the map, and panics if the instance is running. A Fault is ignored: a Go value that SOL
// cannot represent is in no pair, so the query's result is left empty.
func (r *relation[D, R]) look(f func(*rt.Map)) {
	if err := r.in.access(r.entry, func() { attempt(func() { f(r.find(false)) }) }); err != nil {
		panic(err)
	}
}

// imagesOf returns the images of x in ascending order.
func imagesOf[T any](v rt.View, x rt.Value, to convert.To[T]) []T {
	source, image := v.Types()
	return convert.ToSlice(image.ToSeq(v.Images(source.Encode(x))).Value(), 0, func(y rt.Value, depth convert.Depth) T {
		return to(image.Decode(y), depth)
	})
}

func (r *relation[D, R]) Image(x D) (ys []R) {
	r.look(func(m *rt.Map) { ys = imagesOf(m.Forward(), r.domain.from(x, 0), r.rng.to) })
	return ys
}

func (r *relation[D, R]) Preimage(y R) (xs []D) {
	r.look(func(m *rt.Map) { xs = imagesOf(m.Inverse(), r.rng.from(y, 0), r.domain.to) })
	return xs
}

func (r *relation[D, R]) Len() (n int) {
	r.look(func(m *rt.Map) { n = int(m.Len()) })
	return n
}

func (r *relation[D, R]) All() iter.Seq2[D, R] {
	return func(yield func(D, R) bool) {
		var xs []D
		var ys []R
		r.look(func(m *rt.Map) {
			xs, ys = make([]D, 0, m.Len()), make([]R, 0, m.Len())
			source, target := m.Forward().Types()
			var pairs rt.PairIter
			for pairs.Start(m.Forward(), true); pairs.More(); {
				xs, ys = append(xs, r.domain.to(source.Decode(pairs.Source()), 0)), append(ys, r.rng.to(target.Decode(pairs.Image()), 0))
			}
		})
		for i, x := range xs {
			if !yield(x, ys[i]) {
				return
			}
		}
	}
}
