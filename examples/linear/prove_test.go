package linear_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// sorting returns the goal that sorts n, ..., 1, and its answer.
func sorting(n int) (goal, answer string) {
	var items []string
	for i := 1; i <= n; i++ {
		items = append(items, strconv.Itoa(i))
	}
	answer = "X = [" + strings.Join(items, ",") + "]\n"
	slices.Reverse(items)
	return "-> sort([" + strings.Join(items, ",") + "], X)", answer
}

// With six elements the graph saves a factor of 1,145.
func TestSortingSteps(t *testing.T) {
	t.Parallel()
	program := read(t, "sort.ll")
	for _, c := range []struct{ n, plain, guided int }{{5, 1492, 28}, {6, 41224, 36}} {
		goal, answer := sorting(c.n)
		want(t, result{Stdout: fmt.Sprintf("%ssteps: %d\n", answer, c.plain)}, run(t, program, "prove", "-plain", "p.ll", goal))
		want(t, result{Stdout: fmt.Sprintf("%ssteps: %d\n", answer, c.guided)}, run(t, program, "prove", "p.ll", goal))
	}
}

func TestAnswers(t *testing.T) {
	const same = "same(X, X) :- 1."
	for _, c := range []struct{ name, program, goal, answer string }{
		{"no variables", "a :- bot.", "b -> a b", "yes"},
		{"left over", "a :- 1.", "-> a a", "no"},
		{"left over by a premise", "g :- a * b. b :- c | a. c :- 1. a | a :- 1.", "-> g", "no"},
		{"terms", same, "-> same(f(A, [1|B], _), f(g(-02), [C, x], _))", "A = g(-2)\nB = [x]\nC = 1"},
		{"open list", same, "-> same(A, [1,2|B])", "A = [1,2|_2]\nB = _2"},
		{"occurs check", same, "-> same(A, f(A))", "no"},
		{"arity", same, "-> same(f(1), f(1, 2))", "no"},
		{"bindings undone", "p(1, a) :- 1. p(2, b) :- 1.", "-> p(N, b)", "N = 2"},
		{"newest first", "a(X) | a(Y) | first(X) :- 1.", "-> a(1) a(2) first(N)", "N = 2"},
		{"Id before clauses", "a(2) :- b -o b.", "a(1) -> a(N)", "N = 1"},
		{"Windows line ends", "% note\r\na :- b.\r\nb :- 1.\r\n", "-> a", "yes"},
		{"duplicates", read(t, "sort.ll"), "-> sort([2,-1,2,0], X)", "X = [-1,0,2,2]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, command := range [][]string{{"prove"}, {"prove", "-plain"}} {
				got := run(t, c.program, append(command, "p.ll", c.goal)...)
				got.Stdout, _, _ = strings.Cut(got.Stdout, "\nsteps: ")
				want(t, result{Stdout: c.answer}, got)
			}
		})
	}
}

func TestEndlessSearch(t *testing.T) {
	t.Parallel()
	const loop = "a :- a."
	want(t, result{Stdout: "stopped: no answer within 50 steps\nsteps: 50\n", Status: 3},
		run(t, loop, "prove", "-plain", "-steps", "50", "p.ll", "-> a"))
	want(t, result{Stdout: "stopped: no answer within 10000 steps on one branch\nsteps: 10000\n", Status: 3},
		run(t, loop, "prove", "-plain", "p.ll", "-> a"))
	want(t, result{Stdout: "no\nsteps: 0\n"}, run(t, loop, "prove", "p.ll", "-> a"))
}

func BenchmarkSorting(b *testing.B) {
	program := read(b, "sort.ll")
	for n := 5; n <= 7; n++ {
		goal, answer := sorting(n)
		for _, command := range [][]string{{"prove"}, {"prove", "-plain"}} {
			b.Run(fmt.Sprintf("%d/%s", n, strings.Join(command, "")), func(b *testing.B) {
				var steps float64
				for b.Loop() {
					got := run(b, program, append(command, "p.ll", goal)...)
					if _, err := fmt.Sscanf(got.Stdout, answer+"steps: %g", &steps); err != nil {
						b.Fatalf("%+v: %v", got, err)
					}
				}
				b.ReportMetric(steps, "steps")
			})
		}
	}
}
