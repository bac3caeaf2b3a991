package facts

import "fmt"

// The shape of the C-like code that the pointer analyses read.
const (
	pointerTypes       = 3 // an object of one type holds pointers of the next
	functionsPerModule = 24
	stepsPerFunction   = 16
)

type operation int

const (
	addressOfHeap   operation = iota // to = malloc(), where from names the call
	addressOfStack                   // to = &from
	addressOfGlobal                  // to = &from
	move                             // to = from
	load                             // to = *from
	store                            // *to = from
)

type instruction struct {
	operation operation
	from, to  string
}

// A signature names the values through which a function is called. Both have the same type.
type signature struct {
	parameter, result string
	pointerType       int
}

// A module is a group of functions that share globals and call each other. Only one of
// them is called from outside, which keeps every pointer from reaching every object.
type module struct {
	random    *random
	emit      func(instruction)
	globals   [pointerTypes]string
	functions []signature
}

// pointerCode emits the instructions of that many functions.
func pointerCode(r *random, functions int, emit func(instruction)) {
	var m *module
	var libraries []signature
	for i := range functions {
		if i%functionsPerModule == 0 {
			m = newModule(r, fmt.Sprint("module", i/functionsPerModule), emit)
			if len(libraries) > 0 {
				m.functions = append(m.functions, pick(r, libraries))
			}
		}
		f := m.function(fmt.Sprint("function", i))
		if i%functionsPerModule == 0 {
			libraries = append(libraries, f)
		}
	}
}

func newModule(r *random, name string, emit func(instruction)) *module {
	m := &module{random: r, emit: emit}
	for t := range pointerTypes {
		m.globals[t] = fmt.Sprintf("@%s.global%d", name, t)
		emit(instruction{addressOfGlobal, m.globals[t] + ".object", m.globals[t]})
	}
	return m
}

// function emits a function in single-assignment form, and adds it to those that can be called.
func (m *module) function(name string) signature {
	r := m.random
	var values [pointerTypes][]string
	count := 0
	fresh := func(t int) string {
		count++
		values[t] = append(values[t], fmt.Sprintf("%s:%%%d", name, count))
		return values[t][len(values[t])-1]
	}
	allocate := func(where operation, t int) {
		v := fresh(t)
		m.emit(instruction{where, v + ".object", v})
	}
	operand := func(t int) string {
		if r.chance(4) {
			return m.globals[t]
		}
		if len(values[t]) == 0 {
			allocate(addressOfStack, t)
		}
		return pickRecent(r, values[t])
	}

	own := signature{pointerType: r.below(pointerTypes)}
	own.parameter = fresh(own.pointerType)
	for range stepsPerFunction {
		t, outer := r.below(pointerTypes), r.below(pointerTypes-1)
		switch roll := r.below(100); {
		case roll < 8:
			allocate(addressOfHeap, t)
		case roll < 30:
			m.emit(instruction{move, operand(t), fresh(t)})
		case roll < 40: // two branches meet
			left, right, joined := operand(t), operand(t), fresh(t)
			m.emit(instruction{move, left, joined})
			m.emit(instruction{move, right, joined})
		case roll < 70:
			m.emit(instruction{load, operand(outer), fresh(outer + 1)})
		case roll < 85:
			m.emit(instruction{store, operand(outer + 1), operand(outer)})
		case len(m.functions) > 0:
			callee := pick(r, m.functions)
			m.emit(instruction{move, operand(callee.pointerType), callee.parameter})
			m.emit(instruction{move, callee.result, fresh(callee.pointerType)})
		}
	}
	own.result = operand(own.pointerType)
	m.functions = append(m.functions, own)
	return own
}
