package datafile

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sol/sol/solrt/rt"
)

// BenchmarkLoad loads a random graph of ten arcs a node into a map and its set of nodes, and does the
// same with encoding/csv and built-in maps. Run it with -benchtime 1x.
func BenchmarkLoad(b *testing.B) {
	for _, c := range []struct {
		name, format string
		row          *rt.Type
		builtIn      func(path string) (kept any)
	}{
		{"integers.edges", "%d %d\n", arc, func(path string) any { return loadBuiltIn(b, path, ' ', strconv.Atoi) }},
		{"integers.csv", "%d,%d\n", arc, func(path string) any { return loadBuiltIn(b, path, ',', strconv.Atoi) }},
		{"strings.csv", "user%d,user%d\n", link, func(path string) any {
			return loadBuiltIn(b, path, ',', func(s string) (string, error) { return s, nil })
		}},
	} {
		for _, rows := range []int{500_000, 5_000_000} {
			b.Run(fmt.Sprint(c.name, "/", rows), func(b *testing.B) {
				path := randomGraph(b, c.name, c.format, rows)
				var ours, theirs cost
				for range b.N {
					ours.add(func() any { return loadOurs(b, path, c.row) })
					theirs.add(func() any { return c.builtIn(path) })
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(float64(ours.time)/float64(b.N*rows), "ns/row")
				b.ReportMetric(float64(theirs.time)/float64(ours.time), "x-faster")
				b.ReportMetric(ours.kept/theirs.kept, "x-kept")
				b.ReportMetric(ours.allocated/theirs.allocated, "x-allocated")
			})
		}
	}
}

type cost struct {
	time            time.Duration
	kept, allocated float64
}

func (c *cost) add(load func() any) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	result := load()
	c.time += time.Since(start)
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(result)
	c.kept += float64(after.HeapAlloc - before.HeapAlloc)
	c.allocated += float64(after.TotalAlloc - before.TotalAlloc)
}

func randomGraph(b *testing.B, name, format string, rows int) string {
	var text strings.Builder
	if strings.HasSuffix(name, ".csv") {
		text.WriteString("source,target\n") // load looks more closely at a file that save may have written
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range rows {
		fmt.Fprintf(&text, format, random.IntN(rows/10), random.IntN(rows/10))
	}
	return create(b, filepath.Join(b.TempDir(), name), text.String())
}

func loadOurs(b *testing.B, path string, row *rt.Type) (f *rt.Map) {
	if failure := outcome(func(m *rt.Machine) string {
		nodes := new(rt.Set)
		f = m.NewMap("f", nodes, nodes)
		LoadMap(m, path, func() *rt.Map { return f }, row, Guess, 0)
		return ""
	}); failure != "" {
		b.Fatal(failure)
	}
	return f
}

func loadBuiltIn[K comparable](b *testing.B, path string, separator rune, parse func(string) (K, error)) any {
	file, err := os.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	r := csv.NewReader(bufio.NewReaderSize(file, windowSize))
	r.Comma, r.ReuseRecord = separator, true
	if strings.HasSuffix(path, ".csv") {
		if _, err := r.Read(); err != nil {
			b.Fatal(err)
		}
	}
	nodes, arcs := map[K]struct{}{}, map[K]map[K]struct{}{}
	for {
		record, err := r.Read()
		if err == io.EOF {
			return []any{nodes, arcs}
		} else if err != nil {
			b.Fatal(err)
		}
		x, errX := parse(record[0])
		y, errY := parse(record[1])
		if errX != nil || errY != nil {
			b.Fatal(record)
		}
		images := arcs[x]
		if images == nil {
			images = map[K]struct{}{}
			arcs[x], nodes[x] = images, struct{}{}
		}
		images[y], nodes[y] = struct{}{}, struct{}{}
	}
}
