package scalar

import (
	"testing"

	"terraform-provider-ard/internal/ard"
)

func TestAmounts(t *testing.T) {
	const refused = -2
	for _, c := range []struct {
		text             string
		commas, anywhere float64
	}{
		{"12000", 12000, 12000}, {"0", 0, 0}, {"007", 7, 7}, {"-1", -1, -1}, {"-$1.00", -1, -1}, {"-1,00", -1, -1}, {"Unlimited", -1, -1}, {"no limit", -1, -1},
		{"12,000", 12000, refused}, {"12,000 $", 12000, refused}, {"$12,000", 12000, 12000}, {"USD 12,000", 12000, 12000},
		{"$750.00", 750, 750}, {"750,5", 750.5, 750.5}, {"12,000.50", 12000.5, 12000.5}, {"12.000,50", 12000.5, 12000.5},
		{"12 000", 12000, 12000}, {"12\u00a0000", 12000, 12000}, {"12\u202f000,50\u00a0$", 12000.5, 12000.5}, {"12’000", 12000, 12000},
		{"1.2E+04", 12000, 12000}, {"1,2E+04", 12000, 12000}, {"1.200E+04", 12000, 12000},
		{"1,200,000", 1.2e6, 1.2e6}, {"1.200.000", 1.2e6, 1.2e6}, {"1,20,000", 120000, 120000},
		{"$-", 0, 0}, {"$   -", 0, 0}, {"-\u00a0$", 0, 0}, {"USD –", 0, 0},
		{"12\u00a0000,00\u00a0$US", 12000, 12000}, {"12\u202f000,00\u00a0$\u00a0US", 12000, 12000}, {"US $12,000", 12000, 12000},
		{"0.125", 0.125, 0.125}, {"3333.333", 3333.333, 3333.333}, {"3333,333", refused, 3333.333}, {"12,0000", refused, 12},
	} {
		for form, expected := range map[AmountForm]float64{{IsMoney: true, CommaIsThousands: true}: c.commas, {IsMoney: true}: c.anywhere} {
			limit, err := form.Parse(c.text)
			if (err != nil) != (expected == refused) || limit != ard.LimitOf(expected) {
				t.Errorf("%q in %+v: got %v, %v", c.text, form, limit, err)
			}
		}
	}
	for _, text := range []string{
		"12.000", "$12.000", "-1.000", "N/A", "#REF!", "(500)", "($1.00)", "5k", "€500", "500 EUR", "CA$500", "£5", "-", "-$-", "$", "-5", "--1", "-$-1",
		"1,2,3", "12 00", "1.2.3", "12,000,50", "50%", "1e999", "NaN", "Inf", "0x10", "1_000", "none", "-unlimited", "not unlimited", "no", "-1,000", "-1.5", "2026-01-01",
	} {
		if limit, err := (AmountForm{IsMoney: true, CommaIsThousands: true}).Parse(text); err == nil {
			t.Errorf("%q: got %v", text, limit)
		}
	}
	if limit, err := (AmountForm{}).Parse("$5"); err == nil {
		t.Errorf("an area in dollars: got %v", limit)
	}
	for text, expected := range map[string]float64{"12.125": 12.125, "0500": 500, "0x10": 16, "+5.": 5, "1e3": 1000} {
		if limit, err := (AmountForm{IsBare: true}).Parse(text); err != nil || limit != ard.LimitOf(expected) {
			t.Errorf("the YAML number %s: got %v, %v", text, limit, err)
		}
	}
}
