// Package flow finds the dominators, natural loops and intervals of a control-flow graph, and tells whether
// it is reducible. It is written in SOL, in flow.sol; the command in cmd/loops applies it to Go functions.
package flow

// In another module this line would be: go tool sol gen flow.sol
//go:generate go run github.com/sol/sol/cmd/sol gen flow.sol
