//go:build !linux

package rt

func useHugePages() {}
