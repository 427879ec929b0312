package rosterfile

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"terraform-provider-ard/internal/ard"
)

// onlyAda is a team of one, who differs from the defaults by an edit.
func onlyAda(edit func(*ard.Profile)) []Person {
	ada := ard.Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "DNK", Active: true}
	edit(&ada)
	return []Person{{Profile: ada}}
}

func TestCodePagesByTheirEverydayNames(t *testing.T) {
	for option, c := range map[string]struct {
		page encoding.Encoding
		name string
	}{
		"cp932": {japanese.ShiftJIS, "髙橋"}, "CP949": {korean.EUCKR, "김똠"}, "cp950": {traditionalchinese.Big5, "陳"}, "cp936": {simplifiedchinese.GBK, "陈"},
		"latin-1": {charmap.ISO8859_1, "Zoë"}, "iso_8859_2": {charmap.ISO8859_2, "Łucja"}, "mac_roman": {charmap.Macintosh, "Zoë"}, "cp874": {charmap.Windows874, "สมชาย"},
	} {
		content := encode(t, c.page, "email,name,country_code\nada@example.org,"+c.name+",DK")
		wantTeam(t, option, content, Options{Encoding: option}, onlyAda(func(p *ard.Profile) { p.Name = c.name }))
	}
}

func TestAStatusColumn(t *testing.T) {
	const start = "email,name,country_code,Status\nada@example.org,Ada,DK,"
	asActive := Options{RenamedColumns: map[string]string{"Status": "active"}}
	for status, active := range map[string]bool{"Active": true, "INACTIVE": false, "enabled": true, "Disabled": false, "Y": true, "n": false} {
		wantTeam(t, status, start+status, asActive, onlyAda(func(p *ard.Profile) { p.Active = active }))
	}
	wantProblems(t, start+"On leave", asActive, `Row 2 has "On leave" for active`, "or else false")
	wantProblems(t, start+"Active", Options{RenamedColumns: map[string]string{"Status": "admin"}}, `Row 2 has "Active" for admin`)
}

func TestAdviceOnAnAmountLiftsNoLimit(t *testing.T) {
	const start = "email,name,country_code,fresh_imagery_fee_limit\nada@example.org,Ada,DK,"
	wantTeam(t, "accounting zero", start+" $-   ", Options{}, onlyAda(func(p *ard.Profile) { p.Limits.Fresh = ard.LimitOf(0) }))
	wantProblems(t, start+"Unlimited", Options{}, "for no limit, write -1")
	for _, amount := range []string{"-", "none", "N/A", "#REF!", "-500", "(500)", "5k"} {
		_, err := Decode([]byte(start+amount), Options{})
		if err == nil || strings.Contains(err.Error(), "empty") || strings.Contains(err.Error(), "-1") {
			t.Errorf("%s: got %v", amount, err)
		}
	}
}
