package ir

import (
	"fmt"
	"strings"
)

var viewNames = []string{
	Image: "image", Images: "images", ImageOf: "imageof", Pairs: "pairs", Groups: "groups", Sources: "sources",
	PairCount: "paircount", HasPair: "haspair",
}

var mapOpNames = []string{Define: "define", Include: "include", Exclude: "exclude"}

var consumerNames = []string{
	IntoSet: "set", IntoSeq: "seq", Exists: "exists", Sum: "sum", Product: "product", Reduce: "reduce",
	Count: "count", IntoUnion: "union", Least: "least", Greatest: "greatest",
}

func nameIn[T ~uint8](names []string, x T) string {
	if int(x) >= len(names) || names[x] == "" {
		panic(fmt.Sprintf("ir: the printer does not know %T(%d)", x, uint8(x)))
	}
	return names[x]
}

// maxTypeText is where the text of a type is cut short: shared parts can make it exponentially long.
const maxTypeText = 400

// String returns the type's name if it has one, and otherwise its structure.
func (t *Type) String() string {
	var b strings.Builder
	t.write(&b)
	return b.String()
}

func (t *Type) write(b *strings.Builder) {
	switch {
	case t == nil:
		b.WriteString("nothing")
	case b.Len() > maxTypeText:
		b.WriteString("…")
	case t.Name != "":
		b.WriteString(t.Name)
	case t.Kind == Tuple:
		b.WriteString("[")
		for i, f := range t.Fields {
			if i > 0 {
				b.WriteString(", ")
			}
			if f.Name != "" {
				b.WriteString(f.Name + ": ")
			}
			f.Type.write(b)
		}
		b.WriteString("]")
	case t.Kind == Array:
		format := "array %d ~ %d of "
		if t.Index == Char {
			format = "array %q ~ %q of "
		}
		fmt.Fprintf(b, format, t.Lo, t.Hi)
		t.Elem.write(b)
	case t.Kind == Set || t.Kind == Seq:
		b.WriteString(t.Kind.String() + " of ")
		t.Elem.write(b)
	default:
		b.WriteString(t.Kind.String())
	}
}
