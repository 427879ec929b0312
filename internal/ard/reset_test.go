package ard

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

func TestAStreamResetRepeatsNoInvitation(t *testing.T) {
	for name, invite := range map[string]func(*Client) error{
		"create": func(c *Client) error { _, err := c.CreateUsers(t.Context(), newcomer); return err },
		"resend": func(c *Client) error { return c.ResendVerification(t.Context(), c.Caller().ID) },
	} {
		t.Run(name, func(t *testing.T) {
			fake := fakeard.StartOn(fakeard.ResettingHTTP2, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			defer fake.Close()
			client := connect(t, fake, admin)
			fake.Inject(fakeard.Fault{Times: 1, Applied: true, Drop: true})

			err := invite(client)
			wantError(t, err, "PROTOCOL_ERROR")
			wantRequests(t, fake, "POST", 1)
			invitations := 0
			for _, user := range fake.Users() {
				invitations += user.Invitations
			}
			if invitations != 1 || EffectOf(err) != UnknownEffect || strings.Contains(fmt.Sprint(err), "GetBody") {
				t.Errorf("%d invitations, and effect %d of %v", invitations, EffectOf(err), err)
			}
		})
	}
}

func TestAStreamResetDoesNotHideThatAnEditMayHaveHappened(t *testing.T) {
	fake := start(t, fakeard.ResettingHTTP2)
	client := connect(t, fake, admin)
	fake.Inject(fakeard.Fault{Times: 1, Applied: true, Drop: true}, fakeard.Fault{Status: 429})
	_, err := client.UpdateUser(t.Context(), client.Caller(), newcomer, FieldName)
	if EffectOf(err) != UnknownEffect || fake.Users()[0].Name != newcomer.Name {
		t.Errorf("effect %d of %v, with %+v", EffectOf(err), err, fake.Users()[0])
	}
}

func TestACreateStillFollowsARedirectAtHome(t *testing.T) {
	fake := start(t, fakeard.HTTP2)
	client := connect(t, fake, admin)
	fake.Inject(fakeard.Fault{Times: 1, Status: 307, Header: map[string][]string{"Location": {"users"}}})
	if _, err := client.CreateUsers(t.Context(), newcomer); err != nil || len(fake.Records(newcomer.Email)) != 1 {
		t.Errorf("got %v and %+v", err, fake.Users())
	}
}
