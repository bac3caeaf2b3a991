package gogen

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
	receiver     = "p"
	machineField = "m"
	siteParam    = "at"
)

// names allocates Go identifiers that differ from each other and from those of the outer scopes.
type names struct {
	outer *names
	taken map[string]bool
	tries map[string]int
}

func newNames(outer *names, reserved ...string) *names {
	n := &names{outer, map[string]bool{}, map[string]int{}}
	for _, name := range reserved {
		n.taken[name] = true
	}
	return n
}

func keywords() *names { return newNames(nil, "_") }

// goNames returns the names that no generated declaration may shadow.
func goNames() *names {
	return newNames(newNames(keywords(), types.Universe.Names()...), "rt", "datafile", "main", "init", receiver, siteParam)
}

func (n *names) has(name string) bool {
	return token.IsKeyword(name) || n.taken[name] || n.outer != nil && n.outer.has(name)
}

// fresh reserves and returns an unused identifier: the preferred name, with a number appended if that is taken.
func (n *names) fresh(preferred string) string {
	preferred = identifier(preferred)
	name := preferred
	for n.has(name) {
		n.tries[preferred]++
		name = preferred + strconv.Itoa(n.tries[preferred]+1)
	}
	n.taken[name] = true
	return name
}

func identifier(preferred string) string {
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

func withInitial(name string, change func(rune) rune) string {
	first, size := utf8.DecodeRuneInString(name)
	if size == 0 {
		return ""
	}
	return string(change(first)) + name[size:]
}

// prefix returns the start of every internal package-level name of a program, so that several programs can share one
// package. It begins in lower case, so those names are never exported.
func prefix(p *ir.Program) string { return "sol" + withInitial(identifier(p.Name), unicode.ToUpper) }

// memberName returns an unexported form of name, for a field or a method. An exported method such as String could
// satisfy an interface by accident, and go vet would check its signature.
func memberName(name string) string {
	if name = withInitial(name, unicode.ToLower); token.IsExported(name) {
		return "x" + name
	}
	return name
}
