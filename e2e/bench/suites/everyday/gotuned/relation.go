package main

type pair struct{ x, y int32 }

// A relation holds the images of each source side by side in one array (compressed rows).
type relation struct{ start, images []int32 }

func (r relation) row(x int) []int32 { return r.images[r.start[x]:r.start[x+1]] }
func (r relation) degree(x int) int  { return int(r.start[x+1] - r.start[x]) }

// group builds the rows by a counting sort. They keep the order and the repeats of pairs.
func group(sources int, pairs []pair) relation {
	start := make([]int32, sources+2)
	for _, p := range pairs {
		start[p.x+2]++
	}
	for x := 2; x < len(start); x++ {
		start[x] += start[x-1]
	}
	images := make([]int32, len(pairs))
	for _, p := range pairs {
		images[start[p.x+1]] = p.y
		start[p.x+1]++
	}
	return relation{start[:sources+1], images}
}

// newRelation builds rows without repeats, in no particular order, for pairs of numbers below size.
func newRelation(size int, pairs []pair) relation {
	r := group(size, pairs)
	lastIn := make([]int32, size)
	var from, kept int32
	for x := int32(1); x <= int32(size); x++ {
		for _, y := range r.images[from:r.start[x]] {
			if lastIn[y] != x {
				lastIn[y] = x
				r.images[kept] = y
				kept++
			}
		}
		from, r.start[x] = r.start[x], kept
	}
	r.images = r.images[:kept]
	return r
}

// inverse returns the inverse of a relation on one set. Its rows ascend.
func (r relation) inverse() relation {
	size := len(r.start) - 1
	start := make([]int32, size+2)
	for _, y := range r.images {
		start[y+2]++
	}
	for y := 2; y < len(start); y++ {
		start[y] += start[y-1]
	}
	images := make([]int32, len(r.images))
	for x := range size {
		for _, y := range r.row(x) {
			images[start[y+1]] = int32(x)
			start[y+1]++
		}
	}
	return relation{start[:size+1], images}
}
