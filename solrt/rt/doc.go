// Package rt is the runtime that generated code calls. People use package solrt instead.
//
// # Values
//
// Whatever sits inside a set, a sequence or a map is a [Value] of two words, and so is an anytype.
// Scalars, short tuples of small scalars and sets of integers below 64 are words: a tag and 64 bits,
// with nothing on the heap. Collections store words bare. All the code is therefore concrete and
// is compiled once, whatever types a program declares.
//
// # Sharing
//
// Heap bodies are copied on write. A body counts its holders: the variables and containers it is
// stored in. The result of an expression is no holder, so it needs no clean-up, and an operator that is
// handed a body with no holder reuses it. Methods with pointer receivers must be called on a holder.
// The garbage collector frees memory, so a count that is too high costs one copy and nothing else.
// Elements of sets and keys of maps are frozen: they stop counting and are never changed again.
//
// Nothing here is safe for concurrent use: even reading a set may build an index.
//
// # Failures
//
// A function that takes a [Site] may fail, which it does by a panic that [Machine.Do] recovers.
package rt
