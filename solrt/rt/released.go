package rt

import "github.com/sol/sol/solrt/internal/longtext"

// Code that earlier versions of sol generated calls these. New code does not.

// Concat returns a + b, for any strings.
func Concat(a, b string, at Site) string {
	checkLength(int64(len(a))+int64(len(b)), at)
	return a + b
}

// Length returns the number of code points in any string.
func Length(s string) int64 { return int64(longtext.Count(s)) }

// Substr is [TextSlice] for any string.
func Substr(s string, i, n int64, at Site) string {
	if uint64(i-1) <= uint64(len(s)) && uint64(n) <= uint64(len(s)) {
		if from := longtext.Skip(s, int(i-1)); from >= 0 {
			if size := longtext.Skip(s[from:], int(n)); size >= 0 {
				return s[from : from+size]
			}
		}
	}
	return TextSlice(Own(s), i, n, at)
}

// Part is [Value.Field].
func (v Value) Part(i int) Value { return v.Field(i) }

// AssignView is [Map.Share].
func (m *Map) AssignView(v View) { m.Share(v) }

// Enter is [Machine.Call].
func (m *Machine) Enter(at Site, routine int) { m.Call(at, routine) }

// Leave ends the call that Enter recorded.
func (m *Machine) Leave() { m.depth-- }

// Descend is [Machine.Recurse].
func (m *Machine) Descend(at Site, routine int, frame int64) bool {
	_, ok := m.Recurse(at, routine, Depth(frame))
	return ok
}

// Ascend ends the call that Descend recorded.
func (m *Machine) Ascend(frame int64) { m.depth -= Depth(frame)<<depthBits + 1 }

// A Cover was a hint for one kind of search, which a [Tracker] now keeps current. It does nothing.
type Cover struct{}

// Start does nothing.
func (*Cover) Start(source Set, m *Map, inverse bool, by Set) {}

// Step does nothing.
func (*Cover) Step(it *Iter) {}
