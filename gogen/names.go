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

// names hands out Go identifiers that differ from each other and from those of an outer scope.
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

// goNames are what no generated declaration may hide.
func goNames() *names {
	return newNames(newNames(keywords(), types.Universe.Names()...), "rt", "datafile", "main", "init", receiver, siteParam)
}

func (n *names) has(name string) bool {
	return token.IsKeyword(name) || n.taken[name] || n.outer != nil && n.outer.has(name)
}

// fresh returns the wish, or if that is taken the wish with a number.
func (n *names) fresh(wish string) string {
	wish = identifier(wish)
	name := wish
	for n.has(name) {
		n.tries[wish]++
		name = wish + strconv.Itoa(n.tries[wish]+1)
	}
	n.taken[name] = true
	return name
}

func identifier(wish string) string {
	if wish == "" {
		return "t"
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, wish)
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

// prefix begins every top-level name of a program, so that several fit in one package. It is never exported.
func prefix(p *ir.Program) string { return "sol" + withInitial(identifier(p.Name), unicode.ToUpper) }

// memberName keeps a field or method unexported, so that it satisfies no interface by chance and go vet has no view on it.
func memberName(name string) string {
	if name = withInitial(name, unicode.ToLower); token.IsExported(name) {
		return "x" + name
	}
	return name
}
