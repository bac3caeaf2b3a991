package rt

// This file is added to the runtime of a checked batch. Each exported method here stands in for the runtime's own,
// which is renamed to begin with "unchecked".

import (
	"os"
	"reflect"
	"unsafe"
)

var checking struct {
	state     reflect.Value
	machine   *Machine
	relations []relation // in the order in which they were made
	credit    int        // steps that checks may take, so that they slow a program by a constant factor at most
	marked    int        // steps that the marking of symbols has taken
}

// A relation is a map or a family, and the machine's mark once it had been made.
type relation struct {
	m    *Map
	f    *Family
	mark int
}

// Checked returns the machine of a program's state, whose variables are checked from then on.
func Checked(state any) *Machine {
	checking.state = reflect.ValueOf(state).Elem()
	checking.machine = (*Machine)(checking.state.Field(0).Addr().UnsafePointer())
	return checking.machine
}

func checkProgram(temporaries ...Value) {
	if checking.credit += 2000; checking.credit < 0 {
		return
	}
	r := roots{temporaries: temporaries, machine: checking.machine}
	for i := 1; i < checking.state.NumField(); i++ {
		r.collect(checking.state.Field(i))
	}
	for _, each := range checking.relations {
		if each.m != nil {
			r.maps = append(r.maps, each.m)
		} else {
			r.families = append(r.families, each.f)
		}
	}
	if formsFile != "" {
		noteForms(r)
	}
	for _, c := range checking.machine.collectors[:checking.machine.collecting] {
		r.variables = append(r.variables, c.set.Value())
		r.temporaries = append(r.temporaries, c.values...)
	}
	broken, steps := checkInvariants(r)
	if checking.credit -= steps; broken != "" {
		os.Stderr.WriteString("fatal error: the runtime broke an invariant: " + broken + "\n")
		os.Exit(2)
	}
}

// formsFile is where to list the forms that the program's variables and maps are seen in, or "".
var formsFile = os.Getenv("SOL_BATCH_FORMS")

var (
	setForms = map[form]string{
		formSingle: "single", formLanes: "lanes", formSortedWords: "sortedWords",
		formSortedValues: "sortedValues", formBitset: "bitset", formBitMatrix: "bitMatrix", formWordList: "wordList",
		formHashedWords: "hashedWords", formValueList: "valueList",
	}
	seqForms = map[form]string{seqWords: "seqWords", seqItems: "seqItems", seqRows: "seqRows", seqBytes: "seqBytes"}
	widths   = map[width]string{widthCells: "cells", widthWords: "words", widthValues: "values", widthSets: "sets"}
	noted    = map[string]bool{}
)

func noteForms(r roots) {
	for _, v := range append(r.temporaries, r.variables...) {
		noteForm(v)
	}
	for _, m := range r.maps {
		note(widths[m.forward.width], m.pairs > 0)
		note("sharedMap", m.forward.sharers != nil)
	}
}

func noteForm(v Value) {
	switch {
	case v.p == nil:
	case v.Kind() == KindSet && v.Set().IsEmpty():
	case v.Kind() == KindSet && v.Set().isMask():
		note("window", v.Set().maskBase() != 0)
	case v.Kind() == KindSet:
		note(setForms[v.Set().h.form], true)
		note("rowList", v.Set().rowList() != nil)
		if it := v.Set().AnyOrder(); it.More() {
			noteForm(it.Next())
		}
	case v.Kind() == KindSeq && v.hasBody():
		h := v.Seq().b
		if note(seqForms[h.form], true); h.form != seqBytes && h.full().extra != nil {
			note("sharedSeq", h.full().extra.taken != nil)
			note("indexedSeq", len(h.full().extra.indexes) > 0)
		}
	}
}

func note(name string, seen bool) {
	if !seen || noted[name] {
		return
	}
	noted[name] = true
	if f, err := os.OpenFile(formsFile, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o666); err == nil {
		f.WriteString(name + "\n")
		f.Close()
	}
}

// collect adds the variables in v, which is a part of the state.
func (r *roots) collect(v reflect.Value) {
	checking.credit--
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
	checking.relations = append(checking.relations, r)
}

// EndMaps is called at the end of each routine that has maps, and at the end of the program, even if it fails.
func (m *Machine) EndMaps(mark int) {
	checkProgram()
	for n := len(checking.relations); n > 0 && checking.relations[n-1].mark > mark; n-- {
		checking.relations = checking.relations[:n-1]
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

// Sweep keeps the collections of symbols frequent, until they have taken more steps than a small program needs.
func (m *Machine) Sweep(e *Epoch) {
	checking.marked += 100 + m.symbols.steps + m.symbols.Len() - e.start
	m.uncheckedSweep(e)
	if checking.marked < 2_000_000 {
		m.symbols.budget = minGarbage
	}
}
