package rt

import (
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/scan"
)

// MaxString is the most bytes that a string may have.
const MaxString = 1 << 30

func checkLength(bytes int64, at Site) {
	if bytes > MaxString {
		Fail(at, "the string would be too long: the limit is "+itoa(MaxString)+" bytes")
	}
}

func validText(s, what string, at Site) string {
	if !utf8.ValidString(s) {
		Fail(at, what+" is not valid UTF-8")
	}
	return s
}

// Concat returns a + b.
func Concat(a, b string, at Site) string {
	checkLength(int64(len(a))+int64(len(b)), at)
	return a + b
}

// Length returns the number of code points.
func Length(s string) (n int64) {
	for ; len(s) >= 8; s = s[8:] {
		n += countRuneStarts(s)
	}
	for i := range len(s) {
		n += Ord(utf8.RuneStart(s[i]))
	}
	return n
}

// Substr returns n code points from the i-th on.
func Substr(s string, i, n int64, at Site) string {
	if from := prefixBytes(s, i-1); from >= 0 {
		if size := prefixBytes(s[from:], n); size >= 0 {
			return s[from : from+size]
		}
	}
	Fail(at, "substr("+String(s).Brief()+", "+itoa(i)+", "+itoa(n)+") is out of range for a string of length "+itoa(Length(s)))
	return ""
}

// prefixBytes returns the length in bytes of the first n code points of s, or -1 if n is negative or s has fewer.
func prefixBytes(s string, n int64) int {
	if n < 0 || n > int64(len(s)) {
		return -1
	}
	offset := 0
	for ; n > 8 && offset+8 <= len(s); offset += 8 {
		n -= countRuneStarts(s[offset:])
	}
	for ; offset < len(s); offset++ {
		if n -= Ord(utf8.RuneStart(s[offset])); n < 0 {
			return offset
		}
	}
	if n > 0 {
		return -1
	}
	return len(s)
}

// countRuneStarts counts the code points that start in the first eight bytes of s.
func countRuneStarts(s string) int64 {
	_ = s[7]
	w := uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 | uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
	return 8 - int64(bits.OnesCount64(w&^(w<<1)&0x8080808080808080))
}

// Chars returns the code points.
func Chars(s string) Seq {
	var chars Seq
	for _, c := range s {
		chars.Push(Char(c))
	}
	return chars.Yield()
}

// Split returns the pieces between the separators.
func Split(s, separator string, at Site) Seq {
	if separator == "" {
		Fail(at, "split with an empty separator; chars gives the characters")
	}
	var pieces Seq
	for piece := range strings.SplitSeq(s, separator) {
		pieces.Push(String(piece))
	}
	return pieces.Yield()
}

// ToInteger parses decimal digits, which may have a sign.
func ToInteger(s string, at Site) int64 {
	if ok, isInteger := scan.IsNumber(s); !ok || !isInteger {
		Fail(at, "tointeger: "+String(s).Brief()+" is not an integer")
	}
	x, err := strconv.ParseInt(s, 10, 64)
	if err != nil {
		Fail(at, "tointeger: "+String(s).Brief()+" is out of range for an integer")
	}
	return x
}

// ToReal parses an integer or a real literal, which may have a sign.
func ToReal(s string, at Site) float64 {
	if ok, _ := scan.IsNumber(s); !ok {
		Fail(at, "toreal: "+String(s).Brief()+" is not a number")
	}
	x, err := strconv.ParseFloat(s, 64)
	if err != nil {
		Fail(at, "toreal: "+String(s).Brief()+" is out of range for a real")
	}
	return Real(x).Real() // never a negative zero
}
