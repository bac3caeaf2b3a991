// Package host holds what the types of package solrt are made of, for package bridge to fill.
package host

import (
	"io"
	"iter"
)

// Settings are what the options of a constructor set.
type Settings struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Args           []string
}

// A Relation is a map in an instance. The slices are ascending, and the caller's to keep.
type Relation[D, R any] interface {
	Add(x D, y R) error
	Delete(x D, y R) error
	Image(x D) []R
	Preimage(y R) []D
	Len() int
	All() iter.Seq2[D, R]
}
