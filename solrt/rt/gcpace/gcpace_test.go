package gcpace

import "testing"

func TestPercent(t *testing.T) {
	const mb = 1 << 20
	for _, c := range []struct {
		name          string
		live, scanned uint64
		want          int
	}{
		{"empty", 0, 0, maxPercent},
		{"small", mb, mb, maxPercent},
		{"medium", 12 * mb, 0, 50},
		{"large, with no pointers", 400 * mb, 0, 25},
		{"large, all pointers", 400 * mb, 400 * mb, 100},
		{"more scanned than live", 400 * mb, 800 * mb, 100},
	} {
		if got := percent(c.live, c.scanned); got != c.want {
			t.Errorf("%s: got %d, want %d", c.name, got, c.want)
		}
	}
}
