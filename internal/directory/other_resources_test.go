package directory

import (
	"net/http"
	"testing"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/reconcile"
)

func TestAShiftedListGoesOnAfterTheNextEmailIsDeactivated(t *testing.T) {
	const ben, cy = "ben@example.org", "cy@example.org"
	d, fake := start(t, fakeard.Quirks{})
	replace := func(record fakeard.User, nextEmail string) error {
		request := reconcile.Release(reconcile.Leaver, ard.User{ID: record.ID, Profile: person(record.Email)})
		request.IsReplaced, request.NextEmail = true, nextEmail
		return d.Apply(t.Context(), request).Err
	}
	deactivatedSincePlan := fake.AddUser(fakeard.User{Email: ada})
	if err := replace(fake.AddUser(fakeard.User{Email: ben, Active: true}), cy); err != nil || fake.Records(ben)[0].Active {
		t.Fatalf("got %v and %+v", err, fake.Records(ben))
	}

	// If this destroy failed, Terraform would skip the create that gives Ben his access back.
	if err := replace(deactivatedSincePlan, ben); err != nil {
		t.Fatal(err)
	}
	if err := d.Apply(t.Context(), joining(person(ben), false)).Err; err != nil || !fake.Records(ben)[0].Active || fake.Records(ada)[0].Active {
		t.Errorf("got %v and %+v", err, fake.Users())
	}
}

func TestDroppingAnEntryWithoutAnAccountSparesAnotherResourcesInvitation(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	fake.Inject(fakeard.Fault{Match: "POST A/users", Status: http.StatusGatewayTimeout})
	if outcome := d.Apply(t.Context(), joining(person(ada), false)); outcome.Result != reconcile.MayHaveHappened {
		t.Fatalf("got %+v", outcome)
	}
	fake.AddUser(fakeard.User{Email: ada, Active: true}) // ARD carries the invitation out late
	if _, err := d.cache.reload(t.Context()); err != nil {
		t.Fatal(err)
	}

	entry := ard.User{Profile: ard.Profile{Email: ada}}
	outcome := d.Apply(t.Context(), reconcile.Release(reconcile.Leaver, entry))
	if outcome.Err != nil || outcome.StaysInState() || !fake.Records(ada)[0].Active {
		t.Errorf("got %+v after %v", outcome, fake.Writes())
	}
}
