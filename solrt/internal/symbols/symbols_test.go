package symbols

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"unsafe"

	"github.com/sol/sol/solrt/internal/longtext"
)

// nearlyEqual returns strings of every length around those of a word and an entry, which differ in one byte.
func nearlyEqual() (texts []string) {
	for n := range maxShort + 4 {
		texts = append(texts, strings.Repeat("\x00", n))
		for i := range n {
			for _, c := range []string{"\x00", "b", "\xff"} {
				texts = append(texts, strings.Repeat("a", i)+c+strings.Repeat("a", n-i-1))
			}
		}
	}
	return texts
}

func TestEveryByteCounts(t *testing.T) {
	table, texts := New(64), nearlyEqual()
	numbers := map[string]int{"": 0}
	for _, s := range texts {
		if _, had := numbers[s]; !had {
			if numbers[s] = len(numbers); table.Find(s) != -1 {
				t.Fatalf("%q is found before it has a number", s)
			}
		}
		if got := table.Intern(s); got != numbers[s] || table.Text(got) != s {
			t.Fatalf("%q gets %d, which is %q, want %d", s, got, table.Text(got), numbers[s])
		}
	}
	for _, a := range texts {
		for _, b := range texts {
			if got := table.Compare(table.Find(a), table.Find(b)); got != strings.Compare(a, b) {
				t.Fatalf("%q and %q compare as %d", a, b, got)
			}
		}
	}
}

func TestOnlyShortStringsAreCopied(t *testing.T) {
	table, line := New(64), strings.Repeat("a", 100)
	for _, n := range []int{1, maxShort, maxShort + 1, 63, 64, 100} {
		if kept := unsafe.StringData(table.Text(table.Intern(line[:n]))) == unsafe.StringData(line); kept != (n >= 64) {
			t.Errorf("a string of %d bytes is kept: %v", n, kept)
		}
	}
}

func TestSweepsAgreeWithModel(t *testing.T) {
	random, table := rand.New(rand.NewPCG(1, 2)), New(64)
	type symbol struct {
		number     int
		text, read string // read is what Text returned, which must outlive the number
	}
	var live, gone []symbol
	most, rebuilt, deleted := 0, false, false
	for range 300 {
		for range []int{1, 20, 600}[random.IntN(3)] {
			text := strings.Repeat("x", 9*random.IntN(3)) + strconv.Itoa(random.IntN(3000))
			if table.Find(text) < 0 {
				number := table.Intern(text)
				live = append(live, symbol{number, text, table.Text(number)})
			}
		}
		most = max(most, len(live))
		since, keptOneIn := random.IntN(len(live)+1), 1+random.IntN(4)
		kept, before := live[:since], len(gone)
		for _, s := range live[since:] {
			if random.IntN(keptOneIn) == 0 {
				table.Mark(s.number)
				kept = append(kept, s)
			} else {
				gone = append(gone, s)
			}
		}
		table.Sweep(since)
		live = kept
		if freed := len(gone) - before; freed > 0 {
			rebuilt, deleted = rebuilt || freed > table.size/8, deleted || freed <= table.size/8
		}
		if broken := table.Check(); broken != "" || table.Len() != len(live) || table.size != most+1 || table.Find("") != 0 {
			t.Fatalf("%d symbols take %d numbers, want %d and %d: %s", table.Len(), table.size, len(live), most+1, broken)
		}
		for _, s := range live {
			if table.Find(s.text) != s.number || table.Text(s.number) != s.text {
				t.Fatalf("%q has lost its number", s.text)
			}
		}
		for _, s := range gone[before:] {
			if table.Find(s.text) != -1 || table.Text(s.number) != "" && len(s.text) > maxShort {
				t.Fatalf("%q is still in the table", s.text)
			}
		}
	}
	for _, s := range gone {
		if s.read != s.text {
			t.Fatalf("%q has become %q", s.text, s.read)
		}
	}
	if !rebuilt || !deleted {
		t.Errorf("the index was rebuilt: %v, and deleted from: %v", rebuilt, deleted)
	}
}

func benchmarkWords(prefix string) []string {
	words := make([]string, 1<<16)
	for i := range words {
		words[i] = prefix + strconv.Itoa(i)
	}
	return words
}

func BenchmarkIntern(b *testing.B) {
	for name, prefix := range map[string]string{"short": "w", "long": "a prefix of some length "} {
		b.Run(name, func(b *testing.B) {
			table, words := New(64), benchmarkWords(prefix)
			for i := 0; b.Loop(); i++ {
				table.Intern(words[i%len(words)])
			}
		})
	}
}

func BenchmarkInternAndSweep(b *testing.B) {
	table, words := New(64), benchmarkWords("w")
	for i := 0; b.Loop(); i++ {
		if table.Intern(words[i%len(words)]); table.Len() == 1<<14 {
			table.Sweep(0)
		}
	}
}

func TestLongStringsWeighMore(t *testing.T) {
	table := New(64)
	table.Mark(table.Intern(longtext.Copy(strings.Repeat("a", 10*bytesPerWeight))))
	table.Intern(longtext.Copy(strings.Repeat("b", 20*bytesPerWeight)))
	before := table.Weight()
	if table.Sweep(0); before != 32 || table.Weight() != 11 {
		t.Errorf("the weight goes from %d to %d, want 32 to 11", before, table.Weight())
	}
}
