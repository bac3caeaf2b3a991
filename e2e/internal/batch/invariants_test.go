package batch

import (
	"bytes"
	"strings"
	"testing"
)

func TestAMissingRetainIsFound(t *testing.T) {
	code, main, err := compile(Source{File: "p.sol", Text: []byte("program p; var S, T : setof integer; begin S ← {1 ~ 999}; T ← S end.")}, "sound")
	if err == nil {
		code, err = withChecks(code)
	}
	if err != nil {
		t.Fatal(err)
	}
	damaged := bytes.Replace(bytes.ReplaceAll(code, []byte("Sound"), []byte("Unsound")), []byte("p.T.Assign(p.S)"), []byte("p.T = p.S"), 1)
	sound := &Program{name: "sound", main: main, Go: code}
	unsound := &Program{name: "unsound", main: strings.Replace(main, "Sound", "Unsound", 1), Go: damaged}
	if err := link(t.TempDir(), []*Program{sound, unsound}, true); err != nil {
		t.Fatal(err)
	}
	if got, err := sound.Run(Input{}); err != nil || got != (Result{}) {
		t.Errorf("the sound program: got %+v, %v", got, err)
	}
	if got, err := unsound.Run(Input{}); err != nil || !strings.Contains(got.Stderr, "a reference count is too low") {
		t.Errorf("the unsound program: got %+v, %v", got, err)
	}
}
