// An itemset is a bitset of two words, held by value; a family of them is an open-addressing table.

package main

import (
	"fmt"
	"math/bits"
)

type itemset key

func singleton(i int) itemset {
	if i < 64 {
		return itemset{lo: 1 << i}
	}
	return itemset{hi: 1 << (i - 64)}
}

func (s itemset) union(t itemset) itemset { return itemset{s.hi | t.hi, s.lo | t.lo} }
func (s itemset) minus(t itemset) itemset { return itemset{s.hi &^ t.hi, s.lo &^ t.lo} }
func (s itemset) card() int               { return bits.OnesCount64(s.hi) + bits.OnesCount64(s.lo) }

func (s itemset) support(baskets []itemset) int {
	count := 0
	for _, b := range baskets {
		if s.hi&^b.hi|s.lo&^b.lo == 0 {
			count++
		}
	}
	return count
}

func (s itemset) subsetsIn(family *table) bool {
	for i := range (bitset{s.lo, s.hi}).all {
		if family.find(key(s.minus(singleton(i)))) < 0 {
			return false
		}
	}
	return true
}

func apriori(n int) {
	const items, patterns = 100, 12
	var common [patterns]itemset
	for p := range common {
		for range 6 {
			common[p] = common[p].union(singleton(random(items)))
		}
	}
	baskets := make([]itemset, n)
	for t := range baskets {
		b := common[random(patterns)]
		for range 6 {
			b = b.union(singleton(random(1 + random(items))))
		}
		baskets[t] = b
	}
	threshold := max(n/50, 12)

	level, frequent := newTable(), newTable()
	for i := range items {
		if s := singleton(i); s.support(baskets) >= threshold {
			level.intern(key(s))
		}
	}
	k := 1
	for len(level.keys) > 0 {
		k++
		candidates := newTable()
		for _, s := range level.keys {
			frequent.intern(s)
			for _, t := range level.keys {
				if u := itemset(s).union(itemset(t)); u.card() == k {
					candidates.intern(key(u))
				}
			}
		}
		next := newTable()
		for _, c := range candidates.keys {
			if itemset(c).subsetsIn(level) && itemset(c).support(baskets) >= threshold {
				next.intern(c)
			}
		}
		level = next
	}

	checksum := 0
	for _, s := range frequent.keys {
		for i := range (bitset{s.lo, s.hi}).all {
			checksum += i
		}
	}
	fmt.Println("frequent", len(frequent.keys), "longest", k-1, "checksum", checksum)
}
