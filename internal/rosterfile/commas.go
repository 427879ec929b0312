package rosterfile

import (
	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/rosterfile/scalar"
)

// commaUse notes what the commas in a file's amounts mean. Alone, 12,345 may be thousands, but beside 750,50 it is in doubt.
type commaUse struct {
	// Each is an amount that shows the comma to be the decimal mark.
	decimal, decimalAfterDollar *placedAmount

	doubtful []placedAmount
}

type placedAmount struct {
	at    place
	field ard.Fields
	text  string
}

// note takes an amount that could be read.
func (u *commaUse) note(amount placedAmount) {
	switch use := scalar.CommaUseOf(amount.text); {
	case use == scalar.DoubtfulComma:
		u.doubtful = append(u.doubtful, amount)
	case use == scalar.DecimalComma && scalar.StartsWithDollar(amount.text):
		u.decimal, u.decimalAfterDollar = new(amount), new(amount)
	case use == scalar.DecimalComma:
		u.decimal = new(amount)
	}
}

func (u *commaUse) report(to *problems) {
	for _, amount := range u.doubtful {
		other := u.decimal
		if scalar.StartsWithDollar(amount.text) {
			other = u.decimalAfterDollar // $12,000 is the American way, unless the file writes $750,50 too
		}
		if other != nil {
			to.add(amount.at, "has %q for %s, though %s has %q; %s", clip(amount.text), amount.field.Name(), other.at, clip(other.text), scalar.ErrAmbiguous)
		}
	}
}
