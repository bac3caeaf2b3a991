package facts

import "math/rand/v2"

// A random uses only the raw output of PCG, which is a fixed algorithm, so that
// the expected answers hold for every release of Go.
type random struct{ source *rand.PCG }

func newRandom(seed uint64) *random { return &random{rand.NewPCG(seed, seed)} }

// below returns a number in 0..bound-1.
func (r *random) below(bound int) int { return int(r.source.Uint64() % uint64(bound)) }

// chance is true that many times in a hundred.
func (r *random) chance(percent int) bool { return r.below(100) < percent }

func pick[T any](r *random, from []T) T { return from[r.below(len(from))] }

// pickRecent favours the last few, as code mostly uses what it has just computed.
func pickRecent[T any](r *random, from []T) T {
	if r.chance(60) {
		from = from[max(0, len(from)-4):]
	}
	return pick(r, from)
}
