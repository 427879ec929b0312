package ard

import "testing"

func TestWhatPastingLeavesInAnEmailIsNamed(t *testing.T) {
	for email, phrase := range map[string]string{
		"ada\u200b@example.org":  "U+200B (zero width space)",
		"\ufeffada@example.org":  "U+FEFF",
		"\u202aada@example.org":  "U+202A",
		"ada@example.org\u00a0":  "U+00A0 (no-break space)",
		"ad\u00ada@example.org":  "U+00AD",
		"ada\u3164@example.org":  "U+3164",
		"ada\ufe0f@example.org":  "U+FE0F",
		"'ada@example.org'":      "U+0027 (apostrophe)",
		"'ada@example.org":       "U+0027",
		"ada@example.org'":       "U+0027",
		"`ada@example.org`":      "U+0060",
		"o\u2019hara@example.ie": "U+2019",
		"a\u2013b@example.org":   "U+2013",
		"Ada <ada@example.org>":  "no name or spaces",
		"ada":                    "not an email address",
	} {
		wantError(t, CheckEmail(email), phrase)
	}
}

func TestRealEmailsPass(t *testing.T) {
	for _, email := range []string{"o'brien@example.ie", "zoë@example.org", "zoe\u0308@example.org", "a+b_c@sub.example.org", "用户@例子.中国", "a@xn--fsq.3-d.example"} {
		if err := CheckDeliverable(email); err != nil {
			t.Error(err)
		}
	}
}

func TestAMistypedDomainIsAnEmailButNotDeliverable(t *testing.T) {
	for email, phrase := range map[string]string{
		"ada@exampleorg": "no dot", "ada@example.org*": `"org*"`, "ada@example.org/": `"org/"`,
		"ada@example.org?subject=hi": `"org?subject=hi"`, "ada@example.org_": `"org_"`, "ada@-example.org": `"-example"`,
	} {
		if err := CheckEmail(email); err != nil {
			t.Error(err)
		}
		wantError(t, CheckDeliverable(email), phrase)
	}
	wantError(t, CheckDeliverable("ada"), "not an email address")
}

func TestEmailsCompareWithoutCaseOrUnicodeForm(t *testing.T) {
	if !SameEmail("ZOE\u0308@example.org", "zoë@example.org") || SameEmail("zoe@example.org", "zoë@example.org") {
		t.Error("the diaeresis must count, and its encoding must not")
	}
}
