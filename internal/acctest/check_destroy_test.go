package acctest

import (
	"fmt"
	"testing"

	tfjson "github.com/hashicorp/terraform-json"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-ard/internal/fakeard"
)

func TestTheCheckOfADestroyNamesWhoeverIsWrong(t *testing.T) {
	w := NewWorldWithoutCLI(t)
	for _, email := range []string{Ada, Ben, Cy, Returner} {
		w.AddUser(fakeard.User{ID: email, Email: email, Active: true})
	}
	check := newDestroyCheck(w.Server)
	check.CheckState(t.Context(), statecheck.CheckStateRequest{State: &tfjson.State{Values: &tfjson.StateValues{RootModule: &tfjson.StateModule{
		Resources: []*tfjson.StateResource{
			{Mode: "managed", Type: "ard_user", AttributeValues: map[string]any{"id": Ada}},
			{Mode: "managed", Type: "ard_roster", AttributeValues: map[string]any{"user_ids": map[string]any{Ben: Ben}}},
			{Mode: "data", Type: "ard_user", AttributeValues: map[string]any{"id": Cy}},
		},
	}}}}, nil)
	w.Deactivate(Cy)
	check.allowing(func() { w.Deactivate(Returner) })

	OutputOf(t, fmt.Sprint(check.checkDestroy(nil))).Has(Ada+" is still active", Ben+" is still active", Cy+" was changed").Lacks(Returner)
}
