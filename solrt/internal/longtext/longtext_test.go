package longtext

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
	"unsafe"
)

func starts(s string) (offsets []int) {
	for i := range s {
		offsets = append(offsets, i)
	}
	return append(offsets, len(s))
}

func TestEveryPrefixFindsEveryCodePoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, text := range []string{strings.Repeat("a", 200), strings.Repeat("a", 63) + strings.Repeat("😀", 40), strings.Repeat("aé集😀", 30),
		strings.Repeat("a", 127) + "é" + strings.Repeat("a", 70)} {
		whole, offsets := Copy(text[:10], "", text[10:]), starts(text)
		for _, length := range random.Perm(len(offsets)) {
			s := whole[:offsets[length]]
			if Length(s) != length || Count(s) != length || Offset(s, length+1) != -1 || Skip(s, length+1) != -1 {
				t.Fatalf("%q has length %d and count %d, or a code point after its last", s, Length(s), Count(s))
			}
			for i, other := range random.Perm(length + 1) {
				for _, n := range []int{i, other} {
					if Offset(s, n) != offsets[n] || Skip(s, n) != offsets[n] {
						t.Fatalf("code point %d of %q is at %d or %d, want %d", n, s, Offset(s, n), Skip(s, n), offsets[n])
					}
				}
			}
		}
	}
}

func TestAppendingChangesNoEarlierString(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	texts, want := []string{Copy("a")}, []string{"a"}
	for range 1500 {
		i, more := len(texts)-1, strings.Repeat([]string{"", "b", "é", "😀"}[random.IntN(4)], random.IntN(30))
		if random.IntN(20) == 0 {
			i = random.IntN(len(texts))
		}
		texts, want = append(texts, Append(texts[i], more)), append(want, want[i]+more)
		if j := random.IntN(len(texts)); Length(texts[j]) != utf8.RuneCountInString(want[j]) {
			t.Fatalf("%q has length %d", want[j], Length(texts[j]))
		}
	}
	for i, s := range texts {
		if s != want[i] || Length(s) != utf8.RuneCountInString(s) {
			t.Fatalf("got %q of length %d, want %q", s, Length(s), want[i])
		}
	}
}

func TestAppendingCopiesAndCountsLittle(t *testing.T) {
	s, copied := Copy("é"), 0
	for range 100_000 {
		Length(s)
		next := Append(s, "é")
		if unsafe.StringData(next) != unsafe.StringData(s) {
			copied += len(s)
		}
		if marked := int(headerOf(next).marked); marked != len(s)/blockSize {
			t.Fatalf("%d bytes that were counted have %d marks", len(s), marked)
		}
		s = next
	}
	if copied > 4*len(s) {
		t.Errorf("%d bytes were copied to make %d", copied, len(s))
	}
}

// The text is overwritten once it has been counted, so a second scan would give another answer.
func TestCountedTextIsNotScannedAgain(t *testing.T) {
	const n = 10_000
	for _, c := range []string{"a", "é"} {
		s := Copy(strings.Repeat(c, n))
		Length(s)
		copy(headerOf(s).bytes(), strings.Repeat("\x80", len(s)/2))
		if Length(s) != n || Offset(s, n-100) != (n-100)*len(c) {
			t.Errorf("%s: the length is %d, and code point %d is at %d", c, Length(s), n-100, Offset(s, n-100))
		}
	}
}

func BenchmarkAppend(b *testing.B) {
	s := Copy("")
	for b.Loop() {
		if s = Append(s, "word "); len(s) > 1<<20 {
			s = Copy("")
		}
	}
}

func BenchmarkOffset(b *testing.B) {
	const n = 1 << 18
	for _, c := range []struct {
		name, text string
		stride     int
	}{{"ASCII", "a", 7919}, {"moving", "é", 1}, {"jumping", "é", 7919}} {
		b.Run(c.name, func(b *testing.B) {
			s := Copy(strings.Repeat(c.text, n))
			for i := 0; b.Loop(); i = (i + c.stride) % n {
				Offset(s, i)
			}
		})
	}
}

func TestHashDependsOnlyOnTheBytes(t *testing.T) {
	s, seen := Copy(""), map[uint64]bool{}
	for i := range 700 {
		s = Append(s, strings.Repeat("a", 1+i%7))
		if h := Hash(s); seen[h] || h != Hash(Copy(s)) || Hash(s[:len(s)/2]) != Hash(Copy(s[:len(s)/2])) {
			t.Fatalf("the hash of %d bytes repeats, or depends on the buffer", len(s))
		} else {
			seen[h] = true
		}
	}
	if got, want := int(headerOf(s).hashed), len(s)/HashStride*HashStride; got != want {
		t.Errorf("%d bytes need not be hashed again, want %d", got, want)
	}
}
