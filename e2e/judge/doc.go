// Package judge tests the compiler against the reference interpreter. Each random program is interpreted,
// compiled without the optimiser and compiled with it; the three must agree on standard output, on the
// exit status and on whether the run fails.
//
// A plain go test judges a fixed sample. A long run keeps what differs, shrunk to a case for testdata/cases:
//
//	go test ./e2e/judge -v -timeout 0 -run Random -count 1 -programs 20000 -seed 1000 -keep /tmp/diffs
//
// Runs whose seeds lie far apart may go side by side. -shrink limits how many differences are shrunk,
// and -file judges and shrinks one source file instead.
package judge
