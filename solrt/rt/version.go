package rt

// Each generated file mentions the constant for the version of the runtime that it needs, so that the Go
// compiler's complaint about an older one explains itself. A release that adds something for generated code to
// call adds a constant, and none is ever removed.
const (
	RuntimeIsTooOldWithoutVersion1 = true
	RuntimeIsTooOldWithoutVersion2 = true
)
