package cases

import "testing"

func parse(t *testing.T, text string) *Case {
	t.Helper()
	c, err := Parse("case", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestCheckRun(t *testing.T) {
	const (
		plain = "-- prog.sol --\nx\n-- stdout --\n1\n"
		fails = "-- prog.sol --\nx\ny /* FAILS */\n"
		halts = "status: 3\n-- prog.sol --\nx\n-- stderr --\nbye\n"
	)
	for _, test := range []struct {
		archive, stdout, stderr string
		status                  int
		ok                      bool
	}{
		{plain, "1\n", "", 0, true},
		{plain, "2\n", "", 0, false},
		{plain, "1\n", "", 1, false},
		{plain, "1\n", "panic: oh\n", 0, false},
		{fails, "", "prog.sol:2:1: no\nprog.sol:1:1: caller\n", 1, true},
		{fails, "", "prog.sol:1:1: no\n", 1, false},
		{fails, "", "", 1, false},
		{fails, "", "prog.sol:2:1: no\n", 0, false},
		{halts, "", "bye\n", 3, true},
		{halts, "", "", 3, false},
		{halts, "", "bye\n", 0, false},
	} {
		if err := parse(t, test.archive).CheckRun(test.stdout, test.stderr, test.status); (err == nil) != test.ok {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}

func TestCheckDiagnostics(t *testing.T) {
	c := parse(t, "-- prog.sol --\nx\ny /* ERROR */\n")
	for text, ok := range map[string]bool{
		"prog.sol:2:1: a\nprog.sol:2:5: b\n": true,
		"prog.sol:1:1: a\nprog.sol:2:5: b\n": false,
		"":                                   false,
	} {
		if err := c.CheckDiagnostics(text); (err == nil) != ok {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestMalformed(t *testing.T) {
	for _, text := range []string{"-- stdout --\n", "status: three\n-- prog.sol --\nx\n"} {
		if _, err := Parse("case", []byte(text)); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
