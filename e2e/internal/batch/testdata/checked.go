package rt

// This file is added to the runtime of a checked batch. Each exported method here stands in for the runtime's own,
// which is renamed to begin with "unchecked".

import (
	"os"
	"reflect"
	"unsafe"
)

var watch struct {
	state     reflect.Value
	relations []relation // in the order in which they were made
	credit    int        // steps that checks may take, so that they slow a program by a constant factor at most
}

// A relation is a map or a family, and the machine's mark once it had been made.
type relation struct {
	m    *Map
	f    *Family
	mark int
}

// Checked returns the machine of a program's state, whose variables are checked from then on.
func Checked(state any) *Machine {
	watch.state = reflect.ValueOf(state).Elem()
	return (*Machine)(watch.state.Field(0).Addr().UnsafePointer())
}

func checkProgram(temporaries ...Value) {
	if watch.credit += 2000; watch.credit < 0 {
		return
	}
	r := roots{temporaries: temporaries}
	for i := 1; i < watch.state.NumField(); i++ {
		r.collect(watch.state.Field(i))
	}
	for _, each := range watch.relations {
		if each.m != nil {
			r.maps = append(r.maps, each.m)
		} else {
			r.families = append(r.families, each.f)
		}
	}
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
	m.watch(relation{m: f})
	return f
}

func (m *Machine) NewFamily(name string, labels, domain, rng *Set) *Family {
	f := m.uncheckedNewFamily(name, labels, domain, rng)
	m.watch(relation{f: f})
	return f
}

func (m *Machine) watch(r relation) {
	m.addHook(new(Set), nil) // so that the mark advances even for a map that is on no set
	r.mark = m.Maps()
	watch.relations = append(watch.relations, r)
}

// EndMaps is called at the end of each routine that has maps, and at the end of the program, even if it fails.
func (m *Machine) EndMaps(mark int) {
	checkProgram()
	for n := len(watch.relations); n > 0 && watch.relations[n-1].mark > mark; n-- {
		watch.relations = watch.relations[:n-1]
	}
	m.uncheckedEndMaps(mark)
}

func (f *File) Write(v Value, at Site) {
	checkProgram(v)
	f.uncheckedWrite(v, at)
}

func (f *File) Newline(at Site) {
	checkProgram()
	f.uncheckedNewline(at)
}
