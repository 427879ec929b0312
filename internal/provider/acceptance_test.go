package provider_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/compare"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func annualLimit(dollars int) string { return fmt.Sprintf("limits = { %s = %d }", Annual, dollars) }

func TestAccUserWithBothDataSources(t *testing.T) {
	const ada, newEmail = "ard_user.ada", "ada@example.net"
	const reads = AccountData + "\n" + `data "ard_users" "active" { depends_on = [ard_user.ada] }`
	w := NewWorld(t)
	ids := statecheck.CompareValue(compare.ValuesDiffer())
	listed := func(email string, dollars float64) statecheck.StateCheck {
		return statecheck.ExpectKnownValue("data.ard_users.active", tfjsonpath.New("users"), knownvalue.ListExact([]knownvalue.Check{
			knownvalue.ObjectPartial(map[string]knownvalue.Check{
				"email":  knownvalue.StringExact(email),
				"limits": knownvalue.ObjectPartial(map[string]knownvalue.Check{Annual: knownvalue.Float64Exact(dollars)}),
			}),
			knownvalue.ObjectPartial(map[string]knownvalue.Check{"email": knownvalue.StringExact(fakeard.AdminEmail)}),
		}))
	}
	w.Steps(
		resource.TestStep{
			Config: User("ada", Ada, annualLimit(100)) + reads,
			Check:  Then(func() { w.WantAccess(Ada, true, 1) }),
			ConfigStateChecks: []statecheck.StateCheck{
				listed(Ada, 100), ids.AddStateValue(ada, tfjsonpath.New("id")),
				statecheck.ExpectKnownValue("data.ard_account.this", tfjsonpath.New("limits").AtMapKey(Annual), knownvalue.Float64Exact(15000)),
				statecheck.CompareValuePairs(ada, tfjsonpath.New("account_id"), "data.ard_account.this", tfjsonpath.New("id"), compare.ValuesSame()),
			},
		},
		resource.TestStep{
			Config:            User("ada", Ada, annualLimit(200)) + reads,
			ConfigPlanChecks:  Planning(ada, plancheck.ResourceActionUpdate),
			Check:             w.CheckWrites(PatchAda + "{" + LimitsBody("200", "-1") + "}"),
			ConfigStateChecks: []statecheck.StateCheck{listed(Ada, 200)},
		},
		resource.TestStep{
			Config:           User("ada", newEmail, annualLimit(200)) + reads,
			ConfigPlanChecks: Planning(ada, plancheck.ResourceActionDestroyBeforeCreate),
			Check: Then(func() {
				w.WantAccess(Ada, false, 1)
				w.WantAccess(newEmail, true, 1)
			}),
			ConfigStateChecks: []statecheck.StateCheck{listed(newEmail, 200), ids.AddStateValue(ada, tfjsonpath.New("id"))},
		},
		resource.TestStep{ResourceName: ada, ImportState: true, ImportStateId: newEmail, ImportStateVerify: true},
	)
	w.WantWrites("DELETE A/user/" + newEmail) // the library ends with a destroy
}

func TestAccRoster(t *testing.T) {
	const team = "ard_roster.team"
	w := NewWorld(t)
	admin := Entry(fakeard.AdminEmail, `name = "Account Admin"`, "admin = true") // an import takes in every active user
	w.Steps(
		resource.TestStep{
			Config: Roster("", admin, Entry(Ada, annualLimit(100)), Entry(Ben)),
			Check: Then(func() {
				w.WantAccess(Ada, true, 1)
				w.WantAccess(Ben, true, 1)
			}),
		},
		resource.TestStep{
			Config:           Roster("", admin, Entry(Ada, annualLimit(200))),
			ConfigPlanChecks: Planning(team, plancheck.ResourceActionUpdate),
			Check:            w.CheckWrites("DELETE A/user/"+Ben, PatchAda+"{"+LimitsBody("200", "-1")+"}"),
			ConfigStateChecks: []statecheck.StateCheck{
				statecheck.ExpectKnownValue(team, tfjsonpath.New("user_ids"), knownvalue.MapSizeExact(2)),
			},
		},
		resource.TestStep{ResourceName: team, ImportState: true, ImportStateId: fakeard.AccountID, ImportStateVerify: true},
	)
	w.WantWrites(DeleteAda) // the library ends with a destroy
	w.WantAccess(fakeard.AdminEmail, true, 0)
}
