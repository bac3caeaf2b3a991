package rt

// This file is added to the runtime of a checked batch. Each exported method here stands in for the runtime's own,
// which is renamed to begin with "unchecked".

import (
	"os"
	"reflect"
	"unsafe"
)

var watch struct {
	state    reflect.Value
	maps     []*Map
	families []*Family
	credit   int // steps that checks may take, so that they slow a program by a constant factor at most
}

// Checked returns the machine of a program's state, whose variables are checked from then on.
func Checked(state any) *Machine {
	watch.state = reflect.ValueOf(state).Elem()
	return (*Machine)(watch.state.Field(0).Addr().UnsafePointer())
}

func checkProgram(temporaries ...Value) {
	if watch.credit += 2000; watch.credit < 0 || !watch.state.IsValid() {
		return
	}
	r := roots{temporaries: temporaries, maps: watch.maps, families: watch.families}
	for i := 1; i < watch.state.NumField(); i++ {
		r.collect(watch.state.Field(i))
	}
	check(r)
}

func check(r roots) {
	broken, steps := checkInvariants(r)
	if watch.credit -= steps; broken != "" {
		os.Stderr.WriteString("fatal error: the runtime broke an invariant: " + broken + "\n")
		os.Exit(2)
	}
}

// collect adds the variables in v, which is a part of the state.
func (r *roots) collect(v reflect.Value) {
	watch.credit--
	switch p := unsafe.Pointer(v.UnsafeAddr()); {
	case v.Type() == reflect.TypeFor[Set]():
		r.variables = append(r.variables, (*Set)(p).Value())
	case v.Type() == reflect.TypeFor[Seq]():
		r.variables = append(r.variables, (*Seq)(p).Value())
	case v.Type() == reflect.TypeFor[Value]():
		r.variables = append(r.variables, *(*Value)(p))
	case v.Kind() == reflect.Struct && v.Type() != reflect.TypeFor[File]():
		for i := range v.NumField() {
			r.collect(v.Field(i))
		}
	case v.Kind() == reflect.Array && (v.Type().Elem().Kind() == reflect.Struct || v.Type().Elem().Kind() == reflect.Array):
		for i := range v.Len() {
			r.collect(v.Index(i))
		}
	}
}

func (m *Machine) NewMap(name string, domain, rng *Set) *Map {
	f := m.uncheckedNewMap(name, domain, rng)
	watch.maps = append(watch.maps, f)
	return f
}

func (m *Machine) NewFamily(name string, labels, domain, rng *Set) *Family {
	f := m.uncheckedNewFamily(name, labels, domain, rng)
	watch.families = append(watch.families, f)
	return f
}

// A mark has the runtime's own in its low bits, and above them how many maps and families are watched.
const markBits = 21

func (m *Machine) Maps() int {
	return m.uncheckedMaps() | len(watch.maps)<<markBits | len(watch.families)<<(2*markBits)
}

// EndMaps is called at the end of each routine that has maps, and at the end of the program, even if it fails.
func (m *Machine) EndMaps(mark int) {
	const low = 1<<markBits - 1
	checkProgram()
	watch.maps, watch.families = watch.maps[:mark>>markBits&low], watch.families[:mark>>(2*markBits)]
	m.uncheckedEndMaps(mark & low)
}

func (f *File) Write(v Value, at Site) {
	checkProgram(v)
	f.uncheckedWrite(v, at)
}

func (f *File) Newline(at Site) {
	checkProgram()
	f.uncheckedNewline(at)
}
