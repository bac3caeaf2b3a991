package rt

import (
	"math"
	"math/bits"
	"unicode/utf8"
)

// An intFault is an integer overflow or a division by zero.
type intFault struct {
	x, y int64
	at   Site
	op   string
}

func (f intFault) failure() *Failure {
	what := "integer overflow: "
	if f.y == 0 {
		what = "division by zero: "
	}
	return &Failure{at: f.at, message: what + itoa(f.x) + " " + f.op + " " + itoa(f.y), status: 1}
}

// Add returns x + y.
func Add(x, y int64, at Site) int64 {
	sum := x + y
	if (sum > x) != (y > 0) {
		panic(intFault{x, y, at, "+"})
	}
	return sum
}

// Sub returns x - y.
func Sub(x, y int64, at Site) int64 {
	difference := x - y
	if (difference < x) != (y > 0) {
		panic(intFault{x, y, at, "-"})
	}
	return difference
}

// Mul returns x * y.
func Mul(x, y int64, at Site) int64 {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	if int64(hi)-x>>63&y-y>>63&x != int64(lo)>>63 {
		panic(intFault{x, y, at, "*"})
	}
	return int64(lo)
}

// Div returns x div y.
func Div(x, y int64, at Site) int64 {
	if y == 0 || y == -1 && x == math.MinInt64 {
		panic(intFault{x, y, at, "div"})
	}
	return x / y
}

// Mod returns x mod y, which is never negative.
func Mod(x, y int64, at Site) int64 {
	if y == 0 {
		panic(intFault{x, y, at, "mod"})
	}
	r := x % y
	if r < 0 {
		r += max(y, -y) // also correct for y = math.MinInt64, because the sum wraps round
	}
	return r
}

// Neg returns -x.
func Neg(x int64, at Site) int64 {
	if x == math.MinInt64 {
		panic(signFault{at, "-"})
	}
	return -x
}

// A signFault is the overflow from negating math.MinInt64.
type signFault struct {
	at Site
	op string
}

func (f signFault) failure() *Failure {
	return &Failure{at: f.at, message: "integer overflow: " + f.op + "(" + itoa(math.MinInt64) + ")", status: 1}
}

// Abs returns the magnitude of x.
func Abs(x int64, at Site) int64 {
	if x == math.MinInt64 {
		panic(signFault{at, "abs"})
	}
	return max(x, -x)
}

// Odd reports whether x is odd.
func Odd(x int64) bool { return x&1 != 0 }

// Ord returns 1 for true and 0 for false.
func Ord(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// Chr returns the char with a code point.
func Chr(x int64, at Site) rune {
	if x != int64(rune(x)) || !utf8.ValidRune(rune(x)) {
		Fail(at, "chr("+itoa(x)+"): there is no such character")
	}
	return rune(x)
}

// IsChar reports whether c is not a surrogate. A loop over a range of chars uses it to skip the surrogates.
func IsChar(c rune) bool { return !isSurrogate(int64(c)) }

// A realFault is an operation on reals whose result is not finite.
type realFault struct {
	x, y float64
	at   Site
	op   string
}

func (f realFault) failure() *Failure {
	what := "real overflow: "
	if f.y == 0 {
		what = "division by zero: "
	}
	return &Failure{at: f.at, message: what + Real(f.x).Brief() + " " + f.op + " " + Real(f.y).Brief(), status: 1}
}

// An unboxed real may be -0.0, although SOL has no negative zero. Only printing could show the difference, and a real
// is boxed before it is printed, which turns -0.0 into 0.0.

// finite returns r, the result of x op y, and fails if it is infinite or NaN. For those, r*0 is NaN.
func finite(r, x, y float64, op string, at Site) float64 {
	if r*0 != 0 {
		panic(realFault{x, y, at, op})
	}
	return r
}

// AddReal returns x + y.
func AddReal(x, y float64, at Site) float64 { return finite(x+y, x, y, "+", at) }

// SubReal returns x - y.
func SubReal(x, y float64, at Site) float64 { return finite(x-y, x, y, "-", at) }

// MulReal returns x * y. The conversion keeps Go from fusing it with an addition.
func MulReal(x, y float64, at Site) float64 { return finite(float64(x*y), x, y, "*", at) }

// Quo returns x / y.
func Quo(x, y float64, at Site) float64 { return finite(x/y, x, y, "/", at) }

// AbsReal returns the magnitude of x.
func AbsReal(x float64) float64 { return math.Abs(x) }

// checkResult returns r, the result of name(x), and fails if it is not finite.
func checkResult(name string, r, x float64, at Site) float64 {
	if math.IsInf(r, 1) {
		Fail(at, "real overflow: "+name+"("+Real(x).Brief()+")")
	}
	if r*0 != 0 {
		Fail(at, name+"("+Real(x).Brief()+") has no real value")
	}
	return r
}

// Sqrt returns the square root of x.
func Sqrt(x float64, at Site) float64 { return checkResult("sqrt", math.Sqrt(x), x, at) }

// Exp returns e to the power x.
func Exp(x float64, at Site) float64 { return checkResult("exp", math.Exp(x), x, at) }

// Ln returns the natural logarithm of x.
func Ln(x float64, at Site) float64 { return checkResult("ln", math.Log(x), x, at) }

// Sin returns the sine of x.
func Sin(x float64) float64 { return math.Sin(x) }

// Cos returns the cosine of x.
func Cos(x float64) float64 { return math.Cos(x) }

// Trunc returns x without its fraction.
func Trunc(x float64, at Site) int64 { return checkedInteger("trunc", math.Trunc(x), x, at) }

// Round returns the integer nearest x, rounding halves away from zero.
func Round(x float64, at Site) int64 { return checkedInteger("round", math.Round(x), x, at) }

// checkedInteger converts r, the result of name(x), to an integer, and fails if it is out of range.
func checkedInteger(name string, r, x float64, at Site) int64 {
	if r < -(1<<63) || r >= 1<<63 {
		Fail(at, "integer overflow: "+name+"("+Real(x).Brief()+")")
	}
	return int64(r)
}
