package lsp

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// readFrame returns the body of the next message, or io.EOF if the input ends between messages.
// After any other error, there is no telling where the next message starts.
func readFrame(in *bufio.Reader) ([]byte, error) {
	length, err := readHeader(in)
	if err != nil {
		return nil, err
	}
	var body bytes.Buffer // it grows as the bytes come, so a wild length costs no memory
	if _, err := io.CopyN(&body, in, length); err == io.EOF {
		return nil, errCutShort
	} else if err != nil {
		return nil, err
	}
	return body.Bytes(), nil
}

var errCutShort = errors.New("the input ends inside a message")

// readHeader returns the length of the body that follows.
func readHeader(in *bufio.Reader) (length int64, err error) {
	length, begun := -1, false
	for {
		raw, err := in.ReadSlice('\n')
		line := strings.TrimSpace(string(raw))
		switch {
		case err == io.EOF && (begun || line != ""):
			return 0, errCutShort
		case err == bufio.ErrBufferFull:
			return 0, errors.New("a line of a header is too long")
		case err != nil:
			return 0, err
		case line == "" && !begun:
			continue // a line end that the last message did not count
		case line == "" && length < 0:
			return 0, errors.New("a message has no Content-Length")
		case line == "":
			return length, nil
		}
		begun = true
		if name, value, _ := strings.Cut(line, ":"); strings.EqualFold(name, "Content-Length") {
			if length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64); err != nil || length < 0 {
				return 0, fmt.Errorf("%q gives no length", line)
			}
		}
	}
}

func writeFrame(out io.Writer, body []byte) error {
	_, err := fmt.Fprintf(out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}
