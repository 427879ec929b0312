package main

import (
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

func TestDemoTakesATeamThroughItsLife(t *testing.T) {
	if testing.Short() {
		t.Skip("needs the CLI")
	}
	fake := fakeard.Start(fakeard.Quirks{})
	defer fake.Close()
	var out strings.Builder
	if err := run(t.Context(), &out, fake, "../../../examples"); err != nil {
		t.Fatalf("%v\n%s", err, &out)
	}
	for _, phrase := range []string{
		"2 added, 0 changed", `account = "Sample Survey"`, "active_users = tolist([\n  \"ada@example.org\",\n  \"admin@example.org\",\n  \"ben@example.net\",\n])",
		"2000 -> 3500", "forces replacement", "No changes", "2 destroyed", "max_deactivations stops this run",
	} {
		if !strings.Contains(out.String(), phrase) {
			t.Errorf("the output lacks %q", phrase)
		}
	}
	if records := fake.Records("fay@example.org"); len(records) != 1 || !records[0].Active {
		t.Errorf("the last row of the roster: %+v", records)
	}
	for _, email := range []string{"ada@example.org", "ben@example.org", "ben@example.net"} {
		if records := fake.Records(email); len(records) != 1 || records[0].Active {
			t.Errorf("%s: %+v", email, records)
		}
	}
}
