// Package textio holds what the runtime's text files and data files share: decoding, limits, the printed forms of
// numbers and quoted text, and the wording of the system's errors.
package textio

import (
	"bytes"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	// MaxItem is the most bytes that a word, a line or a row of input may have.
	MaxItem = 64 << 20
	// MaxItemText is MaxItem for a message.
	MaxItemText = "64 MiB"
	// MaxNesting is how deep brackets in input may nest.
	MaxNesting = 10_000

	// Mark is the byte-order mark in UTF-8.
	Mark = "\uFEFF"
	// sniffSize is how many bytes at the start of a text decide its encoding.
	sniffSize = 1024
)

var (
	errLegacy  = errors.New("the text is not UTF-8: its encoding seems to be a legacy code page, such as Shift_JIS or Windows-1252 (Latin-1); save it as UTF-8")
	errDamaged = errors.New("the text seems to be UTF-16, but is damaged here; save it as UTF-8")
	errUTF32   = errors.New("the text's encoding is UTF-32; save it as UTF-8")
)

type encoding uint8

const (
	undecided encoding = iota
	plain
	littleEndian
	bigEndian
)

// A Decoder reads UTF-8 or UTF-16 as valid UTF-8 with no byte-order mark. It hands out all that
// precedes a bad byte before the error, and waits for its source only when it has nothing to hand out.
type Decoder struct {
	source   io.Reader
	encoding encoding
	store    []byte
	raw      []byte // read but not decoded
	ready    []byte // decoded but not handed out
	wide     []byte // backs ready for UTF-16
	ended    error  // from the source
	err      error
}

// NewDecoder returns a decoder of source.
func NewDecoder(source io.Reader) *Decoder {
	return &Decoder{source: source, store: make([]byte, 32<<10)}
}

// Read may split a code point between calls.
func (d *Decoder) Read(p []byte) (int, error) {
	for len(d.ready) == 0 {
		if d.err != nil {
			return 0, d.err
		}
		d.fill()
		d.decode()
	}
	n := copy(p, d.ready)
	d.ready = d.ready[n:]
	return n, nil
}

func (d *Decoder) fill() {
	kept := copy(d.store, d.raw)
	n, err := io.ReadAtLeast(d.source, d.store[kept:], 1)
	d.raw, d.ended = d.store[:kept+n], err
}

func (d *Decoder) decode() {
	if d.encoding == undecided {
		if d.ended == nil && beginsMark(d.raw) {
			return
		}
		if bytes.HasPrefix(d.raw, []byte("\xFF\xFE\x00\x00")) || bytes.HasPrefix(d.raw, []byte("\x00\x00\xFE\xFF")) {
			d.err = errUTF32
			return
		}
		var markSize int
		d.encoding, markSize = sniff(d.raw)
		d.raw = d.raw[markSize:]
	}
	bad, unfinished := errLegacy, false
	if d.encoding == plain {
		n := validPrefix(d.raw)
		d.ready, d.raw = d.raw[:n], d.raw[n:]
		unfinished = !utf8.FullRune(d.raw)
	} else {
		d.convert()
		bad, unfinished = errDamaged, len(d.raw) < 4
	}
	if d.err = d.ended; len(d.raw) > 0 && (!unfinished || d.ended == io.EOF) {
		d.err = bad
	}
}

// beginsMark reports whether more bytes must be seen to tell the encoding.
func beginsMark(b []byte) bool {
	switch string(b) {
	case "\x00", "\xFE", "\xFF", Mark[:1], Mark[:2]:
		return true
	}
	return false
}

// sniff tells the encoding from the start of a text. Without a mark, the sign of UTF-16 is the zero
// half of ASCII characters: in some units if the text is not UTF-8, and otherwise in most, with line ends to match.
func sniff(b []byte) (e encoding, markSize int) {
	switch b = b[:min(len(b), sniffSize)]; {
	case bytes.HasPrefix(b, []byte(Mark)):
		return plain, len(Mark)
	case bytes.HasPrefix(b, []byte("\xFF\xFE")):
		return littleEndian, 2
	case bytes.HasPrefix(b, []byte("\xFE\xFF")):
		return bigEndian, 2
	}
	var little, big int
	for i := 0; i+1 < len(b); i += 2 {
		if b[i+1] == 0 && isASCIIText(b[i]) {
			little++
		} else if b[i] == 0 && isASCIIText(b[i+1]) {
			big++
		}
	}
	e, lineEnd := bigEndian, "\x00\n"
	if little > big {
		e, lineEnd = littleEndian, "\n\x00"
	}
	most, isUTF8 := max(little, big), !utf8.FullRune(b[validPrefix(b):])
	if most == 0 || isUTF8 && (most <= len(b)/4 || !isInUnits(b, lineEnd)) {
		return plain, 0
	}
	return e, 0
}

// isInUnits reports whether b divides into units of two bytes, and most of its line feeds are in the unit lineEnd.
// UTF-8 that merely has NULs in it rarely does.
func isInUnits(b []byte, lineEnd string) bool {
	whole := 0
	for i := 0; i+1 < len(b); i += 2 {
		if string(b[i:i+2]) == lineEnd {
			whole++
		}
	}
	// Not all need be, since a character such as U+4E0A has the byte of a line feed as one half.
	return len(b)%2 == 0 && 2*whole >= bytes.Count(b, []byte("\n"))
}

func isASCIIText(c byte) bool { return ' ' <= c && c <= '~' || c == '\n' || c == '\r' || c == '\t' }

// NeedsMark reports whether UTF-8 text that starts so could be misread without a byte-order mark.
func NeedsMark(start []byte) bool {
	return bytes.HasPrefix(start, []byte(Mark)) || bytes.IndexByte(start[:min(len(start), sniffSize)], 0) >= 0
}

// validPrefix returns how many bytes at the start of b are whole, valid code points.
func validPrefix(b []byte) int {
	n := max(0, len(b)-utf8.UTFMax)
	for i := 1; i < utf8.UTFMax && n > 0 && !utf8.RuneStart(b[n]); i++ {
		n--
	}
	if !utf8.Valid(b[:n]) {
		n = 0
	}
	for {
		r, size := utf8.DecodeRune(b[n:])
		if r == utf8.RuneError && size <= 1 {
			return n
		}
		n += size
	}
}

// convert decodes UTF-16 as far as it is whole and valid.
func (d *Decoder) convert() {
	d.wide = d.wide[:0]
	for len(d.raw) >= 2 {
		r, size := d.unit(0), 2
		if utf16.IsSurrogate(r) {
			if len(d.raw) < 4 {
				break
			}
			if r, size = utf16.DecodeRune(r, d.unit(2)), 4; r == utf8.RuneError {
				break
			}
		}
		d.wide, d.raw = utf8.AppendRune(d.wide, r), d.raw[size:]
	}
	d.ready = d.wide
}

func (d *Decoder) unit(i int) rune {
	if d.encoding == bigEndian {
		return rune(d.raw[i])<<8 | rune(d.raw[i+1])
	}
	return rune(d.raw[i+1])<<8 | rune(d.raw[i])
}
