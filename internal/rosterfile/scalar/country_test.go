package scalar

import (
	"testing"

	"github.com/moov-io/iso3166"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
)

func TestCountries(t *testing.T) {
	for text, code := range map[string]string{
		"dnk": "DNK", "dk": "DNK", "UK": "GBR", "uk": "GBR", "U.K.": "GBR", "DENMARK": "DNK", "NAM": "NAM", "Namibia": "NAM", "Bolivia": "BOL", "Korea, Republic of": "KOR",
		"South Korea": "KOR", "Cote d'Ivoire": "CIV", "Ivory Coast": "CIV", "Türkiye": "TUR", "The Netherlands": "NLD", "U.S.A.": "USA",
		"St. Lucia": "LCA", "Trinidad & Tobago": "TTO", "Niger": "NER", "Nigeria": "NGA",
		"Republic of the Congo": "COG", "Congo (the Democratic Republic of the)": "COD", "Republic of Ireland": "IRL", "People's Republic of China": "CHN",
		"Slovak Republic": "SVK", "Hong Kong SAR": "HKG", "Korea (Republic of)": "KOR", "Korea (Democratic People's Republic of)": "PRK",
		"Holy See (Vatican City State)": "VAT", "St Lucia": "LCA", "ST": "STP", "Federal Republic of Germany": "DEU", "Kingdom of the Netherlands": "NLD",
		"Republic of China": "", "China (Republic of)": "", "People's Republic of the Congo": "", "Virgin Islands": "", "Saint": "", "-": "",
		"NA": "", "na": "", "N.A.": "", "N/A": "", "Korea": "", "GER": "", "EU": "", "XK": "", "208": "", "ſa": "", "Danmark": "",
	} {
		if got, err := Country(text); got != code || (err == nil) != (code != "") {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
	codes := map[string]bool{}
	for _, code := range countries() {
		codes[code] = true
		for _, name := range []string{iso3166.GetName(code), display.English.Regions().Name(language.MustParseRegion(code))} {
			if got, err := Country(name); got != code {
				t.Errorf("%q: got %q, %v, want %s", name, got, err, code)
			}
		}
	}
	if len(codes) != 249 {
		t.Errorf("%d countries", len(codes))
	}
}
