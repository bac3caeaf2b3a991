package batch

import (
	"bytes"
	_ "embed"
	"fmt"
	"regexp"
)

//go:embed testdata/checked.go
var checkedSource []byte

// FormsVariable is in the environment of a [Draft] that is to list the forms that its data take. It names a file, to
// which each run appends some of the [Forms], one to a line.
const FormsVariable = "SOL_BATCH_FORMS"

// Forms are the representations of sets, sequences and the images of maps.
var Forms = []string{
	"single", "lanes", "window", "sortedWords", "sortedValues", "bitset", "bitMatrix", "wordList", "hashedWords", "valueList", "rowList",
	"seqWords", "seqItems", "seqRows", "seqBytes", "sharedSeq", "indexedSeq",
	"cells", "words", "values", "sets", "sharedMap",
}

var standIn = regexp.MustCompile(`(?m)^(func \(\w+ \*?\w+\) )([A-Z]\w*\()`)

// addChecks makes the runtime's source files check their invariants whenever a program prints, and when its maps end.
func addChecks(runtime map[string][]byte) error {
	for _, method := range standIn.FindAllSubmatch(checkedSource, -1) {
		found := false
		for path, text := range runtime {
			if bytes.Contains(text, method[0]) {
				runtime[path], found = bytes.Replace(text, method[0], fmt.Appendf(nil, "%sunchecked%s", method[1], method[2]), 1), true
			}
		}
		if !found {
			return fmt.Errorf("the runtime has no %s) to check", method[0])
		}
	}
	runtime["rt/checked.go"] = checkedSource
	return nil
}

// withChecks returns a generated program that hands its variables to those checks.
func withChecks(code []byte) ([]byte, error) {
	before, after, found := bytes.Cut(code, []byte("\n\tp.m.Main("))
	if !found {
		return nil, fmt.Errorf("the generated Go does not call Main as expected")
	}
	return fmt.Appendf(nil, "%s\n\trt.Checked(p).Main(%s", before, after), nil
}
