package main

import "slices"

// sortedSet returns the distinct values, which have width bits, in ascending order.
// It radix-sorts their leading bits and then sorts the runs that share those.
func sortedSet(values []uint64, width int) []uint64 {
	const digit = 11
	low := max(width-2*digit, 0)
	spare := make([]uint64, len(values))
	for _, shift := range [...]int{low, low + digit} {
		var next [1<<digit + 1]int32
		for _, v := range values {
			next[v>>(shift&63)&(1<<digit-1)+1]++
		}
		for d := range 1 << digit {
			next[d+1] += next[d]
		}
		for _, v := range values {
			d := v >> (shift & 63) & (1<<digit - 1)
			spare[next[d]] = v
			next[d]++
		}
		values, spare = spare, values
	}
	for i, j := 0, 1; i < len(values); i, j = j, j+1 {
		for j < len(values) && (values[i]^values[j])>>(low&63) == 0 {
			j++
		}
		if j-i > 1 {
			slices.Sort(values[i:j])
		}
	}
	return slices.Compact(values)
}
