// A spelling corrector: candidates from a trie by their first letters, ranked by a memoised edit distance.

package main

import "fmt"

const letters = "etaoinsrhl"

type trieEdge struct {
	parent int
	letter rune
}

type trieNode struct {
	words int
	final bool
}

type trie struct {
	nodes []trieNode
	child map[trieEdge]int
}

func letter() string {
	i := random(len(letters))
	return letters[i : i+1]
}

func (t *trie) add(w string) {
	at := 0
	for _, c := range w {
		next, ok := t.child[trieEdge{at, c}]
		if !ok {
			next = len(t.nodes)
			t.nodes = append(t.nodes, trieNode{})
			t.child[trieEdge{at, c}] = next
		}
		at = next
		t.nodes[at].words++
	}
	t.nodes[at].final = true
}

func (t *trie) wordsBelow(at int, prefix string) []string {
	var words []string
	if t.nodes[at].final {
		words = append(words, prefix)
	}
	for _, c := range letters {
		if next, ok := t.child[trieEdge{at, c}]; ok {
			words = append(words, t.wordsBelow(next, prefix+string(c))...)
		}
	}
	return words
}

// candidates returns the words that share the shortest prefix of w that leaves at most a dozen,
// or the longest there is.
func (t *trie) candidates(w string) []string {
	at, length := 0, 0
	for _, c := range w {
		next, ok := t.child[trieEdge{at, c}]
		if !ok {
			break
		}
		at = next
		length++
		if t.nodes[at].words <= 12 {
			break
		}
	}
	return t.wordsBelow(at, w[:length])
}

func distance(a, b []rune) int {
	memo := map[[2]int]int{}
	var d func(i, j int) int
	d = func(i, j int) int {
		if i == 0 || j == 0 {
			return i + j
		}
		cost, ok := memo[[2]int{i, j}]
		if ok {
			return cost
		}
		if a[i-1] == b[j-1] {
			cost = d(i-1, j-1)
		} else {
			cost = 1 + min(d(i-1, j-1), d(i-1, j), d(i, j-1))
		}
		memo[[2]int{i, j}] = cost
		return cost
	}
	return d(len(a), len(b))
}

func misspell(w string) string {
	at := 3 + random(len(w)-3)
	return w[:at] + letter() + w[at+1:]
}

func spell(n int) {
	t := trie{nodes: []trieNode{{}}, child: map[trieEdge]int{}}
	var dictionary []string
	for range 5 * n {
		w := ""
		for range 6 + random(7) {
			w += letter()
		}
		dictionary = append(dictionary, w)
		t.add(w)
	}

	compared, restored, checksum := 0, 0, 0
	for range n {
		w := pick(dictionary)
		typed := misspell(w)
		best, least := "", 0
		for i, c := range t.candidates(typed) {
			compared++
			if cost := distance([]rune(typed), []rune(c)); i == 0 || cost < least || cost == least && c < best {
				best, least = c, cost
			}
		}
		checksum += least
		if best == w {
			restored++
		}
	}
	fmt.Println("nodes", len(t.nodes), "compared", compared, "restored", restored, "checksum", checksum)
}
