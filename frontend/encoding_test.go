package frontend_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/frontend"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "// 集合の例\nprogram p;\nvar 和 : string;\nbegin\n  和 ← \"𝒮一\"\nend.\n"
	want := lower(t, clean)
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for name, src := range map[string]string{
		"mark":                "\uFEFF" + clean,
		"CRLF":                crlf,
		"CR":                  strings.ReplaceAll(clean, "\n", "\r"),
		"mixed":               strings.Replace(strings.Replace(clean, ";\n", ";\r", 1), ";\n", ";\r\n", 1),
		"UTF-16LE":            inUTF16(binary.LittleEndian, "\uFEFF"+crlf),
		"UTF-16BE":            inUTF16(binary.BigEndian, "\uFEFF"+clean),
		"UTF-16LE, with none": inUTF16(binary.LittleEndian, clean),
		"UTF-16BE, with none": inUTF16(binary.BigEndian, crlf),
	} {
		if diff := cmp.Diff(want, lower(t, src)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestUnreadableEncodings(t *testing.T) {
	for src, cause := range map[string]string{
		"program p;\r\n// caf\xe9\r\nbegin end.":                              "legacy code page",
		"program p;\n// caf\x8fW\x8d\x87\nbegin end.":                         "legacy code page",
		inUTF16(binary.LittleEndian, "\uFEFFprogram p;\n// caf") + "\x00\xd8": "UTF-16",
	} {
		_, got := frontend.Compile("p.sol", []byte(src))
		if len(got) != 1 || got[0].Line != 2 || got[0].Col != 7 || !strings.Contains(got[0].Message, cause) || got[0].Hint != "save it as UTF-8" {
			t.Errorf("%q: got %+v", src, got)
		}
	}
}
