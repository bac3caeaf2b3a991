package e2e

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/mod/modfile"

	"github.com/sol/sol/e2e/internal/batch"
)

// TestReleasedCode runs the Go that each release generated on today's runtime.
func TestReleasedCode(t *testing.T) {
	forEachRelease(t, "code", func(t *testing.T, dir string) {
		outputs := glob(t, dir, "*/output.txt")
		for _, level := range []string{"opt", "O0"} {
			t.Run(level, func(t *testing.T) {
				t.Parallel()
				bin := buildFrozen(t, dir, level)
				for _, output := range outputs {
					want, err := os.ReadFile(filepath.Join(dir, output))
					if err != nil {
						t.Fatal(err)
					}
					command := filepath.Dir(output)
					printed, status := runFrozen(t, filepath.Join(bin, command), t.TempDir(), "one", "two words")
					if diff := cmp.Diff(string(want), fmt.Sprintf("%sexit status %d\n", printed, status)); diff != "" {
						t.Errorf("%s (-the release +today):\n%s", command, diff)
					}
				}
			})
		}
	})
}

// TestReleasedData has today's compiler and runtime open the files that each release saved.
// The two programs that saved them name each file that they find whole.
func TestReleasedData(t *testing.T) {
	forEachRelease(t, "data", func(t *testing.T, dir string) {
		saved := t.TempDir() // a copy, so that no fault can damage the files
		if err := os.CopyFS(saved, os.DirFS(filepath.Join(dir, "saved"))); err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(filepath.Join(dir, "store.sol"))
		if err != nil {
			t.Fatal(err)
		}
		programs, err := batch.Build(t.TempDir(), []batch.Source{{File: "store.sol", Text: text, Optimise: true}})
		if err != nil {
			t.Fatal(err)
		}
		bySOL := example{programs[0], saved}.output(t, "", "load")
		byGo, status := runFrozen(t, filepath.Join(buildFrozen(t, dir, "opt"), frozenModule), saved, "load")
		if status != 0 {
			t.Fatalf("status %d:\n%s", status, byGo)
		}
		whole := slices.Sorted(strings.FieldsSeq(bySOL + byGo))
		if diff := cmp.Diff(glob(t, saved, "*"), whole); diff != "" {
			t.Errorf("(-saved +found whole):\n%s", diff)
		}
	})
}

func forEachRelease(t *testing.T, part string, check func(t *testing.T, dir string)) {
	t.Parallel()
	const releases = "testdata/releases"
	for _, release := range glob(t, releases, "v*") {
		t.Run(release, func(t *testing.T) {
			t.Parallel()
			check(t, filepath.Join(releases, release, part))
		})
	}
}

// glob returns the sorted matches under dir, of which there must be some.
func glob(t *testing.T, dir, pattern string) []string {
	t.Helper()
	paths, err := fs.Glob(os.DirFS(dir), pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing in %s matches %s: %v", dir, pattern, err)
	}
	return paths
}

// frozenModule is the path by which the kept packages import each other.
const frozenModule = "frozen"

// buildFrozen builds the Go under dir, with the generated files of one level, and returns the folder of its commands.
// The files end in .go.txt so that no tool formats or rewrites them.
func buildFrozen(t *testing.T, dir, level string) (bin string) {
	files := fstest.MapFS{"go.mod": {Data: frozenGoMod(t)}}
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, err error) error {
		name, isGo := strings.CutSuffix(path, ".go.txt")
		_, itsLevel, isGenerated := strings.Cut(name, "_sol.")
		if err != nil || !isGo || isGenerated && itsLevel != level {
			return err
		}
		text, err := os.ReadFile(filepath.Join(dir, path))
		files[name+".go"] = &fstest.MapFile{Data: text}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	bin = t.TempDir()
	cmd := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", bin, "./...")
	cmd.Dir = t.TempDir()
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "GOPROXY=off")
	if err := os.CopyFS(cmd.Dir, files); err != nil {
		t.Fatal(err)
	}
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	return bin
}

// frozenGoMod requires this working tree, as the module of a user who has updated sol would.
func frozenGoMod(t *testing.T) []byte {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(filepath.Join(root, "go.mod"))
	if err != nil {
		t.Fatal(err)
	}
	sol, err := modfile.ParseLax("go.mod", text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Appendf(nil, "module %s\ngo %s\nrequire %s v0.0.0\nreplace %[3]s => %q\n",
		frozenModule, sol.Go.Version, sol.Module.Mod.Path, root)
}

// runFrozen returns both of a command's streams as one text, and its exit status.
func runFrozen(t *testing.T, exe, dir string, args ...string) (printed string, status int) {
	// The limit only guards against a hang.
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, exe, args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(output), cmd.ProcessState.ExitCode()
}
