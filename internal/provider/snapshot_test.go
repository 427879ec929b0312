package provider

import (
	"encoding/json"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

// private is all the private state in the state file, decoded.
func (w *world) private() output {
	w.t.Helper()
	var file struct {
		Resources []struct{ Instances []struct{ Private []byte } }
	}
	w.must(json.Unmarshal([]byte(w.file("terraform.tfstate")), &file))
	var keys map[string][]byte
	for _, r := range file.Resources {
		if private := r.Instances[0].Private; private != nil {
			w.must(json.Unmarshal(private, &keys))
		}
	}
	out := output{t: w.t}
	for _, value := range keys {
		out.text += string(value)
	}
	return out
}

func TestARosterKeepsNothingPersonalOfOutsiders(t *testing.T) {
	w := releasedWorld(t, "testdata/released/0.2.0")
	w.private().has(returner, "Chief")
	w.run("apply", "-refresh-only")
	w.private().has("outsiders").lacks("@", "Chief", "Sample", "USA", "2025-")
}

func TestAnEditOfAnOutsiderIsNoChangeOfState(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ben, Active: true, Limits: map[string]float64{annual: 9}})
	w.config(roster("", entry(ada))).run("apply")
	w.Edit(ben, func(u *fakeard.User) { u.JobTitle, u.Limits[annual] = "Deputy", 7 })
	w.run("plan", "-refresh-only", "-detailed-exitcode")
}

func TestSomeoneInUndatedSummariesCanJoin(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Summaries: true, UndatedLists: true})
	w.AddUser(fakeard.User{Email: ada, Active: true})
	w.AddUser(fakeard.User{Email: ben})
	w.config(roster("")).run("apply")
	w.config(roster("", entry(ada), entry(ben, "limits = { "+fresh+" = 5 }"))).savePlan()
	w.setLimit(ada, tasking, 0)
	w.run("apply", "saved")
	w.wantMembers(ada, ben)
	w.wantWrites("PATCH A/user/" + ben + ` {"active":true,` + limitsBody("-1", "5") + "}")
	w.run("plan").has("This plan lifts a limit for " + ada)
}

func TestFoundAsListsOnlyHarmAndOnlyMembers(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada})
	w.AddUser(fakeard.User{Email: ben, Active: true, Limits: map[string]float64{annual: 5}})
	w.AddUser(fakeard.User{Email: cy, Active: true, JobTitle: "Chief"})
	w.config(roster("", entry(ada), entry(ben), entry(cy))).run("apply")
	want(t, "found_as", w.attributes("terraform.tfstate", "team")["found_as"], `{ "`+ada+`": "inactive", "`+ben+`": "active; lifts limits.`+annual+`" }`)

	w.config(roster("", entry(ada), entry(cy))).run("apply")
	want(t, "found_as", w.attributes("terraform.tfstate", "team")["found_as"], `{ "`+ada+`": "inactive" }`)
	w.config(unknownRoster("", entry(cy))).run("apply")
	want(t, "found_as", w.attributes("terraform.tfstate", "team")["found_as"], "null")
	w.wantEmptyPlan()
}
