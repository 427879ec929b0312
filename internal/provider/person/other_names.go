package person

import (
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// ExplainOtherNames is a paragraph about the people who get a record that ARD holds under another name. It is empty if there are none.
// No plan is refused for that, because someone may come back with a new surname.
func ExplainOtherNames(changes []reconcile.Change) string {
	var lines []string
	for _, change := range changes {
		if change.HasAnotherName() {
			lines = append(lines, change.Email()+": in ARD, this email belongs to "+change.Before.Name)
		}
	}
	if len(lines) == 0 {
		return ""
	}
	return "Check that each of these is the person whom you mean, because your configuration has another name:" + report.List(lines) +
		"\n\nApply renames the record. No invitation goes out and the record keeps its login, so a different person needs another email."
}
