package checklive

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// question is the number of an open question in the guide "Checking the live service".
type question int

const (
	replyToAWrite question = 4
	sqKmLimit     question = 11
	listedLimits  question = 14
	nullInAPatch  question = 16
	linkOrigin    question = 17
	taskingKey    question = 18
	pageSize      question = 19
)

var subjects = map[question]string{
	replyToAWrite: "Replies to writes", sqKmLimit: "sqkm_limit", listedLimits: "Lists", nullInAPatch: "A null in a PATCH",
	linkOrigin: "The origin of next_page", taskingKey: "The tasking key", pageSize: "limit=100 on the list of users",
}

// answers holds what the check has learnt about each question, in fixed words and never in those of a reply.
type answers map[question][]string

func (a answers) note(q question, answer string) {
	if !slices.Contains(a[q], answer) {
		a[q] = append(a[q], answer)
	}
}

func (a answers) print(out io.Writer) {
	if len(a) == 0 {
		return
	}
	fmt.Fprintln(out, "\nAnswers to the open questions, by their numbers in the guide \"Checking the live service\":")
	for _, q := range slices.Sorted(maps.Keys(a)) {
		fmt.Fprintf(out, "  %d. %s: %s\n", q, subjects[q], strings.Join(a[q], "; "))
	}
}
