package rosterfile

import (
	"errors"
	"strings"
	"sync"
	"unicode"

	"github.com/moov-io/iso3166"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
	"golang.org/x/text/unicode/norm"

	"terraform-provider-ard/internal/ard"
)

// countries has the alpha-3 code for each code, ISO name and everyday English name, all folded.
var countries = sync.OnceValue(func() map[string]string {
	byName := map[string]string{}
	for first := 'A'; first <= 'Z'; first++ {
		for second := 'A'; second <= 'Z'; second++ {
			alpha2 := string([]rune{first, second})
			if !iso3166.ValidAlpha2(alpha2) {
				continue
			}
			region := language.MustParseRegion(alpha2)
			if ard.CheckCountry(region.ISO3()) != nil {
				continue
			}
			for _, name := range []string{alpha2, region.ISO3(), iso3166.GetName(alpha2), display.English.Regions().Name(region)} {
				byName[fold(name)] = region.ISO3()
			}
		}
	}
	return byName
})

var spellings = strings.NewReplacer("&", "and", "st. ", "saint ", "’", "'", ",", "")

// fold ignores letter case, accents and the usual abbreviations.
func fold(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
	return strings.TrimPrefix(strings.Join(strings.Fields(spellings.Replace(name)), " "), "the ")
}

func parseCountry(text string) (string, error) {
	switch fold(text) {
	case "na":
		return "", errors.New("that could mean not available, so for Namibia write NAM")
	case "uk":
		return "", errors.New("for the United Kingdom, write GBR")
	}
	if code, known := countries()[fold(text)]; known {
		return code, nil
	}
	// The library also knows other names, such as Ivory Coast.
	if code := iso3166.Alpha3(text); code != "" {
		return code, nil
	}
	return "", errors.New("write a country's ISO 3166-1 code or its English name, such as DNK, DK or Denmark")
}
