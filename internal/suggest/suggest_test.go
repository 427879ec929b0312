package suggest

import "testing"

func TestHint(t *testing.T) {
	known := []string{"email", "name", "country_code", "annual_subscription_fee_limit", "fresh_imagery_fee_limit", "tasking_imagery_fee_limit"}
	for name, expected := range map[string]string{
		"anual_subscription_fee_limit": "did you mean annual_subscription_fee_limit?",
		"annual_limit":                 "did you mean annual_subscription_fee_limit?",
		"Tasking":                      "did you mean tasking_imagery_fee_limit?",
		"country":                      "did you mean country_code?",
		"emial":                        "did you mean email?",
		"department":                   "use one of email, name, country_code, annual_subscription_fee_limit, fresh_imagery_fee_limit, tasking_imagery_fee_limit",
	} {
		if got := Hint(name, known); got != expected {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestAHintIsNeverTheOpposite(t *testing.T) {
	known := []string{"active", "admin", "limits"}
	for _, name := range []string{"Inactive", "inactve", "not_active", "isInactive", "deactivate", "non-admin", "no_limits", "unlimit"} {
		if nearest, found := Nearest(name, known); found {
			t.Errorf("%s: got %s", name, nearest)
		}
	}
	if nearest, _ := Nearest("is_active", known); nearest != "active" {
		t.Errorf("is_active: got %q", nearest)
	}
}
