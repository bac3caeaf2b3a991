// Package unwind catches and passes on the ways in which a Go function can end without returning.
//
// There are three: a panic with a value, [runtime.Goexit], and panic(nil) in a module whose go line is below 1.21.
// A deferred recover returns nil for the last two, as it does after a return, so code that trusts it alone takes
// them for success.
package unwind

import "runtime"

// Handle calls f. If f panics with a value, Handle passes that to handle, which may panic in turn.
// Goexit and panic(nil) go on in the caller.
func Handle(f func(), handle func(thrown any)) {
	if !attempt(f, handle) {
		panic(nil) // after Goexit, attempt would not have returned
	}
}

// Catch calls f, and returns the value that it panics with if that is a T. Any other ending goes on in the caller.
func Catch[T any](f func()) (value T, caught bool) {
	Handle(f, func(thrown any) {
		if value, caught = thrown.(T); !caught {
			panic(thrown)
		}
	})
	return value, caught
}

// attempt reports whether f returned, or panicked with a value.
func attempt(f func(), handle func(thrown any)) (accounted bool) {
	defer func() {
		if thrown := recover(); thrown != nil {
			handle(thrown)
			accounted = true
		}
	}()
	f()
	return true
}

// OnFreshStack calls f in a new goroutine and waits for it. However f ends, the call of OnFreshStack ends likewise.
func OnFreshStack(f func()) {
	var thrown any
	returned, exited := false, true
	done := make(chan struct{})
	go func() {
		defer close(done)
		attempt(func() { f(); returned = true }, func(value any) { thrown = value })
		exited = false
	}()
	switch <-done; {
	case exited:
		runtime.Goexit()
	case !returned:
		panic(thrown)
	}
}
