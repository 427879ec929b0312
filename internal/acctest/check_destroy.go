package acctest

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/terraform"

	"terraform-provider-ard/internal/fakeard"
)

// destroyCheck follows an acceptance test. After its destroy, everyone whom it managed must be inactive, and nobody else may have changed.
type destroyCheck struct {
	fake    *fakeard.Server
	before  map[string]fakeard.User // by id, as the current step found them
	changed map[string]bool         // by Terraform, in any step
	managed map[string]bool         // by the state of any step
}

var _ statecheck.StateCheck = (*destroyCheck)(nil)

func newDestroyCheck(fake *fakeard.Server) *destroyCheck {
	c := &destroyCheck{fake: fake, changed: map[string]bool{}, managed: map[string]bool{}}
	c.takeSnapshot()
	return c
}

func (c *destroyCheck) takeSnapshot() {
	c.before = map[string]fakeard.User{}
	for _, user := range c.fake.Users() {
		c.before[user.ID] = user
	}
}

func (c *destroyCheck) noteChanges() {
	for _, user := range c.fake.Users() {
		if !reflect.DeepEqual(user, c.before[user.ID]) {
			c.changed[user.ID] = true
		}
	}
}

// allowing runs a step's PreConfig, whose changes stand for a colleague's.
func (c *destroyCheck) allowing(preConfig func()) {
	c.noteChanges()
	preConfig()
	c.takeSnapshot()
}

// CheckState notes whom the state holds after a step.
func (c *destroyCheck) CheckState(_ context.Context, req statecheck.CheckStateRequest, _ *statecheck.CheckStateResponse) {
	if req.State.Values == nil {
		return
	}
	for _, r := range req.State.Values.RootModule.Resources {
		if r.Mode != "managed" {
			continue
		}
		if id, _ := r.AttributeValues["id"].(string); r.Type == "ard_user" {
			c.managed[id] = true
		}
		rosterIDs, _ := r.AttributeValues["user_ids"].(map[string]any)
		for _, id := range rosterIDs {
			c.managed[fmt.Sprint(id)] = true
		}
	}
}

func (c *destroyCheck) checkDestroy(*terraform.State) (err error) {
	c.noteChanges()
	for _, user := range c.fake.Users() {
		isCaller := user.Email == fakeard.AdminEmail // whom the provider never deactivates
		if c.managed[user.ID] && user.Active && !isCaller {
			err = errors.Join(err, fmt.Errorf("%s is still active", user.Email))
		}
		if c.changed[user.ID] && !c.managed[user.ID] {
			err = errors.Join(err, fmt.Errorf("%s was changed, although the test did not manage them", user.Email))
		}
	}
	return err
}
