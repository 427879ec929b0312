package acctest

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"terraform-provider-ard/internal/fakeard"
)

func (w *World) WantSecrets(expected map[string]string) {
	w.T.Helper()
	secrets := map[string]string{}
	for id, c := range w.Credentials() {
		secrets[id] = c.Secret
	}
	Want(w.T, "secrets", secrets, expected)
}

func LimitsBody(annual, fresh string) string {
	return `"limits":{"annual_subscription_fee_limit":` + annual + `,"fresh_imagery_fee_limit":` + fresh +
		`,"standard_imagery_fee_limit":-1,"training_imagery_fee_limit":-1,"tasking_imagery_fee_limit":-1}`
}

const InviteAda = `POST A/users {"users":[{"admin":false,"country_code":"USA","email":"ada@example.org","name":"Sample User"}]}`

const PatchAda, DeleteAda = "PATCH A/user/" + Ada + " ", "DELETE A/user/" + Ada

func Want[T any](t *testing.T, what string, got, expected T, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(expected, got, append(options, cmpopts.EquateEmpty())...); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// Record is the only record with an email.
func (w *World) Record(email string) fakeard.User {
	w.T.Helper()
	records := w.Records(email)
	if len(records) != 1 {
		w.T.Fatalf("ARD holds %d records of %s", len(records), email)
	}
	return records[0]
}

func (w *World) WantAccess(email string, active bool, invitations int) {
	w.T.Helper()
	if r := w.Record(email); r.Active != active || r.Invitations != invitations {
		w.T.Errorf("%s: active %t with %d invitations, want %t with %d", email, r.Active, r.Invitations, active, invitations)
	}
}

// WantWrites compares the logged writes, in which emails stand for ids and bodies follow the line.
func (w *World) WantWrites(expected ...string) {
	w.T.Helper()
	var got []string
	for _, request := range w.Writes() {
		for _, u := range w.Users() {
			request.Line = strings.Replace(request.Line, u.ID, u.Email, 1)
		}
		got = append(got, strings.TrimSpace(request.Line+" "+request.Body))
	}
	Want(w.T, "writes", got, expected)
}

func (w *World) WantRequests(match string, count int) {
	w.T.Helper()
	Want(w.T, "requests matching "+match, len(w.Requests(match)), count)
}

func (w *World) Deactivate(email string) { w.Edit(email, func(u *fakeard.User) { u.Active = false }) }

func (w *World) Reactivate(email string) { w.Edit(email, func(u *fakeard.User) { u.Active = true }) }

func (w *World) SetLimit(email, name string, amount float64) {
	w.Edit(email, func(u *fakeard.User) { u.Limits[name] = amount })
}
