package describe

import (
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"terraform-provider-ard/internal/ard"
)

var labels = map[ard.Fields]string{
	ard.FieldName: "name", ard.FieldCountryCode: "country", ard.FieldJobTitle: "job title", ard.FieldAdmin: "role", ard.FieldActive: "access",
	ard.FieldAnnual: "annual limit", ard.FieldFresh: "fresh imagery limit", ard.FieldStandard: "standard imagery limit",
	ard.FieldTraining: "training imagery limit", ard.FieldTasking: "tasking limit", ard.FieldSqKmLimit: "area limit",
}

func capitalized(label string) string { return strings.ToUpper(label[:1]) + label[1:] }

func amountOf(profile ard.Profile, limit ard.Fields) string {
	number := withCommas(profile.Limit(limit).Amount)
	if limit == ard.FieldSqKmLimit {
		return number + " km²"
	}
	return "$" + number
}

// withCommas gives a whole number no decimals, and any other number all of its decimals and at least two.
func withCommas(amount float64) string {
	decimals := 0
	if _, fraction, found := strings.Cut(ard.LimitOf(amount).String(), "."); found {
		decimals = max(len(fraction), 2)
	}
	return message.NewPrinter(language.English).Sprintf("%.*f", decimals, amount)
}
