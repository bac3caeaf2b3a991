package rt

import (
	"strconv"
	"unsafe"

	"github.com/sol/sol/solrt/internal/longtext"
)

// Short strings are joined in a small buffer of the machine's, one after another, so that few need an allocation. A
// string that ends where the buffer's free room begins is appended to where it lies. The buffer is small, since any one
// of its strings keeps all of it from being freed.
const shortTextBytes = 256

// beginText returns the buffer with a at its end, and room for that many more bytes.
func (m *Machine) beginText(a string, more int) []byte {
	buffer := m.shortText
	if start := len(buffer) - len(a); start >= 0 && len(buffer)+more <= cap(buffer) && a != "" && unsafe.StringData(a) == &buffer[start] {
		return buffer
	}
	if len(buffer)+len(a)+more > cap(buffer) {
		buffer = make([]byte, 0, shortTextBytes)
	}
	return append(buffer, a...)
}

// endText returns the last n bytes of the buffer, and keeps the rest of its room.
func (m *Machine) endText(buffer []byte, n int) string {
	m.shortText = buffer
	return unsafe.String(&buffer[len(buffer)-n], n)
}

// Join returns a + b.
func (m *Machine) Join(a, b string, at Site) string {
	if len(a)+len(b) >= minLongText || a == "" || b == "" {
		return join(a, b, at)
	}
	buffer := m.beginText(a, len(b))
	if len(b) == 1 {
		return m.endText(append(buffer, b[0]), len(a)+1)
	}
	return m.endText(append(buffer, b...), len(a)+len(b))
}

// JoinInt returns a + str(x).
func (m *Machine) JoinInt(a string, x int64, at Site) string {
	const maxDigits = 20
	if len(a)+maxDigits >= minLongText {
		return join(a, itoa(x), at)
	}
	buffer := m.beginText(a, maxDigits)
	joined := strconv.AppendInt(buffer, x, 10)
	return m.endText(joined, len(a)+len(joined)-len(buffer))
}

func join(a, b string, at Site) string {
	checkLength(int64(len(a))+int64(len(b)), at)
	switch {
	case len(a)+len(b) < minLongText || a == "" || b == "":
		return a + b
	case len(a) < minLongText:
		return longtext.Copy(a, b)
	}
	return longtext.Append(a, b)
}
