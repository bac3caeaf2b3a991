// Package compile calls the compiler's stages on behalf of the commands.
package compile

import (
	"github.com/sol/sol/cmd/internal/diag"
	"github.com/sol/sol/cmd/internal/gobuild"
	"github.com/sol/sol/frontend"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// Check turns source text into IR. The error is a [diag.List].
func Check(file string, text []byte) (*ir.Program, error) {
	p, diagnostics := frontend.Compile(file, text)
	if len(diagnostics) == 0 {
		return p, nil
	}
	return nil, diag.ListOf(diagnostics)
}

// Main returns p as a Go main package for [gobuild.Toolchain.Build]. The optimiser changes p.
func Main(p *ir.Program, optimise bool) ([]byte, error) {
	if optimise {
		opt.Run(p, opt.Options{})
	}
	code, err := gogen.Generate(p, gogen.Options{Package: "main", Runtime: gobuild.Runtime, Main: true, Line: true})
	if err != nil {
		return nil, &diag.Internal{What: "no Go could be generated", Detail: err.Error()}
	}
	return code, nil
}
