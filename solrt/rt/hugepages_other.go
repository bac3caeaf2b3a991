//go:build !linux

package rt

func reserveHugePages() {}
func releaseHugePages() {}
