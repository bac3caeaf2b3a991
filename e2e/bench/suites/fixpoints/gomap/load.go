package main

import (
	"log"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// rows returns the fields of each line of a file in the folder of facts.
func rows(name string) (all [][]string) {
	text, err := os.ReadFile(filepath.Join(os.Args[2], name+".facts"))
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		all = append(all, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	return all
}

func symbols(name string) *relation[string] {
	r := newRelation[string]()
	for _, row := range rows(name) {
		r.add(row[0], row[1])
	}
	return r
}

func numbers(name string) *relation[int] {
	r := newRelation[int]()
	for _, row := range rows(name) {
		x, errX := strconv.Atoi(row[0])
		y, errY := strconv.Atoi(row[1])
		if errX != nil || errY != nil {
			log.Fatal("not numbers: ", row)
		}
		r.add(x, y)
	}
	return r
}
