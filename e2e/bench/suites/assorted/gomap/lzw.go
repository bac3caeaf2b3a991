// LZW compression and expansion of generated texts, with a dictionary of strings.

package main

import (
	"fmt"
	"strings"
)

const tableSize = 4096

func compress(text string) []int {
	code := map[string]int{}
	for i := 1; i <= 127; i++ {
		code[string(rune(i))] = i
	}
	var codes []int
	start := 0
	for i := range len(text) {
		longer := text[start : i+1]
		if _, ok := code[longer]; !ok {
			codes = append(codes, code[text[start:i]])
			if len(code) < tableSize {
				code[longer] = len(code) + 1
			}
			start = i
		}
	}
	return append(codes, code[text[start:]])
}

func expand(codes []int) string {
	var table []string
	for i := 1; i <= 127; i++ {
		table = append(table, string(rune(i)))
	}
	var text strings.Builder
	w := table[codes[0]-1]
	text.WriteString(w)
	for _, k := range codes[1:] {
		var entry string
		if k <= len(table) {
			entry = table[k-1]
		} else {
			entry = w + w[:1]
		}
		text.WriteString(entry)
		if len(table) < tableSize {
			table = append(table, w+entry[:1])
		}
		w = entry
	}
	return text.String()
}

func lzw(n int) {
	const wordsPerText = 3000
	vocabulary := make([]string, 500)
	for i := range vocabulary {
		for range 2 + random(7) {
			vocabulary[i] += string(rune('a' + random(26)))
		}
	}

	characters, emitted, intact, checksum := 0, 0, 0, 0
	for range n {
		var b strings.Builder
		for range wordsPerText {
			b.WriteString(vocabulary[random(1+random(len(vocabulary)))])
			b.WriteByte(' ')
		}
		text := b.String()
		codes := compress(text)
		characters += len(text)
		emitted += len(codes)
		for _, k := range codes {
			checksum += k
		}
		if expand(codes) == text {
			intact++
		}
	}
	fmt.Println("characters", characters, "codes", emitted, "intact", intact, "checksum", checksum)
}
