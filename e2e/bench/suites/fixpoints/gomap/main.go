// Gomap solves the rules of the fixpoints suite with worklists over built-in maps, as a Go programmer would.
//
// Usage:
//
//	gomap name folder
package main

import (
	"fmt"
	"log"
	"os"
)

var programs = map[string]func(){
	"andersen": andersen,
	"cspa":     cspa,
	"liveness": liveness,
	"polonius": polonius,
	"sg":       sg,
	"tc":       tc,
}

func main() {
	if len(os.Args) != 3 || programs[os.Args[1]] == nil {
		log.Fatal("usage: gomap name folder")
	}
	programs[os.Args[1]]()
}

// size prints how many tuples a relation has, as Soufflé does.
func size(name string, n int) { fmt.Printf("%s\t%d\n", name, n) }
