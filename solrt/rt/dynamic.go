package rt

import "cmp"

// This file has the operations on anytype. Each dispatches on the kinds of its operands at run time, and fails if it
// does not apply to them.

func (v Value) isNumber() bool { return v.Kind() == KindInteger || v.Kind() == KindReal }

func (v Value) isText() bool { return v.Kind() == KindChar || v.Kind() == KindString }

func (v Value) number() float64 {
	if v.Kind() == KindInteger {
		return float64(v.Int())
	}
	return v.Real()
}

func (v Value) text() string {
	if v.Kind() == KindChar {
		return string(v.Char())
	}
	return v.Text()
}

func both(kind Kind, a, b Value) bool { return a.Kind() == kind && b.Kind() == kind }

func (v Value) described() string { return "the " + v.Kind().String() + " " + v.Brief() }

func failOperands(op string, a, b Value, at Site) Value {
	Fail(at, op+" does not apply to "+a.described()+" and "+b.described())
	return Value{}
}

func (v Value) failOperand(wanted string, at Site) {
	Fail(at, wanted+" is needed here, not "+v.described())
}

// Plus returns v + w.
func (v Value) Plus(w Value, at Site) Value {
	switch {
	case both(KindInteger, v, w):
		return Int(Add(v.Int(), w.Int(), at))
	case v.isNumber() && w.isNumber():
		return Real(AddReal(v.number(), w.number(), at))
	case v.isText() && w.isText():
		return Text(join(v.text(), w.text(), at))
	case both(KindSeq, v, w):
		return v.Seq().Concat(w.Seq(), at).Value()
	}
	return failOperands("+", v, w, at)
}

// AddNumber returns v + w for sum, which takes only numbers.
func (v Value) AddNumber(w Value, at Site) Value { return v.Plus(w.needNumber(at), at) }

// Minus returns v - w.
func (v Value) Minus(w Value, at Site) Value {
	switch {
	case both(KindInteger, v, w):
		return Int(Sub(v.Int(), w.Int(), at))
	case v.isNumber() && w.isNumber():
		return Real(SubReal(v.number(), w.number(), at))
	case both(KindSet, v, w):
		return v.Set().Diff(w.Set()).Value()
	case both(KindSeq, v, w):
		return v.Seq().Diff(w.Seq()).Value()
	}
	return failOperands("-", v, w, at)
}

// Times returns v * w.
func (v Value) Times(w Value, at Site) Value {
	switch {
	case both(KindInteger, v, w):
		return Int(Mul(v.Int(), w.Int(), at))
	case v.isNumber() && w.isNumber():
		return Real(MulReal(v.number(), w.number(), at))
	}
	return failOperands("*", v, w, at)
}

// Union returns v ∪ w.
func (v Value) Union(w Value, at Site) Value {
	switch {
	case both(KindSet, v, w):
		return v.Set().Union(w.Set()).Value()
	case both(KindSeq, v, w):
		return v.Seq().Union(w.Seq(), at).Value()
	}
	return failOperands("∪", v, w, at)
}

// Inter returns v ∩ w.
func (v Value) Inter(w Value, at Site) Value {
	switch {
	case both(KindSet, v, w):
		return v.Set().Inter(w.Set()).Value()
	case both(KindSeq, v, w):
		return v.Seq().Inter(w.Seq()).Value()
	}
	return failOperands("∩", v, w, at)
}

// Apply replaces v with op(v, w). A set or a sequence is changed in place if v is its only owner.
func (v *Value) Apply(op func(Value, Value, Site) Value, w Value, at Site) {
	if !both(KindSet, *v, w) && !both(KindSeq, *v, w) {
		v.Assign(op(*v, w, at))
		return
	}
	w.Retain()
	defer func() { v.Retain() }() // deferred, so that the old value is counted again if op fails
	*v = op(v.Yield(), w, at)
	w.Yield() // not Release: the result may be w, whose elements must stay counted
}

// Equals returns v = w.
func (v Value) Equals(w Value) bool {
	switch {
	case v.Kind() == w.Kind():
		return Same(v, w)
	case v.isNumber() && w.isNumber():
		return v.number() == w.number()
	}
	return v.isText() && w.isText() && v.text() == w.text()
}

// Order compares v and w as < does.
func (v Value) Order(w Value, at Site) int {
	switch kind := v.Kind(); {
	case kind == w.Kind() && kind != KindSet && kind != KindArray && (kind != KindTuple || v.Arity() == w.Arity()):
		return Compare(v, w)
	case v.isNumber() && w.isNumber():
		return cmp.Compare(v.number(), w.number())
	case v.isText() && w.isText():
		return cmp.Compare(v.text(), w.text())
	}
	Fail(at, v.described()+" and "+w.described()+" have no order")
	return 0
}

// Extreme returns min(v, w) if direction is -1, and max(v, w) if it is 1.
func (v Value) Extreme(w Value, direction int, at Site) Value {
	best := v
	if w.Order(v, at) == direction {
		best = w
	}
	switch {
	case v.Kind() == w.Kind():
		return best
	case best.isNumber():
		return Real(best.number())
	}
	return Text(best.text())
}

// Extreme returns the lesser of two values of one type if direction is -1, and the greater if it is 1.
func Extreme(a, b Value, direction int) Value {
	if Compare(b, a) == direction {
		return b
	}
	return a
}

func (v Value) needNumber(at Site) Value {
	if !v.isNumber() {
		v.failOperand("a number", at)
	}
	return v
}

// Neg returns -v.
func (v Value) Neg(at Site) Value { return Int(0).Minus(v.needNumber(at), at) }

// Abs returns the magnitude of v.
func (v Value) Abs(at Site) Value {
	if v.needNumber(at).Int() < 0 {
		return v.Neg(at)
	}
	return v
}

// Trunc returns v without its fraction.
func (v Value) Trunc(at Site) int64 {
	if v.needNumber(at).Kind() == KindInteger {
		return v.Int()
	}
	return Trunc(v.Real(), at)
}

// Round returns the integer nearest v.
func (v Value) Round(at Site) int64 {
	if v.needNumber(at).Kind() == KindInteger {
		return v.Int()
	}
	return Round(v.Real(), at)
}

// Ord returns the number of a boolean, an integer or a char.
func (v Value) Ord(at Site) int64 {
	if kind := v.Kind(); kind == KindReal || kind > KindChar {
		v.failOperand("a boolean, an integer or a char", at)
	}
	return v.Int()
}
