package gogen

import (
	"testing"

	"github.com/sol/sol/internal/irtest"
	"github.com/sol/sol/ir"
)

// This test bypasses Generate, in which the effects analysis would panic on these nodes before the back end saw them.
func TestAnUnknownNodePanics(t *testing.T) {
	p := irtest.Program(t)
	for what, s := range irtest.Unknown(p) {
		t.Run(what, func(t *testing.T) {
			g := newGenerator(p, Options{Package: "main", Runtime: "solrt"})
			g.declareState()
			irtest.ExpectPanic(t, "unknown", func() { g.newFunction().statements([]ir.Stmt{s}) })
		})
	}
}
