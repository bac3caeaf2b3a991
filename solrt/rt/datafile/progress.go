package datafile

import (
	"fmt"
	"io"
	"os"
	"time"
)

// A progress keeps one line on a terminal up to date during a long load.
type progress struct {
	terminal io.Writer // nil if nobody is watching
	file     *os.File
	due      time.Time
	width    int // of the widest line shown
}

func (p *progress) show() {
	if p.terminal == nil || time.Now().Before(p.due) {
		return
	}
	p.due = time.Now().Add(200 * time.Millisecond)
	line := "loading"
	done, err := p.file.Seek(0, io.SeekCurrent)
	if info, _ := p.file.Stat(); err == nil && info != nil && info.Size() > 0 {
		line = fmt.Sprintf("loading %.24q: %d%% of %d MB", info.Name(), 100*done/info.Size(), info.Size()/1e6)
	}
	p.width = max(p.width, len(line))
	fmt.Fprintf(p.terminal, "\r%s", line)
}

func (p *progress) erase() {
	if p.width > 0 {
		fmt.Fprintf(p.terminal, "\r%*s\r", p.width, "")
	}
}
