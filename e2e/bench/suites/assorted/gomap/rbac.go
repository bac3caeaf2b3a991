// Role-based access control: inherited roles, separation of duty, distinct profiles and access checks.

package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

type permission struct{ action, resource string }

var actions = []string{"read", "write", "delete", "approve"}

func user(i int) string { return "user" + strconv.Itoa(i) }
func role(i int) string { return "role" + strconv.Itoa(i) }

func anyPermission() permission {
	return permission{pick(actions), "/data/" + strconv.Itoa(random(100))}
}

func relate[T comparable](m map[string]map[T]bool, key string, x T) {
	if m[key] == nil {
		m[key] = map[T]bool{}
	}
	m[key][x] = true
}

func subset(a, b stringSet) bool {
	for x := range a {
		if !b[x] {
			return false
		}
	}
	return true
}

func rbac(n int) {
	const roleCount = 200
	grants := map[string]map[permission]bool{}
	inherits, assigned, holds := map[string]stringSet{}, map[string]stringSet{}, map[string]stringSet{}
	for i := range roleCount {
		for range 5 {
			relate(grants, role(i), anyPermission())
		}
		if i >= 10 {
			for range 1 + random(2) {
				relate(inherits, role(i), role(random(i/2)))
			}
		}
	}
	var exclusive []stringSet
	for range 20 {
		exclusive = append(exclusive, stringSet{role(random(50)): true, role(50 + random(50)): true})
	}
	for i := range n {
		for range 1 + random(3) {
			relate(assigned, user(i), role(random(roleCount)))
		}
	}

	var withJuniors func(r string) stringSet
	withJuniors = func(r string) stringSet {
		roles := stringSet{r: true}
		for j := range inherits[r] {
			maps.Copy(roles, withJuniors(j))
		}
		return roles
	}
	may := func(u string, p permission) bool {
		for r := range holds[u] {
			if grants[r][p] {
				return true
			}
		}
		return false
	}

	profiles := map[string]stringSet{}
	violators, rights, allowed := 0, 0, 0
	for i := range n {
		u := user(i)
		held := stringSet{}
		for r := range assigned[u] {
			maps.Copy(held, withJuniors(r))
		}
		holds[u] = held
		profiles[strings.Join(slices.Sorted(maps.Keys(held)), ",")] = held
		if slices.ContainsFunc(exclusive, func(x stringSet) bool { return subset(x, held) }) {
			violators++
		}
	}
	for _, profile := range profiles {
		all := map[permission]bool{}
		for r := range profile {
			maps.Copy(all, grants[r])
		}
		rights += len(all)
	}
	for range 5 * n {
		if may(user(random(n)), anyPermission()) {
			allowed++
		}
	}
	fmt.Println("profiles", len(profiles), "rights", rights, "violators", violators, "allowed", allowed)
}
