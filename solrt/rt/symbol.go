package rt

import (
	"unsafe"

	"github.com/sol/sol/solrt/internal/symbols"
	"github.com/sol/sol/solrt/internal/unwind"
)

// A symbol is a string that the compiler has chosen to represent by a dense number. In a collection it is an ordinary
// integer, so a set of symbols can be a bitset and a pair of them is a word. Only its Type says that it is a string.
// Whatever depends on the text therefore takes a Type: printing it, putting it in order, and finding the symbols that
// are still in use.

// symbolTable is the symbols of one machine, and the state of their collection.
type symbolTable struct {
	*symbols.Table
	budget  int                     // how many symbols must be made between two collections
	steps   int                     // the work of the marking in progress
	visited map[unsafe.Pointer]bool // the shared bodies that it has been through
	roots   func()                  // marks the top-level variables, between calls from Go
	idle    Epoch                   // the epoch of those calls
}

// minGarbage is the fewest new symbols that are worth a collection.
const minGarbage = 1 << 14

// UseSymbols must be called first by a program that has symbols.
func (m *Machine) UseSymbols() {
	m.symbols = symbolTable{Table: symbols.New(minLongText), budget: minGarbage}
}

// Symbol returns the symbol for s.
func (m *Machine) Symbol(s string) int64 { return int64(m.symbols.Intern(s)) }

// FindSymbol returns the symbol for s if there is one, and otherwise a number that is in no collection.
func (m *Machine) FindSymbol(s string) int64 { return int64(m.symbols.Find(s)) }

// SymbolText returns the string that a symbol stands for.
func (m *Machine) SymbolText(symbol int64) string { return m.symbols.Text(int(symbol)) }

// CompareSymbols compares the strings that two symbols stand for.
func (m *Machine) CompareSymbols(a, b int64) int { return m.symbols.Compare(int(a), int(b)) }

// Numbered records that t is a string type whose values are symbols, or a type with such parts. It returns t.
func (m *Machine) Numbered(t *Type) *Type {
	t.symbols = &m.symbols
	return t
}

// isNumbered reports whether the values of t have symbols in them. The methods in this file and in symbol_order.go take
// a nil Type for one that has none.
func (t *Type) isNumbered() bool { return t != nil && t.symbols != nil }

// HasSymbols reports whether any strings in the values of t are symbols.
func (t *Type) HasSymbols() bool { return t.isNumbered() }

// Encode replaces the strings in v with symbols, where t has symbols.
func (t *Type) Encode(v Value) Value { return t.translate(v, true, 0) }

// Decode replaces the symbols in v, which is of type t, with their strings.
func (t *Type) Decode(v Value) Value { return t.translate(v, false, 0) }

func (t *Type) translate(v Value, encoding bool, depth int) Value {
	switch {
	case !t.isNumbered():
		return v
	case t.kind == KindString && encoding:
		return Int(int64(t.symbols.Intern(v.Text())))
	case t.kind == KindString:
		return unhashedString(t.symbols.Text(int(v.Int())))
	case needsStack(depth):
		return t.translateOnFreshStack(v, encoding, depth+1)
	case t.kind == KindTuple || t.kind == KindArray:
		parts := make([]Value, 0, 8)
		for i := range t.Arity() {
			parts = append(parts, t.Field(i).translate(v.Field(i), encoding, depth+1))
		}
		if t.kind == KindArray {
			return Array(parts...)
		}
		return Tuple(parts...)
	case t.kind == KindSeq:
		var s Seq
		for it := v.Seq().Elements(); it.More(); {
			s.Push(t.elem.translate(it.Next(), encoding, depth+1))
		}
		return s.Yield().Value()
	}
	keys := make([]Value, 0, v.Set().Len())
	for it := v.Set().AnyOrder(); it.More(); {
		keys = append(keys, t.elem.translate(it.Next(), encoding, depth+1).key().freeze())
	}
	return fromKeys(keys).Yield().Value()
}

func (t *Type) translateOnFreshStack(v Value, encoding bool, depth int) (translated Value) {
	unwind.OnFreshStack(func() { translated = t.translate(v, encoding, depth) })
	return translated
}

// An Epoch lets one loop take back the symbols that it has made and no longer uses. Such a symbol can only be in a
// variable or a map that the loop changes, so only those need to be marked:
//
//	epoch := m.Epoch()
//	for … {
//		if m.IsDue(&epoch) {
//			setType.Mark(S.Value())
//			m.Sweep(&epoch)
//		}
//	}
type Epoch struct {
	start       int // how many symbols there were when the loop began
	startWeight int // their weight
	swept       int // the weight after the loop last swept
}

// Epoch is called just before a loop.
func (m *Machine) Epoch() Epoch {
	return Epoch{m.symbols.Len(), m.symbols.Weight(), m.symbols.Weight()}
}

// IsDue reports whether the loop has made enough symbols to pay for a collection.
func (m *Machine) IsDue(e *Epoch) bool { return m.symbols.Weight()-e.swept > m.symbols.budget }

// Sweep takes back the symbols that the loop has made and that have not been marked.
func (m *Machine) Sweep(e *Epoch) {
	s := &m.symbols
	s.Sweep(e.start)
	m.generation++
	e.swept = s.Weight()
	s.budget, s.steps, s.visited = max(minGarbage, s.steps/2, 2*(e.swept-e.startWeight)), 0, nil
}

// SetRoots gives a program that is called from Go the function that marks its top-level variables and maps. The symbols
// that exist by then are constants, and are never taken back.
func (m *Machine) SetRoots(mark func()) { m.symbols.roots, m.symbols.idle = mark, m.Epoch() }

// Tidy takes back the symbols that calls from Go have left behind. No SOL code may be running.
func (m *Machine) Tidy() {
	if s := &m.symbols; s.roots != nil && m.IsDue(&s.idle) {
		s.roots()
		m.Sweep(&s.idle)
	}
}

// Mark records that the symbols in v, which is of type t, are in use.
func (t *Type) Mark(v Value) { t.mark(v, 0) }

func (t *Type) mark(v Value, depth int) {
	if !t.isNumbered() {
		return
	}
	switch t.symbols.steps++; {
	case t.kind == KindString:
		t.symbols.Mark(int(v.Int()))
	case v.p == nil: // a variable whose value has been moved out
	case needsStack(depth):
		t.markOnFreshStack(v, depth+1)
	case v.hasBody() && v.header().refs != 1 && (t.name != "" || v.size() > 16) && t.symbols.revisits(v.p):
	case t.kind == KindTuple || t.kind == KindArray:
		for i := range t.Arity() {
			t.Field(i).mark(v.Field(i), depth+1)
		}
	default:
		for it := v.anyOrder(); it.More(); {
			t.elem.mark(it.Next(), depth+1)
		}
	}
}

func (t *Type) markOnFreshStack(v Value, depth int) { unwind.OnFreshStack(func() { t.mark(v, depth) }) }

// size returns the number of parts of a value that has a body.
func (v Value) size() int {
	if v.header().kind == KindSeq {
		return int(v.Seq().Len())
	}
	return v.length()
}

// revisits reports whether the marking has been to p before. It keeps shared parts from being marked again and again.
func (s *symbolTable) revisits(p unsafe.Pointer) bool {
	if s.visited == nil {
		s.visited = map[unsafe.Pointer]bool{}
	}
	was := s.visited[p]
	s.visited[p] = true
	return was
}
