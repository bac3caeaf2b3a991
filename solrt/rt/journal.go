package rt

import "slices"

// A journal lists the changes to one large set, or to one map, since its reader last looked. For a set, an entry is an
// element that was added or removed. For a map it is a source, a target and a label.
//
// A journal that is not read for long is closed, so that a reader which has gone away costs little.
type journal struct {
	entries []Value
	room    int        // how many more changes it takes, or negative once it is closed
	body    *largeBody // the body of the set, which it follows from one form to the next

	hasRemovals bool // of a set
}

// spareRoom is how many more changes a journal takes than its set or map has elements.
const spareRoom = 64

func (j *journal) isClosed() bool { return j.room < 0 }

func (j *journal) close() { j.entries, j.room = nil, -1 }

// restart empties the journal after it has been read.
func (j *journal) restart(size int64) {
	if clear(j.entries); cap(j.entries) > 8*len(j.entries)+maxBuffered {
		j.entries = nil
	}
	j.entries, j.room, j.hasRemovals = j.entries[:0], int(size)+spareRoom, false
}

// journals are all those of one set or map. The list is nil if there are none.
type journals []*journal

func (list *journals) note(isRemoval bool, entry ...Value) {
	full := false
	for _, j := range *list {
		if j.room--; j.isClosed() {
			j.close()
			full = true
		} else {
			//lint:ignore S1011 append would call memmove for just these few.
			for _, v := range entry {
				j.entries = append(j.entries, v)
			}
			j.hasRemovals = j.hasRemovals || isRemoval
		}
	}
	if full {
		list.dropClosed()
	}
}

func (list *journals) dropClosed() {
	if *list = slices.DeleteFunc(*list, (*journal).isClosed); len(*list) == 0 {
		*list = nil
	}
}

// closeAll is for a change that is too large to list.
func (list *journals) closeAll() {
	for _, j := range *list {
		j.close()
	}
	*list = nil
}

// isJournalled reports whether the changes to m must be passed to notePair.
func (m *Map) isJournalled() bool {
	return m.journals != nil || m.family != nil && m.family.journals != nil
}

// allJournals returns the journals that follow m. Those of a family follow all its members.
func (m *Map) allJournals() *journals {
	if m.family != nil {
		return &m.family.journals
	}
	return &m.journals
}

// notePair records that the pair of the keys x and y was added or removed.
func (m *Map) notePair(x, y Value) {
	m.allJournals().note(false, x.freeze(), y.key().freeze(), m.label)
}

// noteRow is notePair for each of the images ys.
func (m *Map) noteRow(x Value, ys Set) {
	for it := ys.AnyOrder(); m.isJournalled() && it.More(); {
		m.notePair(x, it.Next())
	}
}
