// Package rt is the runtime that generated code calls. People use package solrt instead.
//
// # Glossary
//
//   - Value: any SOL value, in two machine words. Whatever is inside a set, a sequence or a map is a [Value], and so
//     is an anytype. The code is therefore concrete, and is compiled once whatever types a program declares.
//   - Word: a value that is a tag and 64 bits, with nothing on the heap. Integers, reals, chars and booleans are
//     words. So are short tuples of small scalars, and sets of integers from 0 to 63, which are called masks.
//   - Tag: what kind of word it is. A collection whose elements are words of one tag stores just their 64 bits.
//   - Symbol: a string that is represented by a dense number. To the runtime it is an integer, unless a [Type] says otherwise.
//   - Flat: of a tuple whose fields are all words. If it is not a word itself, it is stored as a row of its fields' bits.
//   - Body: the part of a tuple, a set or a sequence that is on the heap. It begins with a header.
//   - Form: one of the representations of a set. A set changes form as it grows and shrinks.
//   - Key: a value in the one canonical form in which sets and maps store it: a word if it can be one, and
//     otherwise a body with its hash.
//   - Owner: a variable, or a place in a container, that has a counted reference to a body.
//   - Temporary: the result of an expression, which has no owner yet.
//   - Frozen: of a body that is no longer counted and never changes again.
//   - Row: in a map, the set of the images of one source.
//   - Family: a labelled map. It has a member, which is a map, for each label.
//   - Site: a position in the SOL source.
//
// # Sharing
//
// Bodies are reference-counted and copied on write. After T ← S, both variables own one body whose count is 2.
// The first change to either copies it. A body whose count is 1 is changed in place.
//
// Temporaries are not reference-counted. Only variables and containers are. So a temporary needs no clean-up, and
// an operator that is given a body whose count is 0 may reuse it for its result. Retain adds a reference and Release
// drops one. Yield also drops one, but leaves the parts counted, since the value lives on as a temporary. A method
// with a pointer receiver must be called on an owner. Where an unexported function is said to return a retained
// set, the count already includes the caller's reference.
//
// The garbage collector frees memory, so a count that is too high costs one copy and nothing else. A count that is
// too low gives wrong answers. Elements of sets and keys of maps are frozen.
//
// Nothing here is safe for concurrent use: even reading a set may build an index.
//
// # Failures
//
// A function that takes a [Site] may fail, which it does by a panic that [Machine.Do] recovers.
//
// # Invariants
//
// The function checkInvariants lists the rules that every operation must keep, and checks them. The model tests
// call it after each step, and so do the programs that the judge runs.
package rt
