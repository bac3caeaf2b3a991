package rt

import (
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/sol/sol/solrt/internal/longtext"
	"github.com/sol/sol/solrt/internal/scan"
)

// A string in generated code is a Go string, with one rule: if it has at least minLongText bytes, it was made by package
// longtext, which keeps a header before the bytes. That is what makes appending to it, and counting in it, quick. Own
// makes any other string obey the rule, and every function here that returns a string obeys it.

// MaxString is the most bytes that a string may have.
const MaxString = 1 << 30

const minLongText = 64

// Own returns s in the form that the other functions require.
func Own(s string) string {
	if len(s) < minLongText {
		return s
	}
	return longtext.Copy(s)
}

// String boxes a string of valid UTF-8 that is no longer than [MaxString]. The string may come from anywhere.
func String(s string) Value { return Text(Own(s)) }

// Text boxes a string of generated code. A short one is hashed now, while its bytes are in the CPU cache.
func Text(s string) Value {
	if len(s) >= minLongText {
		return unhashedString(s)
	}
	return unhashedString(s).withTextHash()
}

var emptyStringData byte

func unhashedString(s string) Value {
	p := &emptyStringData
	if s != "" {
		p = unsafe.StringData(s)
	}
	return Value{unsafe.Pointer(p), headlessBit | uint64(len(s))}
}

func checkLength(bytes int64, at Site) {
	if bytes > MaxString {
		Fail(at, "the string would be too long: the limit is "+itoa(MaxString)+" bytes")
	}
}

func validText(s, what string, at Site) string {
	if !utf8.ValidString(s) {
		Fail(at, what+" is not valid UTF-8")
	}
	return Own(s)
}

// asciiText has each ASCII character, so that a string of just one needs no allocation.
var asciiText = func() (all [utf8.RuneSelf]byte) {
	for c := range all {
		all[c] = byte(c)
	}
	return all
}()

// CharText returns the string of one char.
func CharText(c rune) string {
	if uint32(c) < utf8.RuneSelf {
		return unsafe.String(&asciiText[c], 1)
	}
	return string(c)
}

// TextLength returns the number of code points.
func TextLength(s string) int64 {
	if len(s) < minLongText {
		return int64(longtext.Count(s))
	}
	return int64(longtext.Length(s))
}

// TextSlice returns n code points from the i-th on.
func TextSlice(s string, i, n int64, at Site) string {
	from := -1
	switch {
	case uint64(i-1) > uint64(len(s)) || uint64(n) > uint64(len(s)):
	case len(s) < minLongText:
		from = longtext.Skip(s, int(i-1))
	default:
		from = longtext.Offset(s, int(i-1))
	}
	if from >= 0 {
		if size := longtext.Skip(s[from:], int(n)); from == 0 && size >= 0 {
			return s[:size] // a prefix has the same header
		} else if size >= 0 {
			return Own(s[from : from+size])
		}
	}
	Fail(at, "substr("+unhashedString(s).Brief()+", "+itoa(i)+", "+itoa(n)+") is out of range for a string of length "+itoa(TextLength(s)))
	return ""
}

// Chars returns the code points.
func Chars(s string) Seq {
	b := newSeq(layoutFor(Char(0)), longtext.Count(s))
	words := unsafe.Slice((*int64)(b.data), b.capacity)
	for _, c := range s {
		words[b.length] = int64(c)
		b.length++
	}
	return Seq{&b.seqHead}.Yield()
}

// Split returns the pieces between the separators.
func Split(s, separator string, at Site) Seq {
	checkSeparator(separator, at)
	pieces := Seq{&newSeq(itemsLayout, strings.Count(s, separator)+1).seqHead}
	for piece := range strings.SplitSeq(s, separator) {
		pieces.Push(unhashedString(Own(piece)))
	}
	return pieces.Yield()
}

// SplitSymbols is Split, and gives the pieces as symbols.
func (m *Machine) SplitSymbols(s, separator string, at Site) Seq {
	checkSeparator(separator, at)
	pieces := Seq{&newSeq(layoutFor(Int(0)), strings.Count(s, separator)+1).seqHead}
	for piece := range strings.SplitSeq(s, separator) {
		pieces.Push(Int(m.Symbol(Own(piece))))
	}
	return pieces.Yield()
}

func checkSeparator(separator string, at Site) {
	if separator == "" {
		Fail(at, "split with an empty separator; chars gives the characters")
	}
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
