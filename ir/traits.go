package ir

import (
	"fmt"

	"github.com/sol/sol/internal/traits"
)

// An info is all that is known about a predeclared routine, an operator or a kind of type, apart from its typing rule.
type info struct {
	name   string
	traits traits.Set
}

var funcInfo = []info{
	Not:   {"not", traits.NeverFails},
	Neg:   {"neg", 0},
	Abs:   {"abs", traits.NonNegative},
	Min2:  {"min", traits.FailsOnlyOnAny},
	Max2:  {"max", traits.FailsOnlyOnAny},
	Sqrt:  {"sqrt", 0},
	Exp:   {"exp", 0},
	Ln:    {"ln", 0},
	Sin:   {"sin", traits.NeverFails},
	Cos:   {"cos", traits.NeverFails},
	Trunc: {"trunc", 0},
	Round: {"round", 0},
	Odd:   {"odd", traits.NeverFails},
	Ord:   {"ord", traits.FailsOnlyOnAny},
	Chr:   {"chr", 0},

	Length:    {"length", traits.NeverFails | traits.Costly | traits.NonNegative},
	Substr:    {"substr", 0},
	Chars:     {"chars", traits.NeverFails | traits.Costly},
	Split:     {"split", traits.Costly},
	Str:       {"str", traits.Costly},
	ToInteger: {"tointeger", 0},
	ToReal:    {"toreal", 0},

	Card:      {"card", traits.FailsOnlyOnAny | traits.NonNegative},
	Min:       {"min", traits.CostlyUnlessSet | traits.GivesElement},
	Max:       {"max", traits.CostlyUnlessSet | traits.GivesElement},
	Nth:       {"nth", traits.GivesElement},
	Pow:       {"pow", traits.Costly},
	UnionAll:  {"unionall", traits.NeverFails | traits.Costly},
	ToSet:     {"toset", traits.FailsOnlyOnAny | traits.Costly},
	ToSeq:     {"toseq", traits.FailsOnlyOnAny | traits.Costly},
	Pack:      {"pack", traits.NeverFails | traits.Costly},
	Reverse:   {"reverse", traits.NeverFails | traits.Costly},
	Slice:     {"slice", traits.Costly},
	Sort:      {"sort", traits.FailsOnlyOnAny | traits.Costly},
	SortBy:    {"sortby", traits.FailsOnlyOnAny | traits.Costly},
	Partition: {"partition", traits.NeverFails | traits.Costly},

	KindOf: {"kind", traits.NeverFails},
	IsType: {"istype", traits.NeverFails},
	OfType: {"oftype", traits.FailsOnlyOnAny | traits.Costly},

	GetEl:  {"getel", traits.ChangesFirst | traits.GivesElement},
	Push:   {"push", traits.ChangesFirst | traits.FailsOnlyOnAny | traits.StoresLast},
	Pop:    {"pop", traits.ChangesFirst | traits.GivesElement},
	Insert: {"insert", traits.ChangesFirst | traits.StoresLast},
	Delete: {"delete", traits.ChangesFirst},

	Argc:   {"argc", traits.RunTimeOnly | traits.NeverFails},
	Argv:   {"argv", traits.RunTimeOnly},
	Assert: {"assert", traits.RunTimeOnly},
	Halt:   {"halt", traits.IO},

	Stdin:     {"stdin", traits.RunTimeOnly | traits.NeverFails},
	Stdout:    {"stdout", traits.RunTimeOnly | traits.NeverFails},
	Stderr:    {"stderr", traits.RunTimeOnly | traits.NeverFails},
	Reset:     {"reset", traits.IO},
	Rewrite:   {"rewrite", traits.IO},
	Close:     {"close", traits.IO},
	EOF:       {"eof", traits.IO},
	Read:      {"read", traits.IO},
	ReadFinal: {"readfinal", traits.IO},
	ReadLine:  {"readline", traits.IO},
	SkipLine:  {"skipline", traits.IO},

	IsEmpty:   {"isempty", traits.OptimiserOnly | traits.NeverFails},
	CardInter: {"cardinter", traits.OptimiserOnly | traits.NeverFails | traits.Costly | traits.NonNegative},
	Disjoint:  {"disjoint", traits.OptimiserOnly | traits.NeverFails | traits.Costly},
	CardUnion: {"cardunion", traits.OptimiserOnly | traits.NeverFails | traits.Costly | traits.NonNegative},
	Prepend:   {"prepend", traits.OptimiserOnly | traits.ChangesFirst},
	Trim:      {"trim", traits.OptimiserOnly | traits.ChangesFirst},
	Compose:   {"compose", traits.OptimiserOnly | traits.NeverFails | traits.Costly},
	Sift:      {"sift", traits.OptimiserOnly | traits.NeverFails | traits.Costly},
	AddNew:    {"addnew", traits.OptimiserOnly | traits.NeverFails | traits.ChangesFirst | traits.OnlyAdds},

	SearchPays: {"searchpays", tracking},
	ScanPays:   {"scanpays", tracking},
	Spend:      {"spend", tracking},
	Watch:      {"watch", tracking},
	Changes:    {"changes", tracking},
	Additions:  {"additions", tracking},
	Lose:       {"lose", tracking},
	IsLost:     {"islost", tracking},
	Record:     {"record", tracking},
	Erase:      {"erase", tracking},
	Yields:     {"yields", tracking},
	Yielding:   {"yielding", tracking},
}

const tracking = traits.OptimiserOnly | traits.NeverFails | traits.ChangesFirst | traits.Tracks

var opInfo = []info{
	Add:   {"+", traits.Arithmetic | traits.Updates},
	Sub:   {"-", traits.Arithmetic | traits.Updates},
	Mul:   {"*", traits.Arithmetic},
	Quo:   {"/", traits.Arithmetic},
	Div:   {"div", traits.Arithmetic},
	Mod:   {"mod", traits.Arithmetic},
	Union: {"∪", traits.Updates},
	Inter: {"∩", traits.Updates},
	Diff:  {"∖", traits.Updates},
	And:   {"and", 0},
	Or:    {"or", 0},

	Equal:     {"=", traits.Comparison},
	NotEqual:  {"≠", traits.Comparison},
	Same:      {"≡", traits.Comparison},
	Less:      {"<", traits.Comparison},
	LessEq:    {"≤", traits.Comparison},
	Greater:   {">", traits.Comparison},
	GreaterEq: {"≥", traits.Comparison},
	Subset:    {"⊆", traits.Comparison},
	In:        {"∈", traits.Comparison},
}

var kindInfo = []info{
	Boolean: {"boolean", traits.Scalar},
	Integer: {"integer", traits.Scalar},
	Real:    {"real", traits.Scalar},
	Char:    {"char", traits.Scalar},
	String:  {"string", traits.Scalar},
	Tuple:   {"tuple", 0},
	Set:     {"set", 0},
	Array:   {"array", 0},
	Seq:     {"seq", 0},
	Any:     {"any", 0},
	File:    {"file", 0},
	Symbol:  {"symbol", traits.Scalar | traits.OptimiserOnly},
	Tracker: {"tracker", traits.OptimiserOnly},
}

// Has reports whether f has any of the traits. It is for the compiler's own stages.
func (f Func) Has(t traits.Set) bool { return has(funcInfo, f, t) }

// Has reports whether o has any of the traits. It is for the compiler's own stages.
func (o Op) Has(t traits.Set) bool { return has(opInfo, o, t) }

// Has reports whether k has any of the traits. It is for the compiler's own stages.
func (k Kind) Has(t traits.Set) bool { return has(kindInfo, k, t) }

// ChangesFirst reports whether f changes the place that is its first argument.
func (f Func) ChangesFirst() bool { return isListed(funcInfo, f) && f.Has(traits.ChangesFirst) }

func (f Func) String() string { return nameOf(funcInfo, f) }
func (o Op) String() string   { return nameOf(opInfo, o) }
func (k Kind) String() string { return nameOf(kindInfo, k) }

func isListed[T ~uint8](table []info, x T) bool { return int(x) < len(table) && table[x].name != "" }

func has[T ~uint8](table []info, x T, t traits.Set) bool {
	if !isListed(table, x) {
		panic("ir: unknown " + nameOf(table, x))
	}
	return table[x].traits&t != 0
}

func nameOf[T ~uint8](table []info, x T) string {
	if !isListed(table, x) {
		return fmt.Sprintf("%T(%d)", x, uint8(x))
	}
	return table[x].name
}
