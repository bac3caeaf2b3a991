package batch

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// A Rejection is the front end's diagnostics for a program.
type Rejection []frontend.Diagnostic

// Error gives a line for each diagnostic, and an indented one for each hint.
func (r Rejection) Error() string {
	var text strings.Builder
	for _, d := range r {
		fmt.Fprintf(&text, "%s:%d:%d: %s\n", d.File, d.Line, d.Col, d.Message)
		if d.Hint != "" {
			fmt.Fprintf(&text, "    hint: %s\n", d.Hint)
		}
	}
	return text.String()
}

// compile returns the Go for a source, under the given program name, and the function that runs it.
func compile(source Source, name string) (code []byte, main string, err error) {
	defer func() {
		// A pass may well panic on IR that an earlier one broke, and the first fault is the one to report.
		if cause := recover(); cause != nil && err == nil {
			err = fmt.Errorf("the compiler panicked: %v\n%s", cause, debug.Stack())
		}
	}()
	p, diagnostics := frontend.Compile(source.File, source.Text)
	if len(diagnostics) > 0 {
		return nil, "", Rejection(diagnostics)
	}
	p.Name = name
	verify := func(stage string) {
		if fault := ir.Verify(p); fault != nil && err == nil {
			err = fmt.Errorf("bad IR after %s: %w", stage, fault)
		}
	}
	verify("the front end")
	if err == nil && source.Optimise {
		opt.Run(p, opt.Options{After: verify})
	}
	if err != nil {
		return nil, "", err
	}
	code, err = gogen.Generate(p, gogen.Options{Package: "main", Runtime: module + "/solrt"})
	return code, gogen.MainFunc(p), err
}

// Generate returns the Go for one source, or the error that its [Program] would have before it is linked.
func Generate(source Source) ([]byte, error) {
	code, _, err := compile(source, "prog")
	return code, err
}
