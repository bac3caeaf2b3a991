package rt

import (
	"math"
	"slices"
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
)

// A column holds the images of a map's sources, one place for each. Most maps are functions, so it starts with four
// bytes a place, and is widened when an image does not fit or a source gains a second. It is never narrowed.
// Only the array for its width is not nil, and a zero place has no image.
type column struct {
	width    width
	imageTag tag      // of cells and words
	cells    []uint32 // a word that fits in 32 bits, with its sign flipped so that the common image 0 is not zero
	words    []uint64 // a word, as a slot of formHashedWords
	values   []Value  // one counted value, which need not be a key
	sets     []Set
	spare    []Value // room for the bodies of sets of one element
}

type width uint8

const (
	widthCells width = iota
	widthWords
	widthValues
	widthSets
)

func cellOf(x int64) uint32 { return uint32(x) ^ 1<<31 }

func wordInCell(cell uint32) int64 { return int64(int32(cell ^ 1<<31)) }

func fitsCell(x int64) bool { return uint64(x+math.MaxInt32) <= 2*math.MaxInt32 }

func (c *column) len() int { return len(c.cells) + len(c.words) + len(c.values) + len(c.sets) }

// blank returns a column of the same width with n empty places.
func (c *column) blank(n int) column {
	blank := column{width: c.width, imageTag: c.imageTag}
	switch c.width {
	case widthCells:
		blank.cells = hashing.NewSlots[uint32](n)
	case widthWords:
		blank.words = hashing.NewSlots[uint64](n)
	case widthValues:
		blank.values = hashing.NewSlots[Value](n)
	default:
		blank.sets = hashing.NewSlots[Set](n)
	}
	return blank
}

// clone returns a copy, which counts its own references.
func (c *column) clone() column {
	for _, v := range c.values {
		v.Retain()
	}
	for _, row := range c.sets {
		row.Retain()
	}
	return column{c.width, c.imageTag, slices.Clone(c.cells), slices.Clone(c.words), slices.Clone(c.values), slices.Clone(c.sets), nil}
}

func (c *column) has(i int) bool {
	switch c.width {
	case widthCells:
		return c.cells[i] != 0
	case widthWords:
		return c.words[i] != 0
	case widthValues:
		return c.values[i].p != nil
	}
	return !c.sets[i].IsEmpty()
}

// image returns the image in place i, or the zero Value if there is none. The width must not be widthSets.
func (c *column) image(i int) Value {
	switch {
	case c.width == widthValues:
		return c.values[i]
	case c.width == widthCells && c.cells[i] != 0:
		return word(c.imageTag, wordInCell(c.cells[i]))
	case c.width == widthWords && c.words[i] != 0:
		return word(c.imageTag, wordOf(c.words[i]))
	}
	return Value{}
}

// row returns the set of the images in place i. For widthValues that is a new set.
func (c *column) row(i int) Set {
	if c.width == widthSets {
		return c.sets[i]
	}
	switch y := c.image(i); {
	case y.p == nil:
		return Set{}
	case !y.isWord():
		return SetOf(y)
	default:
		return singleton(y.header().tag, y.Int())
	}
}

func singleton(t tag, x int64) Set {
	if t == tagInt && uint64(x) < 64 {
		return Set{nil, 1 << x}
	}
	return Set{&statics.singles[t], uint64(x)}
}

// widthFor returns the least width from c's own on that can hold y.
func (c *column) widthFor(y Value) width {
	switch {
	case c.width >= widthValues:
		return c.width
	case y.p != c.imageTag.pointer() || y.Int() == vacantWord:
		return widthValues
	case fitsCell(y.Int()):
		return c.width
	}
	return widthWords
}

// put makes y, which must fit, the image in the empty place i.
func (c *column) put(i int, y Value) {
	switch c.width {
	case widthCells:
		c.cells[i] = cellOf(y.Int())
	case widthWords:
		c.words[i] = slotOf(y.Int())
	case widthValues:
		c.values[i] = y.Retain()
	default:
		if k := y.key(); k.isWord() {
			c.sets[i].addKey(k)
		} else {
			c.sets[i] = c.singletonOf(k.freeze())
		}
	}
}

// singletonOf returns the retained set of a frozen key that is no word. Most rows of most relations are such sets, so
// several share an allocation.
func (c *column) singletonOf(k Value) Set {
	if len(c.spare) == 0 {
		c.spare = make([]Value, 2*min(len(c.sets)/16+1, maxSlabRows/4))
	}
	h := (*header)(unsafe.Pointer(&c.spare[0].n))
	*h, c.spare[1] = header{refs: 1, kind: KindSet, form: formSortedValues, tag: tagMixed, size: 1}, k
	c.spare = c.spare[2:]
	return Set{h, 1}
}

// release empties place i.
func (c *column) release(i int) {
	switch c.width {
	case widthValues:
		c.values[i].Release()
	case widthSets:
		c.sets[i].Release()
	}
	c.forget(i)
}

// forget empties place i, and leaves its reference to the caller.
func (c *column) forget(i int) {
	switch c.width {
	case widthCells:
		c.cells[i] = 0
	case widthWords:
		c.words[i] = 0
	case widthValues:
		c.values[i] = Value{}
	default:
		c.sets[i] = Set{}
	}
}

// copyPlaces copies n places of another column of the same width, and changes no reference count.
func (c *column) copyPlaces(i int, from *column, j, n int) {
	switch c.width {
	case widthCells:
		copy(c.cells[i:], from.cells[j:j+n])
	case widthWords:
		copy(c.words[i:], from.words[j:j+n])
	case widthValues:
		copy(c.values[i:], from.values[j:j+n])
	default:
		copy(c.sets[i:], from.sets[j:j+n])
	}
}

// copyPlace is copyPlaces for one place.
func (c *column) copyPlace(i int, from *column, j int) {
	switch c.width {
	case widthCells:
		c.cells[i] = from.cells[j]
	case widthWords:
		c.words[i] = from.words[j]
	case widthValues:
		c.values[i] = from.values[j]
	default:
		c.sets[i] = from.sets[j]
	}
}

func (c *column) widen(to width) {
	wide := (&column{width: to, imageTag: c.imageTag}).blank(c.len())
	for i := range c.len() {
		if y := c.image(i); y.p != nil {
			wide.put(i, y) // never released, since a reader may still be using y
		}
	}
	*c = wide
}
