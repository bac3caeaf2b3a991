package flow_test

import (
	"testing"

	"github.com/sol/sol/examples/flow"
)

func TestAddingAPairAllocatesNothing(t *testing.T) {
	edges := flow.NewFlow().Edges()
	if n := testing.AllocsPerRun(100, func() { edges.Add(1, 2) }); n != 0 || edges.Len() != 1 {
		t.Errorf("%v allocations a call, and %d pairs", n, edges.Len())
	}
}
