package person

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// ReportFailures adds one error for each cause, which lists its people. The lead opens the summary.
func ReportFailures(lead string, outcomes []reconcile.Outcome, diags *diag.Diagnostics) {
	byCause := map[string][]reconcile.Outcome{}
	for _, outcome := range outcomes {
		if outcome.Err != nil {
			cause := causeOf(outcome)
			byCause[cause] = append(byCause[cause], outcome)
		}
	}
	for _, cause := range slices.Sorted(maps.Keys(byCause)) {
		group := byCause[cause]
		emails := EmailsOf(group, func(reconcile.Outcome) bool { return true })
		diags.AddError(leadOf(group, lead)+" "+report.Names(emails), cause+report.ListIfSeveral(emails)+describeAccessLeft(group))
	}
}

// leadOf gives the opening words of the error for outcomes that share a cause.
func leadOf(group []reconcile.Outcome, usual string) string {
	switch {
	case errors.Is(group[0].Err, directory.ErrNotReadBack):
		return "Cannot confirm the deactivation of"
	case !slices.ContainsFunc(group, reconcile.Outcome.IsManaged):
		return "Cannot deactivate"
	}
	return usual
}

// causeOf is the text of an error, without what would make it differ from one person to the next.
func causeOf(outcome reconcile.Outcome) string {
	if errors.Is(outcome.Err, context.Canceled) {
		return "The apply was interrupted. Apply again to finish it."
	}
	text := outcome.Err.Error()
	if id := outcome.AfterApply.ID; id != "" {
		text = strings.ReplaceAll(text, "/user/"+url.PathEscape(id), "/user/{user_id}")
	}
	text = report.Sentence(strings.ToUpper(text[:1]) + text[1:])
	if errors.Is(outcome.Err, directory.ErrAlreadyActive) {
		text = report.Paragraphs(text, HowToImport(outcome.Change),
			"If you are replacing the resource under the same email, take out create_before_destroy for this apply instead. "+
				"If the resource is tainted, you can also run `terraform untaint` with its address.")
	}
	return text
}

// describeAccessLeft says who is left with other access than the configuration means them to have.
func describeAccessLeft(group []reconcile.Outcome) (text string) {
	const notDeactivated = " access to ARD, and could not be deactivated. Apply again, or deactivate them in ARD's dashboard."
	const mayHaveAccess = "may have access now. Apply again. The provider checks ARD first, so nobody is invited twice."
	const unconfirmed = "may have been deactivated, but ARD did not confirm it. Apply again to make sure."
	for _, e := range []struct {
		left         reconcile.AccessLeft
		one, several string
	}{
		{reconcile.StillHasAccess, "still has" + notDeactivated, "still have" + notDeactivated},
		{reconcile.MayStillHaveAccess, unconfirmed, unconfirmed},
		{reconcile.MayHaveAccess, mayHaveAccess, mayHaveAccess},
	} {
		emails := EmailsOf(group, func(o reconcile.Outcome) bool { return o.AccessLeft() == e.left })
		switch len(emails) {
		case 0:
		case 1:
			text += fmt.Sprintf("\n\n%s %s", emails[0], e.one)
		case len(group):
			text += "\n\nThey " + e.several
		default:
			text += fmt.Sprintf("\n\nOf those, these %s%s", e.several, report.List(emails))
		}
	}
	return text
}

// EmailsOf names the people to whose outcome something applies.
func EmailsOf(outcomes []reconcile.Outcome, applies func(reconcile.Outcome) bool) (emails []string) {
	for _, outcome := range outcomes {
		if applies(outcome) {
			emails = append(emails, outcome.Email())
		}
	}
	return emails
}

// HowToImport is for a new ard_user whose person is active already.
func HowToImport(change reconcile.Change) string {
	advice := "To manage them here, add this block, with `to` set to this resource's address:\n\n" + report.ImportBlock("ard_user", change.Email())
	if !change.HasAnotherName() {
		return advice
	}
	return report.Paragraphs(advice,
		fmt.Sprintf("In ARD, this email belongs to %s. If that is someone else, correct the email instead, because an import would overwrite them.", ard.Printable(change.Before.Name)))
}
