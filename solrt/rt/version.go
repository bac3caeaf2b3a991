package rt

// Each generated file refers to the constant for the runtime version that it needs. If the runtime is older, the Go
// compiler reports that name as undefined, and the name explains the problem. A release that adds something for
// generated code to call adds a constant, and none is ever removed.
const (
	RuntimeIsTooOldWithoutVersion1 = true
	RuntimeIsTooOldWithoutVersion2 = true
)
