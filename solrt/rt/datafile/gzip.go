package datafile

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
)

// A gzipReader reads the members of a gzip file in turn. Like gzip itself, it passes the zeros with which tapes and
// block devices pad them.
type gzipReader struct {
	raw    *bufio.Reader
	member gzip.Reader
}

func newGzipReader(raw *bufio.Reader) (*gzipReader, error) {
	r := &gzipReader{raw: raw}
	return r, damaged(r.nextMember())
}

func (r *gzipReader) Read(p []byte) (int, error) {
	n, err := r.member.Read(p)
	if err == io.EOF {
		err = r.nextMember()
	}
	return n, damaged(err)
}

func (r *gzipReader) nextMember() error {
	for {
		c, err := r.raw.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			break
		}
	}
	if err := r.raw.UnreadByte(); err != nil {
		return err
	}
	err := r.member.Reset(r.raw)
	r.member.Multistream(false)
	return err
}

// damaged says that an error is about compression.
func damaged(err error) error {
	if err == nil || err == io.EOF {
		return err
	}
	return fmt.Errorf("the compressed data is damaged or cut short: %w", err)
}
