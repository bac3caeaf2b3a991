package unwind

import (
	"fmt"
	"runtime"
	"testing"
)

// endingOf says how f ends.
func endingOf(f func()) string {
	ending, done := "Goexit", make(chan struct{})
	go func() {
		defer close(done)
		ending = func() (how string) {
			defer func() {
				if thrown := recover(); how == "" {
					how = fmt.Sprint("panic ", thrown)
				}
			}()
			f()
			return "return"
		}()
	}()
	<-done
	return ending
}

var endings = map[string]func(){
	"return":      func() {},
	"panic boom":  func() { panic("boom") },
	"panic <nil>": func() { panic(nil) },
	"Goexit":      runtime.Goexit,
}

func TestEveryEndingIsPassedOn(t *testing.T) {
	t.Setenv("GODEBUG", "panicnil=1")
	for want, f := range endings {
		if got := endingOf(func() { OnFreshStack(func() { OnFreshStack(f) }) }); got != want {
			t.Errorf("OnFreshStack turns %s into %s", want, got)
		}
		if got := endingOf(func() { Handle(f, func(thrown any) { panic(thrown) }) }); got != want {
			t.Errorf("Handle turns %s into %s", want, got)
		}
		if got := endingOf(func() { Catch[int](f) }); got != want {
			t.Errorf("Catch of another type turns %s into %s", want, got)
		}
	}
}

func TestAHandledPanicEnds(t *testing.T) {
	var handled any
	if got := endingOf(func() { Handle(endings["panic boom"], func(thrown any) { handled = thrown }) }); got != "return" || handled != "boom" {
		t.Errorf("the call ends by %s, and the handler got %v", got, handled)
	}
}

// The guard around an external function panics while Goexit is under way.
func TestGoexitOutlivesAPanicInADeferredCall(t *testing.T) {
	f := func() {
		defer func() { panic("on the way out") }()
		runtime.Goexit()
	}
	if got := endingOf(func() { Handle(func() { OnFreshStack(f) }, func(any) {}) }); got != "Goexit" {
		t.Errorf("the call ends by %s", got)
	}
}
