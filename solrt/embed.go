package solrt

import (
	"embed"
	"io/fs"
	"strings"
)

// Only SourceFiles mentions source, so the linker drops the text from programs that do not call it.
//
//go:embed *
var source embed.FS

// SourceFiles returns the Go files of this package and those below it, by slash-separated path.
// The sol command writes them out to build programs with no network.
// Tests are left out, and so is this function, which a copy has no use for.
func SourceFiles() map[string][]byte {
	files := map[string][]byte{}
	err := fs.WalkDir(source, ".", func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.IsDir() && d.Name() == "testdata":
			return fs.SkipDir
		case !d.IsDir() && strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") && path != "embed.go":
			files[path], err = source.ReadFile(path)
		}
		return err
	})
	if err != nil {
		panic(err) // an embedded file can always be read
	}
	return files
}
