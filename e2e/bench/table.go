package main

import (
	"fmt"
	"io"
	"math"
	"slices"
)

// table prints each contestant's time and memory, and each peer's over SOL's, and sums up the suite.
func (l *lab) table(w io.Writer, s suite, small bool) error {
	const column, figures, ratios = "%17s", "%11.3f%6.0f", "%10.2f%7.2f"
	contestants := append([]string{sol}, s.peers...)
	names, units := fmt.Sprintf("%-10s", s.name), fmt.Sprintf("%-10s", "")
	for _, who := range contestants {
		names, units = names+fmt.Sprintf(column, who), units+fmt.Sprintf(column, "s    MB")
	}
	for _, who := range s.peers {
		names, units = names+fmt.Sprintf(column, who+"/"+sol), units+fmt.Sprintf(column, "time memory")
	}
	fmt.Fprintf(w, "%s\n%s\n", names, units)

	times, memory := map[string][]float64{}, map[string][]float64{}
	for _, b := range s.benchmarks {
		size, want, err := s.task(b, small)
		if err != nil {
			return err
		}
		best, err := l.race(s, b, size, want, contestants...)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%-10s", b.name)
		for _, who := range contestants {
			fmt.Fprintf(w, figures, best[who].seconds, best[who].megabytes)
		}
		for _, who := range s.peers {
			t, m := best[who].seconds/best[sol].seconds, best[who].megabytes/best[sol].megabytes
			times[who], memory[who] = append(times[who], t), append(memory[who], m)
			fmt.Fprintf(w, ratios, t, m)
		}
		fmt.Fprintln(w)
	}

	summary := func(title string, of func([]float64) float64) {
		fmt.Fprintf(w, "%-*s", 10+17*len(contestants), title)
		for _, who := range s.peers {
			fmt.Fprintf(w, ratios, of(times[who]), of(memory[who]))
		}
		fmt.Fprintln(w)
	}
	summary("geometric mean (above 1 where SOL is better)", geometricMean)
	summary("worst", slices.Min[[]float64])
	return nil
}

// growth prints by what factor time and memory grow with the size. The algorithm's own growth is gomap's.
func (l *lab) growth(w io.Writer, s suite) error {
	const heading = "%-10s%8s%8s%17s%17s\n"
	fmt.Fprintf(w, heading, s.name, "", "", sol, gomap)
	fmt.Fprintf(w, heading, "growth", "from", "to", "time memory", "time memory")
	for _, b := range s.benchmarks {
		_, want, err := s.task(b, false)
		if err != nil {
			return err
		}
		tenth, err := l.race(s, b, b.tenth, "", gomap, sol)
		if err != nil {
			return err
		}
		full, err := l.race(s, b, b.full, want, gomap, sol)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%-10s%8d%8d", b.name, b.tenth, b.full)
		for _, who := range []string{sol, gomap} {
			fmt.Fprintf(w, "%10.1f%7.1f", full[who].seconds/tenth[who].seconds, full[who].megabytes/tenth[who].megabytes)
		}
		fmt.Fprintln(w)
	}
	return nil
}

func geometricMean(xs []float64) float64 {
	var sum float64
	for _, x := range xs {
		sum += math.Log(x)
	}
	return math.Exp(sum / float64(len(xs)))
}
