package datafile

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// findColumns returns the places of the columns in a row that has all their names, or else nil.
// The header that save gives to fields without names suits any columns.
func findColumns(cells [][]byte, columns []column) []int {
	names, placeNames := make([]string, len(columns)), make([]string, len(columns))
	for i, c := range columns {
		names[i], placeNames[i] = c.name, placeName(i)
	}
	if places := findNames(cells, names); places != nil {
		return places
	}
	return findNames(cells, placeNames)
}

func findNames(cells [][]byte, names []string) []int {
	// Exact matches come first, since two fields may differ only in case.
	places := make([]int, len(names))
	for i, name := range names {
		places[i] = slices.IndexFunc(cells, func(cell []byte) bool { return string(bytes.TrimSpace(cell)) == name })
	}
	for i, name := range names {
		for k := 0; places[i] < 0; k++ {
			if k == len(cells) {
				return nil
			}
			if isNameOf(cells[k], name) && !slices.Contains(places, k) {
				places[i] = k
			}
		}
	}
	return places
}

// isNameOf reports whether the text is the name, in any case and spacing: "First name" is first_name.
func isNameOf(text []byte, name string) bool {
	name = squeeze(name)
	return name != "" && len(text) < 1000+len(name) && strings.EqualFold(squeeze(string(text)), name)
}

func squeeze(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '_' || c == '-' || unicode.IsSpace(c) {
			return -1
		}
		return c
	}, name)
}

// areFieldNames reports whether the cells could be the names of a tuple's fields.
func areFieldNames(cells [][]byte) bool {
	seen := map[string]bool{}
	for _, cell := range cells {
		if !isIdentifier(string(cell)) || seen[string(cell)] {
			return false
		}
		seen[string(cell)] = true
	}
	return true
}

func isIdentifier(name string) bool {
	for i, c := range name {
		if c != '_' && !unicode.IsLetter(c) && (i == 0 || !unicode.IsDigit(c) && !unicode.IsMark(c)) {
			return false
		}
	}
	return name != ""
}

// missingValues are what spreadsheets, R, pandas and databases write where there is no number.
var missingValues = []string{"", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "nat", "null", "none", "nil", `\n`, "-", "?", ".",
	"inf", "-inf", "+inf", "infinity", "-infinity", "#div/0!", "#value!", "#ref!", "#num!"}

func isMissingValue(cell []byte) bool {
	cell = bytes.TrimSpace(cell)
	return slices.ContainsFunc(missingValues, func(word string) bool { return bytes.EqualFold(cell, []byte(word)) })
}
