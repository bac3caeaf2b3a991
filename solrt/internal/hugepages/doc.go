// Package hugepages gives the start of an executable's heap transparent huge pages, on Linux.
//
// Huge pages save large sets most of their page faults and TLB misses. Go has no call to ask for them, and the
// advice holds only for memory that is already mapped. So Reserve grows the heap by a block and advises it, and
// Release frees the block, untouched, for later allocations to fill.
//
// Go clears whatever it allocates in a freed block. A large array there takes its whole size in memory, however
// little of it is used. A program must therefore allocate such arrays between Reserve and Release, or not call them.
package hugepages
