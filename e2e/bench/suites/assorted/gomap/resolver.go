// A dependency resolver on package names: what each request needs, and an order to install it in.

package main

import (
	"container/heap"
	"fmt"
	"slices"
	"strconv"
)

type nameHeap []string

func (h nameHeap) Len() int           { return len(h) }
func (h nameHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h nameHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *nameHeap) Push(x any)        { *h = append(*h, x.(string)) }
func (h *nameHeap) Pop() any          { return pop((*[]string)(h)) }

func closure(requires map[string][]string, wanted ...string) stringSet {
	needed := stringSet{}
	for _, p := range wanted {
		needed[p] = true
	}
	for work := wanted; len(work) > 0; {
		for _, d := range requires[pop(&work)] {
			if !needed[d] {
				needed[d] = true
				work = append(work, d)
			}
		}
	}
	return needed
}

// installOrder is Kahn's algorithm; of the packages that are ready, the first by name goes first.
func installOrder(requires map[string][]string, needed stringSet) []string {
	waiting := map[string]int{}
	users := map[string][]string{}
	ready := &nameHeap{}
	for p := range needed {
		deps := requires[p]
		waiting[p] = len(deps)
		for _, d := range deps {
			users[d] = append(users[d], p)
		}
		if len(deps) == 0 {
			heap.Push(ready, p)
		}
	}
	var order []string
	for ready.Len() > 0 {
		p := heap.Pop(ready).(string)
		order = append(order, p)
		for _, u := range users[p] {
			waiting[u]--
			if waiting[u] == 0 {
				heap.Push(ready, u)
			}
		}
	}
	return order
}

func resolver(n int) {
	type details struct {
		licence   string
		megabytes float64
	}
	prefixes := []string{"lib", "python3-", "node-", "golang-", "ruby-"}
	stems := []string{"http", "json", "crypto", "image", "parser", "log", "test"}
	licences := []string{"MIT", "BSD", "Apache", "GPL"}
	requires := map[string][]string{}
	about := map[string]details{}
	var names []string
	for i := 1; i <= n; i++ {
		name := pick(prefixes) + pick(stems) + strconv.Itoa(i)
		about[name] = details{pick(licences), float64(1+random(4000)) / 64}
		if i > 10 {
			for range 1 + random(5) {
				if d := names[random(1+random(i-1))]; !slices.Contains(requires[name], d) {
					requires[name] = append(requires[name], d)
				}
			}
		}
		names = append(names, name)
	}

	installed, copyleft, checksum, download := 0, 0, 0, 0.0
	for range n / 10 {
		for _, p := range installOrder(requires, closure(requires, pick(names), pick(names), pick(names))) {
			d := about[p]
			installed++
			download += d.megabytes
			if d.licence == "GPL" {
				copyleft++
			}
			checksum = (checksum*31 + len(p)) % 1000000007
		}
	}
	fmt.Println("installed", installed, "copyleft", copyleft, "megabytes", int(download))
	fmt.Println("checksum", checksum)
}
