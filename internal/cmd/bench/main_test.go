package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestEveryScenarioRunsAndCountsItsRequests(t *testing.T) {
	if testing.Short() {
		t.Skip("needs the CLI")
	}
	var out strings.Builder
	if err := run(t.Context(), &out, 2, 1, false); err != nil {
		t.Fatal(err)
	}
	var counts []string
	for _, row := range regexp.MustCompile(`\| [\d.]+ \| (\d+) \|`).FindAllStringSubmatch(out.String(), -1) {
		counts = append(counts, row[1])
	}
	if got := strings.Join(counts, " "); got != "4 4 0 10 9 0 4 3 5 3 3 3 0 3 0 3 0 9" {
		t.Errorf("request counts %s in:\n%s", got, &out)
	}
}

func TestTheBoundsAreMeasuredOnlyForTheExpectedAnswer(t *testing.T) {
	if testing.Short() {
		t.Skip("needs the CLI")
	}
	var out strings.Builder
	err := runBounds(t.Context(), &out, []hardFile{
		{"One person", decodeCall, numbered(1, fullYAML), "Success"},
		{"Nobody", decodeCall, shortHeader, "Success"},
	})
	if !strings.Contains(out.String(), "| One person | 0.0 | Success |") || err == nil || !strings.Contains(err.Error(), "Nobody: expected") {
		t.Errorf("got %v after:\n%s", err, &out)
	}
}
