// Package compile calls the compiler's stages on behalf of the commands.
package compile

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/sol/sol/cmd/internal/diag"
	"github.com/sol/sol/cmd/internal/gobuild"
	"github.com/sol/sol/frontend"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// A Source is a SOL file, under the name that the user gave.
type Source struct {
	Path string
	Text []byte
}

// Lines returns the text, decoded.
func (s Source) Lines() []string {
	text := s.Text
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), text); err == nil {
		text = decoded
	}
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)), "\n")
}

// Check turns source text into IR. The error is a [diag.List].
func Check(file string, text []byte) (*ir.Program, error) {
	p, diagnostics := frontend.Compile(file, text)
	if len(diagnostics) == 0 {
		return p, nil
	}
	list := make(diag.List, len(diagnostics))
	for i, d := range diagnostics {
		list[i] = diag.Diagnostic{
			File: d.File, Line: d.Line, Col: d.Col, EndCol: d.EndCol,
			Message: d.Message, Hint: d.Hint, Source: d.Source,
		}
	}
	return nil, list
}

// CheckAll is [Check], and also finds the errors in exports and external functions that do not depend on the
// package that the program is generated into. Without a go command it leaves the functions alone.
func (s Source) CheckAll() error {
	p, err := Check(s.Path, s.Text)
	if err != nil {
		return err
	}
	options := gogen.Options{Package: "main", Runtime: gobuild.Runtime, Library: len(p.Exports) > 0}
	_, errs := references(p)
	if _, missing := gobuild.Find(); missing == nil {
		if options.Funcs, _, errs, err = standardFuncs(p, gobuild.Target()); err != nil {
			return err
		}
	}
	return s.verify(p, options, errs)
}

// Main returns p, the program in s, as a Go main package for [gobuild.Toolchain.Build]. The optimiser changes p.
func (s Source) Main(p *ir.Program, optimise bool, target []string) ([]byte, error) {
	funcs, others, errs, err := standardFuncs(p, target)
	if err != nil {
		return nil, err
	}
	for _, r := range others {
		errs = append(errs, r.errorf("sol run and sol build reach only the standard library; for other functions use sol gen in a Go module",
			"%s is not in Go's standard library", r.Name))
	}
	options := gogen.Options{Package: "main", Runtime: gobuild.Runtime, Main: true, Standalone: true, Line: true, Funcs: funcs}
	if err := s.verify(p, options, errs); err != nil {
		return nil, err
	}
	if optimise {
		opt.Run(p, opt.Options{})
	}
	code, err := gogen.Generate(p, options)
	if err != nil {
		return nil, s.diagnose(err)
	}
	return code, nil
}

// verify adds to errs what is wrong with p's exports and external functions, before the optimiser can drop any.
func (s Source) verify(p *ir.Program, options gogen.Options, errs gogen.Errors) error {
	if options.Library || len(options.Funcs) > 0 {
		var more gogen.Errors
		if _, err := gogen.Outline(p, options); err != nil && !errors.As(err, &more) {
			return s.diagnose(err)
		}
		errs = append(errs, more...)
	}
	if len(errs) > 0 {
		return s.diagnose(errs)
	}
	return nil
}

// diagnose turns an error of gogen's into one for the user.
func (s Source) diagnose(err error) error {
	var errs gogen.Errors
	if !errors.As(err, &errs) {
		return &diag.Internal{What: "no Go could be generated", Detail: err.Error()}
	}
	var list diag.List
	lines := s.Lines()
	for _, e := range errs {
		d := diag.Diagnostic{File: s.Path, Line: e.Pos.Line, Col: e.Pos.Col, EndCol: e.Pos.Col + e.Width, Message: e.Message, Hint: e.Hint}
		if 1 <= d.Line && d.Line <= len(lines) {
			d.Source = lines[d.Line-1]
		}
		list = append(list, d)
	}
	slices.SortStableFunc(list, func(a, b diag.Diagnostic) int { return cmp.Or(a.Line-b.Line, a.Col-b.Col) })
	return list
}
