// A trigram language model with back-off: tokenise generated sentences, count, and score new ones.

package main

import (
	"fmt"
	"math"
	"strings"
)

var syllables = []string{"ka", "to", "mi", "ra", "su", "ne", "lo", "vi", "da", "pe", "shu", "gon"}

func word(k int) string {
	w := ""
	for {
		w += syllables[k%len(syllables)]
		if k /= len(syllables); k == 0 {
			return w
		}
	}
}

// sentence returns a sentence in which most words depend on the one before.
func sentence() string {
	var text strings.Builder
	text.WriteString("The")
	k := 0
	for range 5 + random(15) {
		if random(4) == 0 {
			k = random(1 + random(5000))
		} else {
			k = (7*k + random(4)) % 5000
		}
		if random(8) == 0 {
			text.WriteByte(',')
		}
		text.WriteByte(' ')
		text.WriteString(word(k))
	}
	text.WriteByte('.')
	return text.String()
}

func tokens(text string) []string {
	words := []string{"<s>", "<s>"}
	var w []byte
	for _, c := range []byte(text) {
		if 'A' <= c && c <= 'Z' {
			c += 32
		}
		if 'a' <= c && c <= 'z' {
			w = append(w, c)
		} else if len(w) > 0 {
			words = append(words, string(w))
			w = w[:0]
		}
	}
	return append(words, "</s>")
}

func ngram(n int) {
	unigram := map[string]int{}
	bigram := map[[2]string]int{}
	trigram := map[[3]string]int{}
	total := 0
	for range n {
		s := tokens(sentence())
		for i := 1; i < len(s); i++ {
			total++
			unigram[s[i]]++
			bigram[[2]string{s[i-1], s[i]}]++
			if i > 1 {
				trigram[[3]string{s[i-2], s[i-1], s[i]}]++
			}
		}
	}

	score := func(a, b, c string) float64 {
		if count, ok := trigram[[3]string{a, b, c}]; ok {
			return float64(count) / float64(bigram[[2]string{a, b}])
		}
		if count, ok := bigram[[2]string{b, c}]; ok {
			return 0.4 * float64(count) / float64(unigram[b])
		}
		return 0.16 * float64(max(unigram[c], 1)) / float64(total)
	}
	scored, surprise := 0, 0.0
	for range n / 2 {
		s := tokens(sentence())
		for i := 2; i < len(s); i++ {
			surprise -= math.Log(score(s[i-2], s[i-1], s[i]))
			scored++
		}
	}
	fmt.Println("words", len(unigram), "bigrams", len(bigram), "trigrams", len(trigram))
	fmt.Printf("scored %d perplexity %.4f\n", scored, math.Exp(surprise/float64(scored)))
}
