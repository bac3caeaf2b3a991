package repr

import (
	"slices"

	"github.com/sol/sol/ir"
)

// A Note tells the author how the variable that is declared at a place is represented.
type Note struct {
	Pos  ir.Pos
	Text string
}

// Notes describes the variables whose representation is worth knowing, since another declaration could change it.
func (a *Analysis) Notes() (notes []Note) {
	vars := slices.Clone(a.program.Globals)
	for _, r := range append(slices.Clip(a.program.Routines), a.program.Main) {
		vars = append(append(vars, r.Params...), r.Locals...)
	}
	for _, v := range vars {
		if text := a.note(v); text != "" && !v.Synthetic {
			notes = append(notes, Note{v.Pos, text})
		}
	}
	return notes
}

func (a *Analysis) note(v *ir.Var) string {
	switch t := v.Type; {
	case a.IsBoxed(v):
		return v.Name + " is held as a pointer, so no field is copied when it enters or leaves a collection"
	case v.Kind == ir.Param || v.Kind == ir.RefParam: // it would repeat the note on the argument
	case t.Kind == ir.Set && MayPack(t.Elem):
		return "the tuples in " + v.Name + " are stored flat, each in one word if its fields are small"
	case (t.Kind == ir.Set || t.Kind == ir.Seq) && IsFlat(t.Elem):
		return "the tuples in " + v.Name + " are stored flat, with no allocation for each"
	}
	return ""
}
