package longtext

import (
	"hash/maphash"
	"math/rand/v2"

	"github.com/sol/sol/solrt/internal/hashing"
)

// HashStride is the length in bytes of the pieces that Hash takes one after another. Hash may be given any string that
// is shorter.
const HashStride = 512

var (
	seed = maphash.MakeSeed()
	salt = rand.Uint64()
)

// Hash returns the hash of s. The buffer remembers how far it has come, so hashing a string again after an Append takes
// O(what was added).
func Hash(s string) uint64 {
	if len(s) < HashStride {
		return maphash.String(seed, s)
	}
	h, done, sum := headerOf(s), 0, uint64(0)
	resumes := int(h.hashed) <= len(s)
	if resumes {
		done, sum = int(h.hashed), uint64(h.hash[1])<<32|uint64(h.hash[0])
	}
	for ; done+HashStride <= len(s); done += HashStride {
		sum = hashing.Fold(sum+maphash.String(seed, s[done:done+HashStride]), salt)
	}
	if resumes {
		h.hashed, h.hash = uint32(done), [2]uint32{uint32(sum), uint32(sum >> 32)}
	}
	return sum + maphash.String(seed, s[done:])
}
