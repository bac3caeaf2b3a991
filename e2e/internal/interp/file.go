package interp

import (
	"strings"

	"github.com/sol/sol/ir"
)

// The files that every run starts with.
const (
	stdin = iota
	stdout
	stderr
)

type fileMode int

const (
	closed fileMode = iota
	reading
	writing
)

// A file lives in memory. What is written reaches the machine's disk at once, so closing has nothing to flush.
type file struct {
	mode    fileMode
	path    string
	unread  string
	written []byte
}

func (m *machine) fileFunc(e *ir.Builtin, args []value) value {
	if e.Func <= ir.Stderr {
		return value{kind: ir.File, n: int64(e.Func - ir.Stdin)}
	}
	f := m.files[args[0].n]
	switch e.Func {
	case ir.Reset:
		content, ok := m.disk[args[1].text]
		m.require(ok, "no such file")
		*f = file{mode: reading, unread: strings.TrimPrefix(content, "\uFEFF")}
	case ir.Rewrite:
		m.require(args[1].text != "", "no such file")
		*f = file{mode: writing, path: args[1].text}
		m.disk[f.path] = ""
	case ir.Close:
		f.mode = closed
	default:
		m.require(f.mode == reading, "the file is not open for reading")
		return m.input(f, e, args)
	}
	return value{}
}

func (m *machine) input(f *file, e *ir.Builtin, args []value) value {
	switch e.Func {
	case ir.EOF:
		return boolean(strings.TrimSpace(f.unread) == "")
	case ir.Read:
		return m.read(f, e.T)
	case ir.ReadFinal:
		if follows := args[1].isTrue(); !follows {
			f.skipSpace()
			m.require(f.unread != "", "no more input")
		}
		line, _, _ := strings.Cut(f.unread, "\n")
		rest := strings.TrimSpace(line)
		if strings.HasPrefix(rest, `"`) {
			return m.read(f, e.T)
		}
		f.unread = f.unread[len(line):]
		return text(rest)
	case ir.ReadLine:
		m.require(f.unread != "", "no more input")
	}
	var line string
	line, f.unread, _ = strings.Cut(f.unread, "\n")
	return text(strings.TrimSuffix(line, "\r"))
}
