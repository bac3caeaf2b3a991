package interp

import (
	"slices"

	"github.com/sol/sol/ir"
)

// The columns of a relation's triples.
const (
	labelColumn = iota
	sourceColumn
	imageColumn
)

// A relation is a map or a family of maps. An unlabelled map has the zero value for its one label.
type relation struct {
	triples value
	sets    map[int]place // by column: the set that its values belong to
}

func (m *machine) tie(decl *ir.Map) *relation {
	r := &relation{triples: set(nil), sets: map[int]place{
		sourceColumn: m.frame.variable(decl.Domain),
		imageColumn:  m.frame.variable(decl.Range),
	}}
	if decl.Labels != nil {
		r.sets[labelColumn] = m.frame.variable(decl.Labels)
	}
	for _, p := range r.sets {
		if !slices.Contains(p.cell.ties, r) {
			p.cell.ties = append(p.cell.ties, r)
		}
	}
	return r
}

func (r *relation) untie() {
	for _, p := range r.sets {
		p.cell.ties = slices.DeleteFunc(p.cell.ties, func(other *relation) bool { return other == r })
	}
}

// prune drops the triples that mention something no longer in its set.
func (m *machine) prune(r *relation) {
	m.spend(4 * int(r.triples.size))
	for column, p := range r.sets {
		members := m.load(p)
		r.triples = r.triples.filter(func(t value) bool { return members.has(t.parts[column]) })
	}
}

// admit adds elements to the set of a column. Nothing leaves a set, so no map needs pruning.
func (m *machine) admit(r *relation, column int, elems ...value) {
	if p, ok := r.sets[column]; ok {
		old := m.load(p)
		m.spend(int(old.size))
		p.cell.value = m.replaced(p.cell.value, p.path, union(old, set(elems)))
	}
}

// change removes the triples that drop accepts, and then adds others with their ends.
func (m *machine) change(r *relation, drop func(t []value) bool, added []value) {
	m.spend(int(r.triples.size) + 10*len(added))
	r.triples = union(r.triples.filter(func(t value) bool { return !drop(t.parts) }), set(added))
	for column := range r.sets {
		m.admit(r, column, project(added, column)...)
	}
}

func project(tuples []value, column int) []value {
	var parts []value
	for _, t := range tuples {
		parts = append(parts, t.parts[column])
	}
	return parts
}

func (m *machine) label(ref ir.MapRef) value {
	if ref.Label == nil {
		return value{}
	}
	return m.eval(ref.Label)
}

func isFamily(ref ir.MapRef) bool { return ref.Map.Labels != nil && ref.Label == nil }

func (m *machine) mapUpdate(s *ir.MapUpdate) {
	label, key, images := m.label(s.MapRef), m.eval(s.Key), m.eval(s.Value)
	if !s.Many {
		images = set([]value{images})
	}
	r := m.frame.relation(s.Map)
	ofKey := func(t []value) bool { return same(t[labelColumn], label) && same(t[sourceColumn], key) }
	if s.Op == ir.Exclude {
		m.change(r, func(t []value) bool { return ofKey(t) && images.has(t[imageColumn]) }, nil)
		return
	}
	var added []value
	for _, y := range images.parts {
		added = append(added, tuple(label, key, y))
	}
	m.admit(r, labelColumn, label)
	m.change(r, func(t []value) bool { return s.Op == ir.Define && ofKey(t) }, added)
}

func (m *machine) mapAssign(s *ir.MapAssign) {
	label, rows := m.label(s.MapRef), m.eval(s.Value).parts
	r := m.frame.relation(s.Map)
	if isFamily(s.MapRef) {
		m.change(r, func([]value) bool { return true }, rows)
		return
	}
	var added []value
	for _, row := range rows {
		images := row.parts[1:]
		if s.Grouped {
			images = row.parts[1].parts
		}
		for _, y := range images {
			added = append(added, tuple(label, row.parts[0], y))
		}
	}
	m.admit(r, labelColumn, label)
	m.admit(r, sourceColumn, project(rows, 0)...)
	m.change(r, func(t []value) bool { return same(t[labelColumn], label) }, added)
}

func (m *machine) mapGet(e *ir.MapGet) value {
	label, args := m.label(e.MapRef), m.evalAll(e.Args)
	m.pos = e.Pos
	all := m.frame.relation(e.Map).triples
	if isFamily(e.MapRef) {
		return all
	}
	from, to := sourceColumn, imageColumn
	if e.Inverse {
		from, to = to, from
	}
	m.spend(len(all.parts))
	triples := all.parts
	if e.Label != nil {
		triples = all.filter(func(t value) bool { return same(t.parts[labelColumn], label) }).parts
	}
	imageOf := func(sources value) value {
		m.spend(len(triples))
		var images []value
		for _, t := range triples {
			if sources.has(t.parts[from]) {
				images = append(images, t.parts[to])
			}
		}
		return set(images)
	}

	var rows []value
	switch e.View {
	case ir.Image:
		images := imageOf(set(args)).parts
		m.require(len(images) == 1 || e.Inverse && len(images) > 1, "not exactly one image")
		return images[0]
	case ir.Images:
		return imageOf(set(args))
	case ir.ImageOf:
		return imageOf(args[0])
	case ir.Sources:
		rows = project(triples, from)
	case ir.Pairs:
		for _, t := range triples {
			rows = append(rows, tuple(t.parts[from], t.parts[to]))
		}
	case ir.Groups:
		for _, x := range set(project(triples, from)).parts {
			rows = append(rows, tuple(x, imageOf(set([]value{x}))))
		}
	default:
		panic(unsupported(e))
	}
	m.spend(10 * len(rows))
	return set(rows)
}
