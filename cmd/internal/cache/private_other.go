//go:build !unix

package cache

import "os"

// makePrivate has nothing to do on Windows, where the cache and temporary folders are in the user's profile.
func makePrivate(string) error { return nil }

func checkWritable(dir string) error {
	probe, err := os.MkdirTemp(dir, "")
	if err != nil {
		return err
	}
	return os.Remove(probe)
}
