package interp

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/ir"
)

// escapes maps the letter after a backslash to the char that it stands for.
var escapes = map[rune]rune{'n': '\n', 't': '\t', 'r': '\r', '0': 0, '\\': '\\', '"': '"', '\'': '\''}

var brackets = map[ir.Kind][2]string{
	ir.Set: {"{", "}"}, ir.Seq: {"<<", ">>"}, ir.Tuple: {"[", "]"}, ir.Array: {"[", "]"},
}

// bare is the text of a value that is a whole argument of write.
func bare(v value) string {
	switch v.kind {
	case ir.Char:
		return string(rune(v.n))
	case ir.String:
		return v.text
	}
	return literal(v)
}

// literal is the text of a value inside another.
func literal(v value) string {
	switch v.kind {
	case ir.Boolean:
		return strconv.FormatBool(v.isTrue())
	case ir.Integer:
		return strconv.FormatInt(v.n, 10)
	case ir.Real:
		return shortest(v.f)
	case ir.Char:
		return quoted(bare(v), "'")
	case ir.String:
		return quoted(v.text, `"`)
	}
	var b strings.Builder
	b.WriteString(brackets[v.kind][0])
	for i, p := range v.parts {
		if i > 0 {
			b.WriteString(",")
		}
		b.WriteString(" " + literal(p))
	}
	return b.String() + " " + brackets[v.kind][1]
}

var escaper = strings.NewReplacer("\n", `\n`, "\t", `\t`, "\r", `\r`, "\x00", `\0`, `\`, `\\`)

func quoted(s, quote string) string {
	return quote + strings.ReplaceAll(escaper.Replace(s), quote, `\`+quote) + quote
}

func shortest(f float64) string {
	if size := math.Abs(f); size >= 1e16 || size != 0 && size < 1e-4 {
		return strconv.FormatFloat(f, 'e', -1, 64)
	}
	s := strconv.FormatFloat(f, 'f', -1, 64)
	if !strings.Contains(s, ".") {
		s += ".0"
	}
	return s
}

func (m *machine) fixed(v value, decimals int64) string {
	m.require(v.isNumber() && decimals >= 0, "cannot print with these decimals")
	m.afford(decimals <= maxSize, "size")
	if v.kind == ir.Integer {
		return strings.TrimSuffix(literal(v)+"."+strings.Repeat("0", int(decimals)), ".")
	}
	s := strconv.FormatFloat(v.f, 'f', int(decimals), 64)
	if strings.Trim(s, "-0.") == "" {
		return strings.TrimPrefix(s, "-")
	}
	return s
}

func (m *machine) write(s *ir.Write) {
	f := m.files[m.eval(s.File).n]
	type evaluated struct{ value, width, decimals value }
	items := make([]evaluated, len(s.Items))
	for i, item := range s.Items {
		items[i].value = m.eval(item.Value)
		if item.Width != nil {
			items[i].width = m.eval(item.Width)
		}
		if item.Decimals != nil {
			items[i].decimals = m.eval(item.Decimals)
		}
	}

	m.pos = s.Pos
	m.require(f.mode == writing, "the file is not open for writing")
	var line strings.Builder
	for i, item := range items {
		shown := bare(item.value)
		if s.Items[i].Decimals != nil {
			shown = m.fixed(item.value, item.decimals.n)
		}
		m.afford(item.width.n <= maxSize, "size")
		if length := int64(utf8.RuneCountInString(shown)); item.width.n > length {
			line.WriteString(strings.Repeat(" ", int(item.width.n-length)))
		}
		line.WriteString(shown)
	}
	if s.Newline {
		line.WriteString("\n")
	}
	m.spend(2 * line.Len())
	f.written = append(f.written, line.String()...)
	m.afford(len(f.written) <= maxOutput, "output")
	if f.path != "" {
		m.spend(len(f.written) / 16)
		m.disk[f.path] = string(f.written)
	}
}
