package main

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// fakeSouffle checks its flags, and writes a program that gives gomap's answer in another order.
// The real one takes minutes to compile the rules, and few machines have it.
const fakeSouffle = `#!/bin/sh
[ "$1 $2" = "-j2 -o" ] && grep -q printsize "$4" || exit 1
cat >"$3" <<'END'
#!/bin/sh
[ "$1 $2" = "-j2 -F" ] && "${0%/*}/../gomap" "${0##*/}" "$3" | sort
END
chmod +x "$3"
`

func putSouffleOnPath(t *testing.T, script string) {
	if runtime.GOOS == "windows" {
		t.Skip("the fake souffle is a shell script")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, souffle), []byte(script), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(filepath.ListSeparator)+os.Getenv("PATH"))
}

func suiteNamed(t *testing.T, name string, benchmarks ...string) suite {
	chosen, err := choose(name, benchmarks)
	if err != nil {
		t.Fatal(err)
	}
	return chosen[0]
}

func TestSouffleIsAPeerWhenOnThePath(t *testing.T) {
	putSouffleOnPath(t, fakeSouffle)
	l := &lab{t.TempDir(), 1}
	s := suiteNamed(t, "fixpoints")
	if err := l.buildPeers(s); err != nil {
		t.Fatal(err)
	}
	s, err := l.withSouffle(s)
	if err != nil || !slices.Equal(s.peers, []string{gomap, souffle}) {
		t.Fatalf("the peers are %v, with error %v", s.peers, err)
	}
	for _, b := range s.benchmarks {
		want := expectedSmall(t, s, b)
		if _, err := l.race(s, b, b.small, want, souffle); err != nil {
			t.Error(err)
		}
		if _, err := l.race(s, b, b.small, want+"more\t1\n", souffle); err == nil {
			t.Errorf("%s: a missing line was accepted", b.name)
		}
	}
	if s, err := l.withSouffle(suiteNamed(t, "tuning")); err != nil || slices.Contains(s.peers, souffle) {
		t.Errorf("a suite with no rules has the peers %v, with error %v", s.peers, err)
	}
}

func TestSouffleIsLeftOutOtherwise(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	l := &lab{t.TempDir(), 1}
	if s, err := l.withSouffle(suiteNamed(t, "fixpoints")); err != nil || !slices.Equal(s.peers, []string{gomap}) {
		t.Errorf("the peers are %v, with error %v", s.peers, err)
	}
}

func TestABrokenSouffleIsReported(t *testing.T) {
	putSouffleOnPath(t, "#!/bin/sh\necho no C++ compiler >&2\nexit 1\n")
	l := &lab{t.TempDir(), 1}
	if _, err := l.withSouffle(suiteNamed(t, "fixpoints", "tc")); err == nil || !strings.Contains(err.Error(), "no C++ compiler") {
		t.Errorf("got the error %v", err)
	}
}
