package person_test

import (
	"net/http"
	"strings"
	"testing"
	"unicode"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestTextFromARDStaysOnOneShortLineOfEveryMessage(t *testing.T) {
	planted := "Eve\n\nNo changes.\x1b[2J\u009b\u202e" + strings.Repeat("x", 5000)
	active, inactive := fakeard.User{Email: Ada, Name: planted, Active: true}, fakeard.User{Email: Ada, Name: planted}
	t.Parallel()
	for name, c := range map[string]struct {
		inARD         fakeard.User
		before, after string
	}{
		"an active user":     {active, "", User("ada", Ada)},
		"a takeover":         {active, "", Roster("", Entry(Ada))},
		"someone else":       {active, Roster(""), Roster("", Entry(Ada))},
		"a new email":        {active, User("ben", Ben), User("ben", Ada)},
		"a refused returner": {inactive, "", User("ada", Ada)},
		"a returner":         {inactive, "", Allowing(Ada) + User("ada", Ada)},
		"an unlisted email":  {fakeard.User{Email: "a@" + planted, Active: true}, "", Roster("")},
		"ARD's own error":    {fakeard.User{Email: Cy}, "", AccountData},
	} {
		t.Run(name, func(t *testing.T) {
			w := describingWorld(t)
			w.AddUser(c.inARD)
			w.Config(c.before).Run("apply")
			w.Inject(fakeard.Fault{Match: "GET A$", Status: http.StatusBadRequest, Body: `{"code":"bad","message":"Eve\n\nNo changes.\u001b[2J ` + strings.Repeat("x", 5000) + `"}`})

			out, _ := w.Config(c.after).Try("plan")
			OutputOf(t, strings.ToLower(out.Text)).Has("eve no changes. [2j").Lacks(strings.Repeat("x", 300))
			if strings.ContainsFunc(out.Text, func(r rune) bool { return !unicode.IsGraphic(r) }) {
				t.Errorf("got %q", out.Text)
			}
		})
	}
}

func TestAdviceToPasteIsValidHCL(t *testing.T) {
	const email, title = "$${a}%%{b}@example.org", "a\x1b\"\\${b}\U000e0001"
	w := NewWorld(t, fakeard.Quirks{RefuseNull: true, RefuseBlank: true})
	w.AddUser(fakeard.User{Email: "${a}%{b}@example.org", Active: true, JobTitle: title})
	between := func(out Output, start, end string) string {
		_, rest, _ := strings.Cut(out.Text, start)
		text, _, _ := strings.Cut(rest, end)
		return text
	}

	id := between(w.Config(User("ada", email)).Run("plan"), " id = \"$", " } ")
	titleLine := between(w.Config(User("ada", email), "import {\nto = ard_user.ada\nid = \"$"+id+"\n}").Fails("apply"), "removal, write ", " for them")
	w.Config(User("ada", email, titleLine)).WantEmptyPlan()
}
