package ard

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/moov-io/iso3166"
	"golang.org/x/text/language"
)

var alpha3 = regexp.MustCompile(`^[A-Za-z]{3}$`)

// CheckCountry accepts an ISO 3166-1 alpha-3 code in any letter case, and suggests one for anything else.
func CheckCountry(text string) error {
	if alpha3.MatchString(text) && iso3166.ValidAlpha3(text) {
		return nil
	}
	problem := fmt.Sprintf("%q is not an ISO 3166-1 alpha-3 code", text)
	trimmed := strings.TrimSpace(text)
	suggestion := iso3166.Alpha3(trimmed)
	if region, err := language.ParseRegion(trimmed); err == nil {
		suggestion = region.Canonicalize().ISO3()
	}
	if !iso3166.Valid(suggestion) {
		return errors.New(problem + `; use three letters, such as "USA", "GBR" or "DEU"`)
	}
	return fmt.Errorf("%s; for %s, write %q", problem, iso3166.GetName(suggestion), suggestion)
}
