package user_test

import (
	"fmt"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

const namedAda, namedBen = `name = "Ada Example"`, `name = "Ben Example"`

func TestAMailboxIsHandedOverInTwoApplies(t *testing.T) {
	const mailbox = "orders@example.org"
	t.Parallel()
	for name, giver := range map[string]string{"its holder leaves": "", "its holder gets another email": User("ben", Ben, namedBen)} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			nobody := Guardrails("allowed_reactivations = []")
			w.Config(nobody, User("ada", Ada, namedAda), User("ben", mailbox, namedBen)).Run("apply")
			refusal := w.Config(nobody, User("ada", mailbox, namedAda), giver).Fails("apply").
				Has("Error: "+mailbox+" belongs to Ben Example", "use two applies. First keep "+Ada+" here", "with that email in allowed_reactivations")
			Want(t, "times that the import is advised", strings.Count(refusal.Text, "give the resource a new name"), 1)
			Want(t, "times that for_each is advised", strings.Count(refusal.Text, "for_each instead"), 1)
			w.WantWrites()

			w.Config(nobody, User("ada", Ada, namedAda), giver).Run("apply")
			w.Config(Guardrails(`allowed_reactivations = ["`+mailbox+`"]`), User("ada", mailbox, namedAda), giver).Run("apply")
			w.WantAccess(mailbox, true, 1)
			w.WantAccess(Ada, false, 1)
			Want(t, "the name", w.Record(mailbox).Name, "Ada Example")
			w.WantEmptyPlan()
		})
	}
}

func TestTwoEmailsAreSwappedBySwappingTheOtherValues(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ben, namedAda, AnnualLimit(5)), User("ben", Ada, namedBen, AnnualLimit(7))).Run("apply")
	w.Config(User("ada", Ada, namedAda, AnnualLimit(5)), User("ben", Ben, namedBen, AnnualLimit(7))).Fails("apply").
		Has("belongs to", "leave both emails as they were, and swap the names and the other values")
	w.WantWrites()

	w.Config(User("ada", Ben, namedBen, AnnualLimit(7)), User("ben", Ada, namedAda, AnnualLimit(5))).Run("apply")
	w.WantRequests("DELETE", 0)
	for email, want := range map[string]string{Ada: "Ada Example 5", Ben: "Ben Example 7"} {
		w.WantAccess(email, true, 1)
		Want(t, email, fmt.Sprint(w.Record(email).Name, " ", w.Record(email).Limits[Annual]), want)
	}
	w.WantEmptyPlan()
}

func TestANumberedListShrinksWithForEach(t *testing.T) {
	students := func(emails ...string) string {
		return `locals { emails = ["` + strings.Join(emails, `", "`) + `"] }
			resource "ard_user" "student" {
			  count        = length(local.emails)
			  email        = local.emails[count.index]
			  name         = "Student ${count.index + 1}"
			  country_code = "USA"
			}`
	}
	w := NewWorld(t)
	w.Config(students(Ada, Ben, Cy)).Run("apply")
	w.Config(students(Ben, Cy)).Fails("apply").Has("belongs to Student", "use for_each instead, with a moved block for each person who stays")
	w.WantWrites()

	w.Config(`
		resource "ard_user" "student" {
		  for_each     = { "` + Ben + `" = "Student 2", "` + Cy + `" = "Student 3" }
		  email        = each.key
		  name         = each.value
		  country_code = "USA"
		}
		moved {
		  from = ard_user.student[1]
		  to   = ard_user.student["` + Ben + `"]
		}
		moved {
		  from = ard_user.student[2]
		  to   = ard_user.student["` + Cy + `"]
		}`).Run("apply")
	w.WantWrites(DeleteAda)
	w.WantEmptyPlan()
}
