// Strings are built on the stack and interned. The tables are flat rows without pointers, never hashed or sorted
// because the loop counter is a key; the join and the grouping index arrays by the strings' numbers.

package main

import (
	"cmp"
	"fmt"
	"slices"
)

func groupby(n int) {
	const cities = 1000
	type order struct {
		id, customer, quantity int32
		price                  float64
	}
	type sale struct {
		city, id int32
		amount   float64
	}
	type total struct {
		revenue float64
		city    string
	}
	names, towns := newTable(), newTable()
	customers := make([]pair, n/10)
	for i := range customers {
		customers[i] = pair{names.intern(numbered("customer", i)), towns.intern(numbered("city", random(cities)))}
	}
	orders := make([]order, n)
	for i := range orders {
		customer := names.intern(numbered("customer", random(n/10)))
		orders[i] = order{int32(i + 1), customer, int32(1 + random(20)), float64(random(40000)) / 4}
	}

	citiesOf := group(len(names.keys), customers)
	sales := make([]sale, 0, n)
	for _, o := range orders {
		if o.quantity > 2 {
			for _, city := range citiesOf.row(int(o.customer)) {
				sales = append(sales, sale{city, o.id, float64(o.quantity) * o.price})
			}
		}
	}
	revenue, sold := make([]float64, len(towns.keys)), newBitset(len(towns.keys))
	for _, s := range sales {
		revenue[s.city] += s.amount
		sold.add(int(s.city))
	}
	var totals []total
	for city := range sold.all {
		totals = append(totals, total{revenue[city], towns.keys[city].text()})
	}
	slices.SortFunc(totals, func(a, b total) int {
		return cmp.Or(cmp.Compare(b.revenue, a.revenue), cmp.Compare(b.city, a.city))
	})

	sum, list := 0.0, ""
	for _, t := range totals[:10] {
		sum += t.revenue
		list += t.city + ";"
	}
	fmt.Printf("rows %d groups %d top ten %.2f\n%s\n", len(sales), len(totals), sum, list)
}
