// A discrete-event simulation of jobs that circulate among service stations, for n events.

package main

import (
	"container/heap"
	"fmt"
	"strconv"
)

type event struct {
	time       float64
	kind       string
	job, place int
}

type eventHeap []event

func (h eventHeap) Len() int      { return len(h) }
func (h eventHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *eventHeap) Push(x any)   { *h = append(*h, x.(event)) }
func (h *eventHeap) Pop() any     { return pop((*[]event)(h)) }

func (h eventHeap) Less(i, j int) bool {
	a, b := &h[i], &h[j]
	if a.time != b.time {
		return a.time < b.time
	}
	if a.kind != b.kind {
		return a.kind < b.kind
	}
	return a.job < b.job
}

func delay(mean float64) float64 { return mean * float64(1+random(2000)) / 1000 }

func queueing(n int) {
	const stationCount, jobCount = 1000, 4000
	type station struct {
		name          string
		speed, worked float64
		busy          bool
		served        int
		line          []int
	}
	type job struct{ arrived, waited float64 }
	stations := make([]station, stationCount)
	jobs := make([]job, jobCount)
	agenda := &eventHeap{}
	now := 0.0
	schedule := func(after float64, kind string, j, s int) {
		heap.Push(agenda, event{now + after, kind, j, s})
	}
	serve := func(j, s int) {
		duration := delay(1 / stations[s].speed)
		stations[s].busy = true
		stations[s].worked += duration
		jobs[j].waited += now - jobs[j].arrived
		schedule(duration, "finish", j, s)
	}

	for s := range stations {
		stations[s] = station{name: "station-" + strconv.Itoa(s+1), speed: 1 + float64(random(100))/100}
	}
	for j := range jobs {
		schedule(delay(3), "arrive", j, random(stationCount))
	}
	for range n {
		e := heap.Pop(agenda).(event)
		now = e.time
		s := &stations[e.place]
		switch e.kind {
		case "arrive":
			jobs[e.job].arrived = now
			if s.busy {
				s.line = append(s.line, e.job)
			} else {
				serve(e.job, e.place)
			}
		case "finish":
			s.served++
			schedule(delay(3), "arrive", e.job, random(stationCount))
			if len(s.line) == 0 {
				s.busy = false
			} else {
				next := s.line[0]
				s.line = s.line[1:]
				serve(next, e.place)
			}
		}
	}

	var busiest station
	for _, s := range stations {
		if s.worked > busiest.worked {
			busiest = s
		}
	}
	waited := 0.0
	for _, j := range jobs {
		waited += j.waited
	}
	fmt.Printf("clock %.3f waited %.1f\n", now, waited)
	fmt.Println("busiest", busiest.name, "served", busiest.served, "pending", agenda.Len())
}
