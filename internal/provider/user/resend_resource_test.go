package user_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const resendToAda = "POST A/user/" + Ada + "/resend_verification {}"

func resend(email, extra string) string {
	return fmt.Sprintf("resource \"ard_resend_verification\" \"again\" {\nemail = %q\n%s\n}\n", email, extra)
}

func TestTheResendResourceSendsOncePerNewTrigger(t *testing.T) {
	w := NewWorld(t)
	team := Roster("exclusive = true", Entry(Ada), Entry(Ben))
	w.Config(team).Run("apply")

	w.Config(team, resend("ADA@example.org", "")).Run("apply").Lacks("Warning")
	w.WantWrites(resendToAda)
	w.Config(team, resend(Ada, "")).WantEmptyPlan()
	w.Config(team, resend(Ada, `trigger = "one"`)).Run("apply")
	w.WantWrites(resendToAda)
	for _, noTrigger := range []string{`trigger = ""`, ""} {
		w.Config(team, resend(Ada, noTrigger)).Run("apply").Has("1 changed")
		w.WantWrites()
	}
	w.Config(team, resend(Ben, "")).Run("apply")
	w.WantAccess(Ben, true, 2)

	w.Config(Roster("", Entry(Ada)), resend(Ben, "")).Run("apply")
	w.WantWrites("DELETE A/user/" + Ben)
	w.WantEmptyPlan()
	w.Config(Roster("", Entry(Ada))).Run("apply").Has("1 destroyed")
	w.WantWrites()
	w.WantAccess(Ada, true, 3)
	w.WantState("team")
}

func TestTheResendResourceRefusesTheInactiveAndTheUnknown(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{HideInactive: true})
	w.AddUser(fakeard.User{Email: Ada})
	for email, problem := range map[string]string{Ada: "is inactive, and an invitation could let them back in, so none was sent. Take the resend out", Ben: "has no user with the email"} {
		w.Config(resend(email, "")).Fails("apply").Has("Cannot resend the invitation to "+email, problem)
		w.WantWrites()
		w.WantState()
	}
}

func TestNoFailureMakesTheResendResourceSendTwice(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	for sent, trigger := range []string{"", `trigger = "update"`} {
		w.Config(resend(Ada, trigger))
		w.Inject(fakeard.Fault{Match: "resend", Status: http.StatusTooManyRequests})
		w.Fails("apply")
		w.WantAccess(Ada, true, sent)

		w.Heal()
		w.Inject(fakeard.Fault{Match: "resend", Applied: true, Status: http.StatusInternalServerError, Times: 1})
		w.Run("apply").Has("Warning: The invitation to "+Ada+" may not have been sent", "give trigger a new value")
		w.WantEmptyPlan()
		w.WantAccess(Ada, true, sent+1)
	}
}

func TestAnInterruptedResendIsNotRepeated(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Config(resend(Ada, ""), `resource "terraform_data" "next" { depends_on = [ard_resend_verification.again] }`)
	w.Interrupt(fakeard.Fault{Match: "resend", Delay: time.Hour})
	w.Run("apply")
	w.WantWrites()
	w.WantAccess(Ada, true, 1)
}
