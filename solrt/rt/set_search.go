package rt

import (
	"math"
	"math/bits"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/hashing"
)

// A fieldIndex groups the tuples of a set by some of their fields.
type fieldIndex struct {
	fields uint64 // bit i is set if field i is indexed
	groups *rows  // nil until the set has been searched twice
	idle   int    // changes since the last search

	// The set is of pairs, and a group has only their other fields. Its key is the indexed field itself, not a hash.
	ofEnds bool
	scans  int // how often the set has been gone through for want of this index
}

// minIndexed is the size below which scanning a set is as quick as using an index.
const minIndexed = 9

// Search narrows down the tuples of s that have given values in some fields. Bit i of fields selects field i, and keys
// has one value for each selected field, in order. The result is a subset of s that contains every match. It may
// contain other tuples too, so the caller must still test each one.
func (s Set) Search(fields uint64, keys ...Value) Set {
	if !s.isLarge() || s.Len() < minIndexed {
		return s
	}
	a := s.large().ensureCaches()
	for _, x := range a.indexes {
		if x.fields != fields || x.ofEnds {
			continue
		}
		if x.idle = 0; x.groups == nil {
			x.groups = x.build(s)
		}
		if len(keys) == 1 && isExact(keys[0]) {
			return View{rows: x.groups}.ImagesInt(keys[0].Int())
		}
		return x.groups.get(groupOfKeys(keys))
	}
	// A single search is not worth an index, so only record it. The second search on these fields builds the index.
	a.indexes = append(a.indexes, &fieldIndex{fields: fields})
	return s
}

// SearchToSort is Search for a loop that needs the tuples in order. It never leaves that loop a large set to sort for
// the sake of a few matches.
func (s Set) SearchToSort(fields uint64, keys ...Value) Set {
	found := s.Search(fields, keys...)
	if found != s || !s.isLarge() || s.h.form < formHashedWords {
		return found
	}
	x, wanted, c := fieldIndex{fields: fields}, groupOfKeys(keys), Collector{distinct: true}
	for it := s.AnyOrder(); it.More(); {
		if k := it.Next(); x.groupOf(k) == wanted {
			c.Add(k)
		}
	}
	return c.build().Yield()
}

func groupOfKeys(keys []Value) (group Value) {
	for i, key := range keys {
		group = extendGroup(group, key, i)
	}
	return group
}

func (x *fieldIndex) build(s Set) *rows {
	if l := s.rowList(); l != nil && !x.ofEnds {
		if groups := x.groupRows(l); groups != nil {
			return groups
		}
	}
	pending := pairBuffer{into: new(rows)}
	for it := s.AnyOrder(); it.More(); {
		if group, member := x.entryFor(it.Next()); member.isWord() {
			pending.add(group, member)
		} else {
			pending.into.addNew(group, member)
		}
	}
	pending.flush()
	return pending.into
}

func (x *fieldIndex) change(k Value, adding bool) {
	switch x.idle++; {
	case x.groups == nil:
	case adding:
		x.groups.add(x.entryFor(k))
	default:
		x.groups.remove(x.entryFor(k))
	}
}

// entryFor returns the key of a tuple's group, and what stands for the tuple there.
func (x *fieldIndex) entryFor(tuple Value) (group, member Value) {
	if !x.ofEnds {
		return x.groupOf(tuple), tuple
	}
	group, member = joined{key: int(x.fields >> 1)}.keyAndEnd(tuple)
	return group.key(), member.key()
}

func (x *fieldIndex) groupOf(tuple Value) (group Value) {
	for i, rest := 0, x.fields; rest != 0; i, rest = i+1, rest&(rest-1) {
		group = extendGroup(group, tuple.Field(bits.TrailingZeros64(rest)), i)
	}
	return group
}

// extendGroup combines the i-th selected field with group, the hash of the fields before it. Tuples with different
// fields may collide in one group.
func extendGroup(group, field Value, i int) Value {
	n := equalityKey(field).n
	if i > 0 {
		n += hashing.Mix(group.n, wordSeed)
	}
	return Int(int64(n))
}

// maxExactReal is the magnitude up to which a real represents every integer exactly.
const maxExactReal = 1 << 53

func isExact(v Value) bool { return v.p == tagInt.pointer() && v.n+maxExactReal < 2*maxExactReal }

// equalityKey returns a key whose n is the same for any two values that SOL's = finds equal, such as the integer 1 and
// the real 1.0, or a char and the string of just that char.
func equalityKey(v Value) Value {
	if isExact(v) {
		return v
	}
	switch v.Kind() {
	case KindInteger, KindReal:
		x := v.number()
		if x == math.Trunc(x) && math.Abs(x) <= maxExactReal {
			return Int(int64(x))
		}
		return Real(x)
	case KindString:
		if v.length() > utf8.UTFMax {
			break
		}
		if c, size := utf8.DecodeRuneInString(v.Text()); size == v.length() {
			return Char(c)
		}
	}
	return v.key()
}
