package rt

// A fileTable holds a machine's standard streams and open files.
type fileTable struct{}

func (t *fileTable) mark() int { return 0 }

func (t *fileTable) unwind(mark int) *Failure { return nil }
