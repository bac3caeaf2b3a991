package atomicfile

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// oldFile makes a file that holds "old text", alone in a new current folder that anyone may write.
func oldFile(t *testing.T) string {
	t.Chdir(t.TempDir())
	must(t, os.Chmod(".", 0o777))
	must(t, os.WriteFile("file", []byte("old text"), 0o600))
	return "file"
}

func revise(t *testing.T, path, text string) {
	t.Helper()
	draft, err := Revise(path)
	must(t, err)
	must(t, draft.Replace([]byte(text)))
}

// wantOnly checks the text of a file, and that no draft lies beside it.
func wantOnly(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
	if drafts, _ := filepath.Glob(folderOf(path) + ".sol-*"); len(drafts) > 0 {
		t.Errorf("%q is left", drafts)
	}
}

type access struct {
	uid, gid int
	mode     fs.FileMode
}

func accessOf(t *testing.T, path string) (a access, inode uint64) {
	info, err := os.Stat(path)
	must(t, err)
	stat := info.Sys().(*syscall.Stat_t)
	return access{int(stat.Uid), int(stat.Gid), info.Mode()}, stat.Ino
}

// actAs runs f as a user whose own group has the same number, and who is in one more.
func actAs(t *testing.T, uid, group int, f func()) {
	groups, err := syscall.Getgroups()
	must(t, err)
	gid := os.Getegid()
	defer func() { must(t, errors.Join(syscall.Seteuid(0), syscall.Setegid(gid), syscall.Setgroups(groups))) }()
	must(t, errors.Join(syscall.Setgroups([]int{group}), syscall.Setegid(uid), syscall.Seteuid(uid)))
	f()
}

func TestReviseKeepsOwnerGroupAndMode(t *testing.T) {
	const root, ann, bob, team, strangers = 0, 1001, 1002, 2001, 2002
	const setID = fs.ModeSetuid | fs.ModeSetgid
	for _, test := range []struct {
		name        string
		user, group int
		old, want   access
		renamed     bool
	}{
		{"root", root, root, access{ann, team, setID | 0o750}, access{ann, team, setID | 0o750}, true},
		{"the owner", ann, team, access{ann, team, setID | 0o750}, access{ann, team, setID | 0o750}, true},
		{"the owner, outside the group", ann, strangers, access{ann, team, 0o640}, access{ann, team, 0o640}, false},
		{"a member of the group", bob, team, access{ann, team, 0o660}, access{ann, team, 0o660}, false},
		{"anyone", bob, strangers, access{ann, team, 0o606}, access{ann, team, 0o606}, false},
		{"a member who may not write", bob, team, access{ann, team, setID | 0o750}, access{bob, team, 0o750}, true},
	} {
		t.Run(test.name, func(t *testing.T) {
			path := oldFile(t)
			if os.Chown(path, test.old.uid, test.old.gid) != nil || os.Geteuid() != root {
				t.Skip("only root can act as other users")
			}
			must(t, os.Chmod(path, test.old.mode))
			_, before := accessOf(t, path)
			actAs(t, test.user, test.group, func() { revise(t, path, "new") })
			wantOnly(t, path, "new")
			if got, after := accessOf(t, path); got != test.want || (after != before) != test.renamed {
				t.Errorf("got %v, renamed %t; want %v, %t", got, after != before, test.want, test.renamed)
			}
		})
	}
}

func TestReviseKeepsTheACL(t *testing.T) {
	// The entries are those of the owner, user 1001, the group, the mask and the others.
	acl := binary.LittleEndian.AppendUint32(nil, 2)
	for _, entry := range [][3]uint32{{0x01, 6, 0}, {0x02, 6, 1001}, {0x04, 0, 0}, {0x10, 6, 0}, {0x20, 0, 0}} {
		acl = binary.LittleEndian.AppendUint32(acl, entry[0]|entry[1]<<16)
		acl = binary.LittleEndian.AppendUint32(acl, entry[2])
	}
	for holder, attribute := range map[string]string{"file": aclAttribute, ".": "system.posix_acl_default"} {
		path := oldFile(t)
		if err := syscall.Setxattr(holder, attribute, acl, 0); err != nil {
			t.Skip("no access control lists:", err)
		}
		want := readACL(path)
		revise(t, path, "new")
		if got := readACL(path); got != want || (got != "") != (holder == path) {
			t.Errorf("with a list on %s: got %x, want %x", holder, got, want)
		}
	}
}

func TestReviseFollowsLinks(t *testing.T) {
	oldFile(t)
	must(t, os.MkdirAll("deep/down", 0o777))
	for link, target := range map[string]string{
		"first": "second", "second": "file",
		"short": "deep/down", "deep/down/dangling": "../fresh",
	} {
		must(t, os.Symlink(target, link))
	}
	revise(t, "first", "new")
	wantOnly(t, "file", "new")
	revise(t, "short/dangling", "new")
	wantOnly(t, "deep/fresh", "new")
}

func TestADiscardedDraftChangesNothing(t *testing.T) {
	path := oldFile(t)
	draft, err := Revise(path)
	must(t, err)
	if got, _ := accessOf(t, draft.file.Name()); got.mode&0o077 != 0 {
		t.Errorf("the unfinished draft has the mode %v", got.mode)
	}
	must(t, draft.Finish())
	draft.Discard()
	if draft.Commit() == nil {
		t.Error("a discarded draft was committed")
	}
	wantOnly(t, path, "old text")
}

// inPlaceDraft returns a draft as Finish leaves it for another user's file.
func inPlaceDraft(t *testing.T, path, text string) *Draft {
	draft, err := Revise(path)
	must(t, err)
	_, err = draft.Write([]byte(text))
	must(t, err)
	draft.inPlace, err = os.OpenFile(path, os.O_WRONLY, 0)
	must(t, err)
	return draft
}

func TestOverwrite(t *testing.T) {
	for _, text := range []string{"", "new", "new text", strings.Repeat("longer ", 20_000)} {
		path := oldFile(t)
		draft := inPlaceDraft(t, path, text)
		must(t, draft.Commit())
		draft.Discard()
		wantOnly(t, path, text)
	}
}

// commitWithin commits and discards a draft while no file may be written beyond so many bytes.
func commitWithin(t *testing.T, draft *Draft, size uint64) error {
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: size, Max: limit.Max}))
	defer syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)
	defer draft.Discard()
	return draft.Commit()
}

func TestOverwriteWithoutRoomKeepsTheOldText(t *testing.T) {
	path := oldFile(t)
	if err := commitWithin(t, inPlaceDraft(t, path, strings.Repeat("x", 2<<20)), 1<<20); !errors.Is(err, syscall.EFBIG) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, path, "old text")
}

func TestOverwriteThatFailsHalfwayKeepsTheDraft(t *testing.T) {
	path, text := oldFile(t), strings.Repeat("x", 2<<20)
	must(t, os.Truncate(path, int64(len(text))))
	draft := inPlaceDraft(t, path, text)
	err := commitWithin(t, draft, 1<<20)
	if kept, _ := os.ReadFile(draft.file.Name()); string(kept) != text || err == nil || !strings.HasSuffix(err.Error(), draft.file.Name()) {
		t.Errorf("got %v, and a draft of %d bytes", err, len(kept))
	}
}
