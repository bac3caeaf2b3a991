package rt

import (
	"fmt"
	"slices"
	"testing"
)

// An elementKind draws the elements of one type of sequence.
type elementKind struct {
	shape   Shape // if they are flat tuples
	isTuple bool
	draw    func(d dice) model
}

var elementKinds = []elementKind{
	{draw: func(d dice) model { return intModel(d.Int64N(256) - 128) }},
	{draw: func(d dice) model { return intModel(oneOf(d, d.Int64N(300), oneOf(d, edgeInts...))) }},
	{draw: func(d dice) model { return model{kind: KindChar, n: 'a' + d.Int64N(26)} }},
	{draw: func(d dice) model { return intsModel(KindSet, d.Int64N(5), d.Int64N(64)) }},
	{draw: func(d dice) model { return intsModel(KindSeq, d.Int64N(5), d.Int64N(5)) }},
	{draw: func(d dice) model { return d.model(1) }},
	{2, true, func(d dice) model { return intsModel(KindTuple, d.Int64N(9), d.Int64N(9)) }},
	{2, true, func(d dice) model { return d.flatModel(2) }},
	{5 | 3<<8, true, func(d dice) model { return d.flatModel(5 | 3<<8) }},
	{0, true, func(d dice) model {
		return composite(KindTuple, intModel(d.Int64N(9)), intsModel(KindSeq, d.Int64N(9)))
	}},
}

var layoutNames = []string{seqWords: "words", seqItems: "items", seqRows: "rows", seqBytes: "bytes"}

func layoutName(s Seq) string {
	if s.b == nil {
		return "none"
	}
	return layoutNames[s.b.form]
}

// A seqRun applies random operations to a few sequence variables that share bodies and arrays, and to their models.
type seqRun struct {
	*testing.T
	dice
	elementKind
	seqs    [3]Seq
	want    [3][]model
	keys    Set // sequences that must never change again
	wantKey []model
	reached map[string]bool
}

func (r *seqRun) note(state string, now bool) {
	if now {
		r.reached[state] = true
	}
}

func (r *seqRun) flat() bool { return r.shape != 0 && r.oneIn(2) }

func (r *seqRun) push(i int) {
	e := r.draw(r.dice)
	if r.want[i] = append(r.want[i], e); r.flat() {
		_, words := r.fieldsOf(e)
		r.seqs[i].PushFlat(r.shape, words...)
	} else {
		r.seqs[i].Push(r.build(e).key())
	}
}

func (r *seqRun) expectFields(got Fields, want model) {
	_, words := r.fieldsOf(want)
	for j, x := range words {
		if got.Field(uintptr(j)) != x {
			r.Fatalf("field %d of %s is %d", j, r.build(want), got.Field(uintptr(j)))
		}
	}
}

// changeOne changes an element of a sequence that is not empty, most often at one of its ends.
func (r *seqRun) changeOne(i int) {
	s, want, e := &r.seqs[i], r.want[i], r.draw(r.dice)
	last := len(want) - 1
	j := oneOf(r.dice, 0, last, r.IntN(last+1))
	at := int64(j + 1)
	r.note("a change to a shared place", s.b.refs == 1 && s.b.full().isShared(j))
	r.note("a change to a private place", s.b.refs == 1 && s.b.sharesStorage() && !s.b.full().isShared(j))
	switch how := r.IntN(7); {
	case how == 0:
		j = oneOf(r.dice, j, j, last+1)
		s.Insert(int64(j+1), r.build(e), 0)
		r.want[i] = slices.Insert(want, j, e)
	case how == 1:
		s.Delete(at, 0)
		r.want[i] = slices.Delete(want, j, j+1)
	case how == 2 && r.flat():
		r.expectFields(s.PopFields(r.shape, 0), want[last])
		r.want[i] = want[:last]
	case how == 2:
		expectModel(r.T, "the popped element", s.Pop(0), want[last])
		r.want[i] = want[:last]
	case how == 3 && r.isTuple:
		field := r.IntN(len(e.parts))
		if v := r.build(e.parts[field]); r.flat() {
			s.PutField(at, r.shape, field, v.Int(), 0)
		} else {
			s.CellFor(at, field, 0).Cell(field).Assign(v)
		}
		want[j] = composite(KindTuple, slices.Replace(slices.Clone(want[j].parts), field, field+1, e.parts[field])...)
	case how == 3 && want[j].kind == KindSeq && len(want[j].parts) > 0: // in place, if the count allows it
		s.Cell(at, 0).SeqCell(1, 0).Assign(Int(77))
		want[j] = composite(KindSeq, slices.Replace(slices.Clone(want[j].parts), 0, 1, intModel(77))...)
	case how == 4 && r.shape != 0:
		r.expectFields(s.FieldsAt(at, r.shape, 0), want[j])
	case r.flat():
		_, words := r.fieldsOf(e)
		s.PutFlat(at, 0, r.shape, words...)
		want[j] = e
	default:
		s.Put(at, r.build(e), 0)
		want[j] = e
	}
}

func (r *seqRun) search(i int) {
	s, want := r.seqs[i], r.want[i]
	for range maxSeqScans + 2 {
		e := r.draw(r.dice)
		if len(want) > 0 && r.oneIn(2) {
			e = oneOf(r.dice, want...)
		}
		if s.Has(r.build(e)) != slices.ContainsFunc(want, func(m model) bool { return sameModel(m, e) }) {
			r.Fatalf("Has is wrong about %s in %s", r.build(e), layoutName(s))
		}
		if !r.isTuple {
			continue
		}
		found := s.Search(1, r.build(e.parts[0]))
		r.note("a search that narrows", found.Len() < s.Len())
		for j, m := range want {
			if sameModel(m.parts[0], e.parts[0]) && !found.HasInt(int64(j+1)) || !found.Within(1, s.Len()) {
				r.Fatalf("the search for %s finds %s, and must find %d", r.build(e), found.Value(), j+1)
			}
		}
	}
}

func (r *seqRun) slice(i, j int) {
	n := len(r.want[j])
	from := min(n, oneOf(r.dice, 0, 1, r.IntN(n/2+1)))
	to := max(from, oneOf(r.dice, n, n, n-1, n-r.IntN(n/2+1), r.IntN(n+1)))
	if i == j && r.oneIn(2) {
		r.seqs[i].Trim(int64(from+1), int64(to), 0)
	} else if i == j {
		r.seqs[i].Assign(r.seqs[i].Move().Slice(int64(from+1), int64(to), 0))
	} else {
		r.seqs[i].Assign(r.seqs[j].Slice(int64(from+1), int64(to), 0))
	}
	r.want[i] = slices.Clone(r.want[j][from:to])
}

func (r *seqRun) join(i, j int) {
	s, t, other := &r.seqs[i], r.seqs[j], r.want[j]
	if r.oneIn(2) || len(other) > 100 {
		other = []model{r.draw(r.dice), r.draw(r.dice)}
		t = r.build(composite(KindSeq, other...)).Seq()
	}
	atEnd := r.oneIn(2)
	switch inPlace := r.oneIn(2) || t == *s; {
	case atEnd && inPlace:
		s.Append(t, 0)
	case atEnd:
		s.Assign(s.Move().Concat(t, 0))
	case inPlace:
		s.Prepend(t, 0)
	default:
		s.Assign(t.Concat(*s, 0))
	}
	if atEnd {
		r.want[i] = slices.Concat(r.want[i], other)
	} else {
		r.want[i] = slices.Concat(other, r.want[i])
	}
}

func (r *seqRun) step() {
	i, j := r.IntN(3), r.IntN(3)
	s, before := &r.seqs[i], layoutName(r.seqs[i])
	switch r.IntN(20) {
	case 0:
		s.Assign(r.seqs[j])
		r.want[i] = slices.Clone(r.want[j])
	case 1, 2, 3:
		r.slice(i, j)
	case 4, 5:
		r.join(i, j)
	case 6, 7:
		r.search(i)
	case 8:
		if r.oneIn(2) {
			s.Assign(s.Move().Reverse())
			slices.Reverse(r.want[i])
		} else {
			s.Assign(s.Move().Sort())
			slices.SortFunc(r.want[i], compareModels)
		}
	case 9:
		r.keys.Assign(SetOf(r.seqs[j].Value()))
		r.wantKey = []model{composite(KindSeq, r.want[j]...)}
		s.Assign(r.keys.Min(0).Seq())
		r.want[i] = slices.Clone(r.want[j])
	case 10, 11, 12:
		for range oneOf(r.dice, 1, 1, 5, max(0, 90-len(r.want[i]))) {
			r.push(i)
		}
	case 13: // a queue
		for range oneOf(r.dice, 1, 150) {
			r.push(i)
			s.Delete(1, 0)
			r.want[i] = r.want[i][1:]
		}
	default:
		for n := oneOf(r.dice, 1, 4); n > 0 && len(r.want[i]) > 0; n-- {
			r.changeOne(i)
		}
	}
	r.reached[before+" to "+layoutName(*s)] = true
	r.check()
}

func (r *seqRun) check() {
	all := setVariables(r.keys)
	for i, s := range r.seqs {
		all.variables = append(all.variables, s.Value())
		want := model{kind: KindSeq, parts: r.want[i]}
		if !sameModel(modelOf(s.Value()), want) {
			r.Fatalf("a sequence of %s is %s, want %s", layoutName(s), s.Value(), r.build(want))
		}
		if n := len(want.parts); n > 0 {
			j := r.IntN(n)
			e := s.ItemAt(int64(j+1), 0)
			if !sameModel(modelOf(e), want.parts[j]) || e.Kind() < KindString && s.WordAt(int64(j+1), 0) != e.Int() {
				r.Fatalf("element %d of %s is read as %s", j+1, s.Value(), e)
			}
			r.note("shared "+layoutName(s), s.b.sharesStorage())
			r.note("indexed "+layoutName(s), s.b.form != seqBytes && s.b.full().extra != nil &&
				slices.ContainsFunc(s.b.full().extra.indexes, func(x *seqIndex) bool { return x.covered > 0 }))
		}
		if got := Compare(s.Value(), r.seqs[0].Value()); got != slices.CompareFunc(r.want[i], r.want[0], compareModels) || s.Equal(r.seqs[0]) != (got == 0) {
			r.Fatalf("%s and %s compare as %d", layoutName(s), layoutName(r.seqs[0]), got)
		}
	}
	if expectInvariants(r.T, all); !sameModel(modelOf(r.keys.Value()), model{kind: KindSet, parts: r.wantKey}) {
		r.Fatalf("a key has become %s", r.keys.Value())
	}
}

func TestSharedSequencesAgreeWithModel(t *testing.T) {
	reached := map[string]bool{}
	for seed := range 8 * len(elementKinds) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := seqRun{T: t, dice: newDice(seed), elementKind: elementKinds[seed%len(elementKinds)], reached: reached}
			for range 150 {
				r.step()
			}
		})
	}
	expectReached(t, reached, "words to items", "words to rows", "words to bytes", "bytes to words", "items to rows", "rows to items",
		"shared words", "shared items", "shared rows", "indexed words", "indexed items", "indexed rows",
		"a change to a shared place", "a change to a private place", "a search that narrows")
}

func TestSequencesReleaseWhatTheyDrop(t *testing.T) {
	for name, drop := range map[string]func(s *Seq){
		"pop":           func(s *Seq) { s.Pop(0); s.Pop(0) },
		"delete first":  func(s *Seq) { s.Delete(1, 0); s.Delete(1, 0) },
		"delete inside": func(s *Seq) { s.Delete(2, 0) },
		"put":           func(s *Seq) { s.Put(2, Int(0), 0) },
		"trim":          func(s *Seq) { s.Trim(3, 3, 0) },
		"assign":        func(s *Seq) { s.Assign(Seq{}) },
	} {
		element := RangeSeq(Int(1), Int(9), 0).Retain()
		s := SeqOf(String("a"), element.Value(), String("b")).Retain()
		if drop(&s); element.b.refs != 1 {
			t.Errorf("%s leaves a count of %d", name, element.b.refs)
		}
	}
}

func TestACompactKeyLeavesItsVariableFree(t *testing.T) {
	var seen Set
	board := RangeSeq(Int(-128), Int(127), 0).Retain()
	body := board.b
	for i := range int64(20) {
		board.Put(1, Int(i), 0)
		seen.Add(board.Value())
	}
	if board.b != body || seen.Len() != 20 || layoutName(seen.Min(0).Seq()) != "bytes" {
		t.Errorf("the variable was copied, or the %d keys are in %s", seen.Len(), layoutName(seen.Min(0).Seq()))
	}
}

func TestJoiningEmptySequences(t *testing.T) {
	empties := []func() Seq{func() Seq { return Seq{} }, func() Seq { return Chars("").Retain() }}
	for _, left := range empties {
		for _, right := range empties {
			for _, join := range []func(*Seq, Seq, Site){(*Seq).Append, (*Seq).Prepend} {
				s := left()
				if message := messageOf(func() { join(&s, right(), 0) }); message != "" || !s.IsEmpty() {
					t.Errorf("got %s, and the failure %q", s.Value(), message)
				}
			}
		}
	}
}

func TestTrimmingLetsGoOfALongArray(t *testing.T) {
	s := RangeSeq(Int(1), Int(100_000), 0).Retain()
	s.Trim(500, 502, 0)
	if expectModel(t, "the rest", s.Value(), intsModel(KindSeq, 500, 501, 502)); s.b.full().front+s.b.full().capacity > maxCopiedSlice {
		t.Errorf("3 elements keep an array of %d", s.b.full().front+s.b.full().capacity)
	}
}
