package ard

import (
	"slices"
	"strings"
	"testing"
)

func TestExactly249CountryCodesPassInAnyCase(t *testing.T) {
	var valid []string
	for i := range 26 * 26 * 26 {
		code := string([]byte{'A' + byte(i/676), 'A' + byte(i/26%26), 'A' + byte(i%26)})
		if CheckCountry(code) == nil && CheckCountry(strings.ToLower(code)) == nil {
			valid = append(valid, code)
		}
	}
	if len(valid) != 249 {
		t.Errorf("%d codes pass", len(valid))
	}
	for code, expected := range map[string]bool{
		"SSD": true, "BES": true, "SXM": true, "CUW": true, "ATA": true, "TWN": true, "ROU": true,
		"YUG": false, "ANT": false, "XKX": false, "ZZZ": false,
	} {
		if slices.Contains(valid, code) != expected {
			t.Errorf("%s: want %t", code, expected)
		}
	}
}

func TestCountryErrorsSuggestTheRightCode(t *testing.T) {
	for input, suggestion := range map[string]string{
		"US": `write "USA"`, "uk": `write "GBR"`, "GB": `write "GBR"`, "DK": `write "DNK"`, "Denmark": `write "DNK"`,
		"840": `write "USA"`, "GER": "three letters", "": "three letters", "ıta": "three letters", "ſa": "not an ISO", "uſa": "not an ISO",
	} {
		if err := CheckCountry(input); err == nil || !strings.Contains(err.Error(), suggestion) {
			t.Errorf("%q: got %v, want %s", input, err, suggestion)
		}
	}
}
