package rosterfile

import (
	"fmt"
	"strings"
	"testing"
)

// adviceOn is the error for a file with one unknown column, whose cells are separated by bars.
func adviceOn(heading, cells string) string {
	content := "email;name;country_code;" + heading
	for i, cell := range strings.Split(cells, "|") {
		content += fmt.Sprintf("\np%d@example.org;P;DK;%s", i, cell)
	}
	_, err := Decode([]byte(content), Options{})
	return fmt.Sprint(err)
}

func TestAColumnThatMaySayWhoHasLeftIsNeitherPastedNorRenamed(t *testing.T) {
	for _, c := range [][2]string{
		{"Block sign in (Yes/No) [accountEnabled] Required", "No|Yes"}, {"Block credential", "False|True"}, {"Separation Date", "|2026-03-31"},
		{"HasLeft", "2|3"}, {"Access revoked", "no|yes"}, {"Activation blocked", "no|yes"}, {"Active hold", "no|yes"}, {"Admin hold", "no|yes"}, {"Limited", "no|yes"},
		{"Sign-in hold", "Disabled|Enabled"}, {"Account lock status", "no|yes"}, {"Status", "Here|Gone"}, {"Status", "yes|no"}, {"Stage", "Active|On leave"},
		{"A", "Nein|Ja"}, {"A", "FAUX|VRAI"}, {"A", "Sí|No"}, {"A", "いいえ|はい"}, {"A", "aktiv|inaktiv"}, {"A", "Activo|Baja"}, {"A", "Actif|Parti"},
		{"A", "0|1"}, {"A", "|x"}, {"A", "|"}, {"A", "hapana|hapana|ndiyo|hapana"},
		{"A", "|31.03.2026"}, {"A", "|3/31/26"}, {"A", "|31-Mar-26"}, {"A", "|March 31, 2026"}, {"A", "|31 de marzo de 2026"},
		{"A", "|2026年3月31日"}, {"A", "|20260331"}, {"A", "|46112"}, {"A", "Never|2026/03/31 09:00:00"},
	} {
		advice := adviceOn(c[0], c[1])
		if !strings.Contains(advice, "may say who has left: "+c[0]+".") || !strings.Contains(advice, "extra_columns") ||
			strings.Contains(advice, "ignored_columns =") || strings.Contains(advice, "renamed_columns") {
			t.Errorf("%q: %s", c, advice)
		}
	}
}

func TestAdviceOnOtherUnknownColumns(t *testing.T) {
	for _, c := range [][3]string{
		{"Stand", "Active|Inactive", `add "Stand" = "active"`},
		{"Okta", "ACTIVE|DEPROVISIONED", `add "Okta" = "active"`},
		{"Account status", "Enabled|Disabled", `add "Account status" = "active"`},
		{"accountEnabled", "True|False", `add "accountEnabled" = "active"`},
		{"actve", "yes|no", "did you mean active?"},
		{"admn", "yes|no", "did you mean admin?"},
		{"Budget", "2000|2000|0|0", "may hold a limit"},
		{"Department", "Survey|Lab", `ignored_columns = ["Department"]`},
		{"Id", "1|2|3|4", `ignored_columns = ["Id"]`},
		{"Phone", "+45 12 34 56 78|555-0100", `ignored_columns = ["Phone"]`},
	} {
		if advice := adviceOn(c[0], c[1]); !strings.Contains(advice, c[2]) || !strings.Contains(advice, "a problem") {
			t.Errorf("%q: %s", c, advice)
		}
	}
}

func TestAdviceToReadAColumnAsActiveSaysWhatABlankMeans(t *testing.T) {
	for _, c := range [][2]string{{"Is Active", "TRUE|"}, {"Is Active", "TRUE|TRUE"}, {"Stand", "Active|"}, {"actve", "yes|"}} {
		if advice := adviceOn(c[0], c[1]); !strings.Contains(advice, "A blank cell then means that the person has access") {
			t.Errorf("%q: %s", c, advice)
		}
	}
}
