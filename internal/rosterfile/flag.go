package rosterfile

import (
	"errors"
	"strings"
)

// parseFlag also takes YAML's own words for true and false, where they stand without quotes.
func parseFlag(text string, kind Kind) (bool, error) {
	switch word := strings.ToLower(text); {
	case word == "true" || word == "yes" || word == "1":
		return true, nil
	case word == "false" || word == "no" || word == "0":
		return false, nil
	case kind == Bare && (word == "y" || word == "on"):
		return true, nil
	case kind == Bare && (word == "n" || word == "off"):
		return false, nil
	}
	return false, errors.New("write true or false, yes or no, or 1 or 0")
}
