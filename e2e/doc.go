// Package e2e tests the compiler by compiling and running whole programs: the cases under
// testdata/cases, whose format package cases describes, and the programs in the documentation.
//
// To run some cases only, name them:
//
//	go test ./e2e -run TestCases/core/maps
package e2e
