package cases

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/google/go-cmp/cmp"
)

var (
	crash    = regexp.MustCompile(`(?m)^(panic:|fatal error:|goroutine \d+)|\.go:\d+`)
	position = regexp.MustCompile(`(?m)^prog\.sol:(\d+):\d+: `)
)

// CheckDiagnostics says what is wrong with the text of the compile errors, or returns nil.
func (c *Case) CheckDiagnostics(text string) error {
	lines := slices.Compact(slices.Sorted(slices.Values(reported(text))))
	if !slices.Equal(lines, c.ErrorLines) {
		return fmt.Errorf("errors on lines %v, want %v:\n%s", lines, c.ErrorLines, text)
	}
	return compare("stderr", c.Stderr, text)
}

// CheckRun says what is wrong with a run, or returns nil.
func (c *Case) CheckRun(stdout, stderr string, status int) error {
	if crash.MatchString(stderr) {
		return fmt.Errorf("crashed:\n%.4000s", stderr)
	}
	faults := []error{compare("stdout", &c.Stdout, stdout), compare("stderr", c.Stderr, stderr)}
	if status != c.Status {
		faults = append(faults, fmt.Errorf("status %d, want %d:\n%.4000s", status, c.Status, stderr))
	}
	if lines := reported(stderr); len(c.FailLines) > 0 && !slices.Equal(lines[:min(1, len(lines))], c.FailLines) {
		faults = append(faults, fmt.Errorf("want a failure on line %v:\n%.4000s", c.FailLines, stderr))
	}
	return errors.Join(faults...)
}

func compare(stream string, want *string, got string) error {
	if want == nil || *want == got {
		return nil
	}
	return fmt.Errorf("%s (-want +got):\n%s", stream, cmp.Diff(*want, got))
}

func reported(stderr string) (lines []int) {
	for _, match := range position.FindAllStringSubmatch(stderr, -1) {
		n, _ := strconv.Atoi(match[1])
		lines = append(lines, n)
	}
	return lines
}
