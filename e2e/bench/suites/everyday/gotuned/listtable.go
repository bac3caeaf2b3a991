package main

import "slices"

// A listTable numbers lists of packed values from 0 as they arrive, and keeps them in one array.
type listTable struct {
	slots  []int32 // a list's number plus 1, or 0
	ends   []int32
	hashes []uint32
	values []uint32
}

// reset empties the table and keeps its memory.
func (t *listTable) reset() {
	t.slots = append(t.slots[:0], make([]int32, 16)...)
	t.ends, t.hashes, t.values = append(t.ends[:0], 0), t.hashes[:0], t.values[:0]
}

func (t *listTable) card() int              { return len(t.hashes) }
func (t *listTable) list(id int32) []uint32 { return t.values[t.ends[id]:t.ends[id+1]] }

func (t *listTable) intern(list []uint32) (id int32, fresh bool) {
	var sum uint64
	for _, v := range list {
		sum = (sum + uint64(v) + 1) * 0x9e3779b97f4a7c15
	}
	hash, mask := uint32(sum>>32), uint32(len(t.slots)-1)
	i := hash
	for ; t.slots[i&mask] != 0; i++ {
		if id = t.slots[i&mask] - 1; t.hashes[id] == hash && slices.Equal(t.list(id), list) {
			return id, false
		}
	}
	t.values = append(t.values, list...)
	t.ends, t.hashes = append(t.ends, int32(len(t.values))), append(t.hashes, hash)
	t.slots[i&mask] = int32(t.card())
	if 2*t.card() > len(t.slots) {
		t.slots = append(t.slots[:0], make([]int32, 4*len(t.slots))...)
		mask = uint32(len(t.slots) - 1)
		for id, i := range t.hashes {
			for t.slots[i&mask] != 0 {
				i++
			}
			t.slots[i&mask] = int32(id + 1)
		}
	}
	return int32(t.card() - 1), true
}
