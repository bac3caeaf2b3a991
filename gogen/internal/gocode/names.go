package gocode

import (
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sol/sol/ir"
)

// The names that generated code gives a fixed meaning.
const (
	Receiver     = "p"
	MachineField = "m"
	SiteParam    = "at"
)

// Names allocates Go identifiers that differ from each other and from those of the outer scopes.
type Names struct {
	outer *Names
	taken map[string]bool
	tries map[string]int
}

// NewNames returns a scope inside outer, which may be nil, with the reserved names taken.
func NewNames(outer *Names, reserved ...string) *Names {
	n := &Names{outer, map[string]bool{}, map[string]int{}}
	for _, name := range reserved {
		n.taken[name] = true
	}
	return n
}

// Keywords returns a scope that excludes only what Go allows nowhere as a name.
func Keywords() *Names { return NewNames(nil, "_") }

// goNames returns the names that no generated declaration may shadow.
func goNames() *Names {
	return NewNames(NewNames(Keywords(), types.Universe.Names()...), "rt", "datafile", "main", "init", Receiver, SiteParam)
}

// Reserve marks name as taken in this scope.
func (n *Names) Reserve(name string) { n.taken[name] = true }

// Reserved is like Has, but ignores Go's keywords and the outer scopes.
func (n *Names) Reserved(name string) bool { return n.taken[name] }

// Within returns a scope that shares the names of n, but lies inside outer.
func (n *Names) Within(outer *Names) *Names { return &Names{outer, n.taken, n.tries} }

// Has reports whether name is a keyword, or is taken in this scope or an outer one.
func (n *Names) Has(name string) bool {
	return token.IsKeyword(name) || n.taken[name] || n.outer != nil && n.outer.Has(name)
}

// Fresh reserves and returns an unused identifier: the preferred name, with a number appended if that is taken.
func (n *Names) Fresh(preferred string) string {
	preferred = Identifier(preferred)
	name := preferred
	for n.Has(name) {
		n.tries[preferred]++
		name = preferred + strconv.Itoa(n.tries[preferred]+1)
	}
	n.taken[name] = true
	return name
}

// Identifier makes a Go identifier from any name.
func Identifier(preferred string) string {
	if preferred == "" {
		return "t"
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, preferred)
	if first, _ := utf8.DecodeRuneInString(name); unicode.IsDigit(first) {
		return "_" + name
	}
	return name
}

// WithInitial applies change to the first letter of name.
func WithInitial(name string, change func(rune) rune) string {
	first, size := utf8.DecodeRuneInString(name)
	if size == 0 {
		return ""
	}
	return string(change(first)) + name[size:]
}

// Prefix returns the start of every internal package-level name of a program, so that several programs can share one
// package. It begins in lower case, so those names are never exported.
func Prefix(p *ir.Program) string { return "sol" + WithInitial(Identifier(p.Name), unicode.ToUpper) }

// MemberName returns an unexported form of name, for a field or a method. An exported method such as String could
// satisfy an interface by accident, and go vet would check its signature.
func MemberName(name string) string {
	if name = WithInitial(name, unicode.ToLower); token.IsExported(name) {
		return "x" + name
	}
	return name
}
