package batch

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/sol/sol/solrt"
)

const (
	module  = "github.com/sol/sol"
	chooser = "SOL_BATCH_PROGRAM" // in the environment, so that the arguments are all the program's
)

// link builds the programs that have no error yet. Those that the Go compiler blames are given
// its messages and left out of the next attempt.
func link(dir string, programs []*Program, draft bool) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	exe := filepath.Join(dir, "batch.exe")
	gcflags, runtime := []string{"-gcflags=-e -dwarf=false"}, maps.Clone(solrt.SourceFiles())
	if draft {
		gcflags = []string{gcflags[0] + " -N -l -d=checkptr", "-gcflags=./solrt/...=-d=checkptr"}
		if err := errors.Join(lowerThresholds(runtime), addChecks(runtime)); err != nil {
			return err
		}
	}
	for attempt := 0; ; attempt++ {
		programs = slices.DeleteFunc(slices.Clone(programs), func(p *Program) bool { return p.Err != nil })
		if len(programs) == 0 {
			return nil
		}
		root := filepath.Join(dir, fmt.Sprint("module", attempt))
		if err := os.CopyFS(root, moduleFiles(programs, runtime)); err != nil {
			return err
		}
		// With -trimpath the compiled runtime is found in Go's cache, wherever this copy lies.
		cmd := exec.Command("go", append([]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", exe}, gcflags...)...)
		cmd.Dir = root
		cmd.Env = append(cmd.Environ(), "GOWORK=off", "GOFLAGS=-mod=mod", "CGO_ENABLED=0")
		output, err := cmd.CombinedOutput()
		if err == nil {
			for _, p := range programs {
				p.exe = exe
			}
			return nil
		}
		if !blame(programs, string(output)) {
			return fmt.Errorf("go build: %w\n%s", err, output)
		}
	}
}

func moduleFiles(programs []*Program, runtime map[string][]byte) fstest.MapFS {
	files := fstest.MapFS{"go.mod": {Data: []byte("module " + module + "\n\ngo 1.24\n")}}
	for path, text := range runtime {
		files["solrt/"+path] = &fstest.MapFile{Data: text}
	}
	main := fmt.Appendf(nil, "package main\n\nimport \"os\"\n\nfunc main() {\n\tswitch os.Getenv(%q) {\n", chooser)
	for _, p := range programs {
		files[p.name+".go"] = &fstest.MapFile{Data: p.Go}
		main = fmt.Appendf(main, "\tcase %q:\n\t\t%s()\n", p.name, p.main)
	}
	main = append(main, "\tdefault:\n\t\tpanic(\"no such program\")\n\t}\n}\n"...)
	files["main.go"] = &fstest.MapFile{Data: main}
	return files
}

var goError = regexp.MustCompile(`(?m)^(?:\.[/\\])?(\w+)\.go:\d+.*\n(?:\t.*\n)*`)

// blame gives each program the Go compiler's messages about it, and reports whether any has some.
func blame(programs []*Program, output string) (found bool) {
	messages := map[string]string{}
	for _, match := range goError.FindAllStringSubmatch(output, -1) {
		messages[match[1]] += match[0]
	}
	for _, p := range programs {
		if text := messages[p.name]; text != "" {
			p.Err = fmt.Errorf("the generated Go does not compile:\n%s", strings.TrimSpace(text))
			found = true
		}
	}
	return found
}
