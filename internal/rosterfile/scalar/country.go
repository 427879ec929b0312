package scalar

import (
	"errors"
	"regexp"
	"slices"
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
	for name, code := range otherNames {
		byName[fold(name)] = code
	}
	return byName
})

// otherNames has the names that the libraries lack, and that formOfState cannot shorten.
var otherNames = map[string]string{
	"Argentine Republic": "ARG", "Czech Republic": "CZE", "French Republic": "FRA", "Gabonese Republic": "GAB",
	"Hellenic Republic": "GRC", "Italian Republic": "ITA", "Kyrgyz Republic": "KGZ", "Lebanese Republic": "LBN",
	"Portuguese Republic": "PRT", "Slovak Republic": "SVK", "Togolese Republic": "TGO", "Tunisian Republic": "TUN",
	"Swiss Confederation": "CHE", "United Mexican States": "MEX", "Vatican City State": "VAT", "Holy See (Vatican City State)": "VAT",
	"Republic of the Congo": "COG", "People's Republic of China": "CHN",
	"Hong Kong SAR": "HKG", "Macao SAR": "MAC", "Macau SAR": "MAC", "UK": "GBR", "U.K.": "GBR",
}

var spellings = strings.NewReplacer("&", " and ", "st. ", "saint ", "’", "", "'", "", ",", " ", "(", " ", ")", " ", "-", " ")

// fold ignores letter case, accents, the usual abbreviations and the order of words, as in "Korea (Republic of)".
func fold(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
	words := strings.Fields(spellings.Replace(name))
	words = slices.DeleteFunc(words, func(word string) bool { return word == "the" || word == "of" })
	if len(words) > 1 && words[0] == "st" { // alone, it is a code
		words[0] = "saint"
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

var (
	formOfState = regexp.MustCompile(`(?i)^(?:the )?(?:(?:arab|democratic|federal|federative|islamic|people['’]s|socialist) )*` +
		`(?:republic|kingdom|commonwealth|principality|sultanate|grand duchy|state) of (.{4,})$`)
	// sharedName matches the names that two places have, so that no part of them may be dropped.
	sharedName = regexp.MustCompile(`(?i)china|congo|korea|virgin islands`)
)

// Country gives the ISO 3166-1 alpha-3 code for a code or an English name.
func Country(text string) (string, error) {
	if fold(text) == "na" {
		return "", errors.New("that could mean not available, so for Namibia write NAM")
	}
	if code := countryNamed(text); code != "" {
		return code, nil
	}
	if sharedName.MatchString(text) {
		return "", errors.New("more than one place goes by such a name, so write the ISO 3166-1 code")
	}
	if formal := formOfState.FindStringSubmatch(text); formal != nil {
		if code := countryNamed(formal[1]); code != "" {
			return code, nil
		}
	}
	return "", errors.New("write a country's ISO 3166-1 code or its English name, such as DNK, DK or Denmark")
}

func countryNamed(name string) string {
	if code, known := countries()[fold(name)]; known {
		return code
	}
	return iso3166.Alpha3(name) // which also knows other names, such as Ivory Coast
}

// IsCountry reports whether Country accepts the text.
func IsCountry(text string) bool {
	_, err := Country(text)
	return err == nil
}
