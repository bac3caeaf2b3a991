// Code generated from solrt/internal/atomicfile by go generate. DO NOT EDIT.

package atomicfile

import (
	"errors"
	"io"
	"os"
)

// overwrite copies the draft into the target.
func (d *Draft) overwrite() error {
	size, err := d.file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	oldSize, err := d.inPlace.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	// The part that needs more room goes first, so that a full disk leaves the old contents whole.
	shared := min(size, oldSize)
	if err := d.copyRange(shared, size); err != nil {
		if d.inPlace.Truncate(oldSize) != nil {
			return d.rescue(err)
		}
		return err
	}
	if err := d.inPlace.Truncate(size); err != nil {
		return d.rescue(err)
	}
	if err := d.copyRange(0, shared); err != nil {
		return d.rescue(err)
	}
	return nil
}

// copyRange syncs what it copies, since a network file system may report a full disk only then.
func (d *Draft) copyRange(start, end int64) error {
	if _, err := io.Copy(io.NewOffsetWriter(d.inPlace, start), io.NewSectionReader(d.file, start, end-start)); err != nil {
		return err
	}
	return d.inPlace.Sync()
}

// rescue keeps the draft, which is the only whole version once the target is damaged.
func (d *Draft) rescue(err error) error {
	d.settled = true
	if failed, ok := err.(*os.PathError); ok {
		err = failed.Err
	}
	return errors.New(err.Error() + "; the file is damaged, and its new contents are in " + d.file.Name())
}
