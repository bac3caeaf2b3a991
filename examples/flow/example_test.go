package flow_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sol/sol/examples/flow"
	"github.com/sol/sol/solrt"
)

func Example() {
	must := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	ctx, g := context.Background(), flow.NewFlow()
	for _, e := range [][2]int64{{1, 2}, {2, 3}, {2, 4}, {3, 5}, {4, 5}, {5, 2}, {5, 6}} {
		must(g.Edges().Add(e[0], e[1]))
	}
	must(g.SetRoots(solrt.SetOf[int64](1)))
	must(g.Analyse(ctx))
	fmt.Println("dominators of 6:", g.Dominators().Image(6))

	loops, err := g.Loops(ctx)
	must(err)
	for loop := range loops.All() {
		fmt.Println("loop at", loop.Header, "with", loop.Nodes)
	}
	intervals, err := g.Intervals(ctx)
	must(err)
	fmt.Println("intervals:", intervals)

	must(g.Edges().Add(1, 3)) // a second way into the loop
	must(g.Analyse(ctx))
	reducible, err := g.Reducible(ctx)
	must(err)
	fmt.Println("reducible:", reducible)

	// Output:
	// dominators of 6: { 1, 2, 5, 6 }
	// loop at 2 with { 2, 3, 4, 5 }
	// intervals: { [ 1, { 1 } ], [ 2, { 2, 3, 4, 5, 6 } ] }
	// reducible: false
}
