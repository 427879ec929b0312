package roster_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAccRoster_basic(t *testing.T) {
	const team = "ard_roster.team"
	w := NewWorld(t)
	admin := Entry(fakeard.AdminEmail, `name = "Account Admin"`, "admin = true")
	w.Steps(
		resource.TestStep{
			Config: Roster("", admin, Entry(Ada, AnnualLimit(100)), Entry(Ben)),
			Check: Then(func() {
				w.WantAccess(Ada, true, 1)
				w.WantAccess(Ben, true, 1)
			}),
		},
		resource.TestStep{
			Config:           Roster("", admin, Entry(Ada, AnnualLimit(200))),
			ConfigPlanChecks: Planning(team, plancheck.ResourceActionUpdate),
			Check:            w.CheckWrites("DELETE A/user/"+Ben, PatchAda+"{"+LimitsBody("200", "-1")+"}"),
			ConfigStateChecks: []statecheck.StateCheck{
				statecheck.ExpectKnownValue(team, tfjsonpath.New("user_ids"), knownvalue.MapSizeExact(2)),
			},
		},
	)
	w.WantAccess(Ada, false, 1) // the library ends with a destroy
	w.WantAccess(fakeard.AdminEmail, true, 0)
}

func TestAccRoster_keyCase(t *testing.T) {
	w := NewWorld(t)
	w.Steps(
		resource.TestStep{Config: Roster("", Entry(Ada), Entry(Ben))},
		resource.TestStep{
			Config: Roster("", Entry("ADA@example.org"), Entry(Ben, `country_code = "usa"`)),
			Check:  resource.ComposeTestCheckFunc(w.CheckWrites(), resource.TestCheckResourceAttrSet("ard_roster.team", "user_ids.ADA@example.org")),
		},
		resource.TestStep{Config: Roster("", Entry(Ben)), Check: w.CheckWrites(DeleteAda)},
		resource.TestStep{Config: Roster(""), Check: w.CheckWrites("DELETE A/user/" + Ben)},
	)
}
