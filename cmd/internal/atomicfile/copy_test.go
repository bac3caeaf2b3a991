package atomicfile

import (
	"flag"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sol/sol/solrt"
)

// Go lets nothing outside solrt import its internal packages, and solrt imports nothing outside itself.
// So this package is generated from the runtime's, which has the tests.
//
//go:generate go test -run TestCopyIsCurrent -update

var update = flag.Bool("update", false, "copy the package from the runtime")

const header = "// Code generated from solrt/internal/atomicfile by go generate. DO NOT EDIT.\n\n"

func TestCopyIsCurrent(t *testing.T) {
	want := map[string]string{}
	for name, text := range solrt.SourceFiles() {
		if path.Dir(name) == "internal/atomicfile" {
			want[path.Base(name)] = header + string(text)
		}
	}
	for name, text := range want {
		if *update {
			if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if got, _ := os.ReadFile(name); string(got) != text {
			t.Errorf("%s is stale; run go generate", name)
		}
	}
	present, _ := filepath.Glob("*.go")
	for _, name := range present {
		if want[name] == "" && !strings.HasSuffix(name, "_test.go") {
			t.Errorf("the runtime has no %s; remove it", name)
		}
	}
}
