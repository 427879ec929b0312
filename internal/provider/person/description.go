package person

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/describe"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// Describe adds the warning that describe_changes asks for.
func (r Reviewer) Describe(changes []reconcile.Change, diags *diag.Diagnostics) {
	if r.DescribesChanges {
		r.addDescription(describe.Lines(changes), "", diags)
	}
}

// DescribeWithTotal is Describe for a roster, which ends with the total of its annual limits.
func (r Reviewer) DescribeWithTotal(changes []reconcile.Change, diags *diag.Diagnostics) {
	if r.DescribesChanges {
		r.addDescription(describe.Lines(changes), describe.AnnualTotal(changes), diags)
	}
}

func (r Reviewer) addDescription(lines []describe.Line, total string, diags *diag.Diagnostics) {
	if len(lines) == 0 {
		return
	}
	var emails, texts []string
	for _, line := range lines {
		emails = append(emails, line.Email)
		texts = append(texts, line.Text)
	}
	detail := report.Indented(texts)
	if total != "" {
		detail += "\n\n" + total
	}
	diags.AddWarning(r.uniqueSummary("This plan changes "+report.Names(emails)), detail)
}

// DescribeEmptyUpdate is for a resource that Terraform will update. Without it, a script could not tell such an update from a description that is off.
func (r Reviewer) DescribeEmptyUpdate(changes []reconcile.Change, diags *diag.Diagnostics) {
	if r.DescribesChanges && !diags.HasError() && len(describe.Lines(changes)) == 0 {
		diags.AddWarning("This plan changes nobody in this resource", "Its update leaves everyone's access, limits and details as they are in ARD.")
	}
}

// uniqueSummary keeps the summaries of one run apart. Terraform prints only one of the warnings that share a summary,
// and two resources can name the same person.
func (r Reviewer) uniqueSummary(summary string) string {
	candidate := summary
	for part := 2; ; part++ {
		if _, isUsed := r.Notes.UsedSummaries.LoadOrStore(candidate, true); !isUsed {
			return candidate
		}
		candidate = fmt.Sprintf("%s (part %d)", summary, part)
	}
}
