// The texts are appended in place to one buffer, split without copies, and their words interned. frequency is an
// array; occurs is ascending compressed rows, with a bitset beside each long row for intersections.

package main

import "fmt"

// appendWord appends a random word; those with small numbers are far commoner.
func appendWord(text []byte) []byte {
	const vocabulary = 50000
	for k := 676 + random(1+random(1+random(1+random(vocabulary)))); k > 0; k /= 26 {
		text = append(text, byte('a'+k%26))
	}
	return text
}

// A postings is an ascending list of documents, and the same as a bitset if it is long.
type postings struct {
	list []int32
	set  bitset
}

// intersect writes the shared documents to into, which may be the list of a.
func intersect(into []int32, a, b postings) postings {
	if a.set != nil && (b.set == nil || len(b.list) < len(a.list)) {
		a, b = b, a
	}
	if b.set != nil {
		return postings{list: into[:keep(into, a.list, b.set)]}
	}
	kept := 0
	for i, j := 0, 0; i < len(a.list) && j < len(b.list); {
		x, y := a.list[i], b.list[j]
		if x == y {
			into[kept] = x
			kept++
		}
		if x <= y {
			i++
		}
		if y <= x {
			j++
		}
	}
	return postings{list: into[:kept]}
}

func wordindex(n int) {
	const wordsPerDocument = 60
	texts := make([]byte, 0, 5*wordsPerDocument*n)
	ends := make([]int, n+1)
	for d := 1; d <= n; d++ {
		texts = appendWord(texts)
		for range wordsPerDocument - 1 {
			texts = appendWord(append(texts, ' '))
		}
		ends[d] = len(texts)
	}

	type entry struct{ frequency, lastDocument int32 }
	words := newTable()
	var entries []entry
	pairs := make([]pair, 0, wordsPerDocument*n)
	for d := int32(1); d <= int32(n); d++ {
		text := texts[ends[d-1]:ends[d]]
		for i, j := 0, 0; i <= len(text); i = j + 1 {
			for j = i; j < len(text) && text[j] != ' '; {
				j++
			}
			w := words.intern(textKey(text[i:j]))
			if int(w) == len(entries) {
				entries = append(entries, entry{})
			}
			e := &entries[w]
			e.frequency++
			if e.lastDocument != d {
				e.lastDocument = d
				pairs = append(pairs, pair{w, d})
			}
		}
	}
	occurs := group(len(entries), pairs)
	sets := make([]bitset, len(entries))
	for w := range sets {
		if 128*occurs.degree(w) > n {
			sets[w] = newBitset(n + 1)
			for _, d := range occurs.row(w) {
				sets[w].add(int(d))
			}
		}
	}

	lookUp := func() postings {
		var b [16]byte
		if w := words.find(textKey(appendWord(b[:0]))); w >= 0 {
			return postings{occurs.row(int(w)), sets[w]}
		}
		return postings{}
	}
	buffer := make([]int32, n+1)
	found, checksum := 0, 0
	for q := 1; q <= 2*n; q++ {
		hits := intersect(buffer, lookUp(), lookUp())
		if q%2 == 1 {
			hits = intersect(buffer, hits, lookUp())
		}
		found += len(hits.list)
		for _, d := range hits.list {
			checksum += int(d)
		}
	}

	var commonest key
	var most int32
	for w, e := range entries {
		if e.frequency > most || e.frequency == most && words.keys[w].less(commonest) {
			commonest, most = words.keys[w], e.frequency
		}
	}
	fmt.Println("words", len(entries), "commonest", commonest.text(), most)
	fmt.Println("hits", found, "checksum", checksum)
}
