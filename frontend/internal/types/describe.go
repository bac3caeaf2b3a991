package types

import (
	"fmt"
	"strings"

	"github.com/sol/sol/frontend/internal/source"
	"github.com/sol/sol/ir"
)

// maxDescription keeps a message readable, and the work bounded, whatever the type.
const maxDescription = 160

var kindWords = [...]string{
	ir.Boolean: "boolean", ir.Integer: "integer", ir.Real: "real", ir.Char: "char", ir.String: "string",
	ir.Tuple: "tuple", ir.Set: "set", ir.Array: "indexedset", ir.Seq: "sequence", ir.Any: "anytype", ir.File: "file",
}

// KindName returns SOL's word for a kind, as the routine kind gives it.
func KindName(k ir.Kind) string { return kindWords[k] }

// Describe spells t as source text does, using the names of named types.
func Describe(t *ir.Type) string {
	var b strings.Builder
	describe(&b, t)
	return source.Shorten(b.String(), maxDescription)
}

func describe(b *strings.Builder, t *ir.Type) {
	switch {
	case b.Len() > 4*maxDescription:
	case t == Invalid:
		b.WriteString("unknown")
	case t.Name != "":
		b.WriteString(t.Name)
	case t.Kind == ir.Set:
		b.WriteString("setof ")
		describe(b, t.Elem)
	case t.Kind == ir.Seq:
		b.WriteString("seqof ")
		describe(b, t.Elem)
	case t.Kind == ir.Array:
		format := "indexedset (%d ~ %d) of "
		if t.Index == ir.Char {
			format = "indexedset (%q ~ %q) of "
		}
		fmt.Fprintf(b, format, t.Lo, t.Hi)
		describe(b, t.Elem)
	case t.Kind == ir.Tuple:
		b.WriteString("tupleof [")
		for i, f := range t.Fields {
			if i > 0 {
				b.WriteString("; ")
			}
			if f.Name != "" {
				b.WriteString(f.Name + " : ")
			}
			describe(b, f.Type)
		}
		b.WriteString("]")
	default:
		b.WriteString(kindWords[t.Kind])
	}
}
