package cli

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

func TestFlagsAndOperands(t *testing.T) {
	for _, test := range []struct {
		args       string
		flagsFirst bool
		o          string
		operands   []string
	}{
		{"-o x a b", false, "x", []string{"a", "b"}},
		{"a -o x b", false, "x", []string{"a", "b"}},
		{"a b --o=x", false, "x", []string{"a", "b"}},
		{"a -- -o x", false, "", []string{"a", "-o", "x"}},
		{"-o x a -o y -- z", true, "x", []string{"a", "-o", "y", "--", "z"}},
	} {
		var o string
		var operands []string
		c := command{flagsFirst: test.flagsFirst, setup: func(flags *flag.FlagSet) action {
			flags.StringVar(&o, "o", "", "")
			return func(args []string) error { operands = args; return nil }
		}}
		if err := c.execute(strings.Fields(test.args)); err != nil || o != test.o || !slices.Equal(operands, test.operands) {
			t.Errorf("%s: got -o %q, operands %q, error %v", test.args, o, operands, err)
		}
	}
}

func TestPanicIsReportedBriefly(t *testing.T) {
	err := guard(func() error { panic("deep inside") })
	for _, debug := range []string{"", "1"} {
		t.Setenv("SOLDEBUG", debug)
		var out strings.Builder
		status := report(&out, command{}, err)
		text := out.String()
		if status != statusError || !strings.HasPrefix(text, "sol: internal error") || !strings.Contains(text, "report") ||
			strings.Contains(text, "deep inside") != (debug != "") || strings.Contains(text, ".go:") != (debug != "") {
			t.Errorf("SOLDEBUG=%s: status %d:\n%s", debug, status, text)
		}
	}
}

type screen chan string

func (s screen) Write(text []byte) (int, error) {
	s <- string(text)
	return len(text), nil
}

func TestStatusLine(t *testing.T) {
	s := make(screen, 2)
	showStatus(s, "busy", time.Hour)()
	if len(s) > 0 {
		t.Errorf("a quick build showed %q", <-s)
	}

	erase := showStatus(s, "busy", 0)
	shown := <-s
	erase()
	if erased := <-s; shown != "busy" || erased != "\r    \r" {
		t.Errorf("a slow build showed %q and %q", shown, erased)
	}
}

func TestRemarksAreGroupedByLine(t *testing.T) {
	remark := func(line, col int, text string) opt.Remark {
		return opt.Remark{Pos: ir.Pos{Line: line, Col: col}, Text: text}
	}
	var out strings.Builder
	printRemarks(&out, source{"p.sol", []byte("\ufeffone\r\ntwo\r\n  three\r\n")},
		[]opt.Remark{remark(3, 5, "c"), remark(1, 1, "a"), remark(3, 3, "b"), remark(3, 5, "c")})
	if want := "\np.sol:1: one\n    col 1: a\n\np.sol:3: three\n    col 3: b\n    col 5: c\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}
