package provider

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/directory"
)

// failed adds more to diags and reports whether there is now an error.
func failed(diags *diag.Diagnostics, more diag.Diagnostics) bool {
	diags.Append(more...)
	return diags.HasError()
}

// report adds err, if any, with the way out where that is Terraform's to give.
func report(diags *diag.Diagnostics, summary string, err error) bool {
	if err == nil {
		return false
	}
	detail := err.Error()
	if active := (*directory.ActiveError)(nil); errors.As(err, &active) {
		detail += ", so nothing was changed. " + adoptionAdvice(active.User.Email) +
			"\n\nIf this apply also destroyed the old resource, the user is now inactive: apply again to reactivate them."
	} else if errors.Is(err, directory.ErrCaller) {
		detail += ".\n\nRun Terraform as another admin to make this change. To stop managing the user and leave them as they are, " +
			"use a removed block with `destroy = false`, or `terraform state rm`."
	}
	if last := detail[len(detail)-1]; last != '.' && last != '}' {
		detail += "."
	}
	diags.AddError(summary, detail)
	return true
}

func adoptionAdvice(email string) string {
	return "To manage them as they are, add this block, with `to` set to this resource's address:\n\n" +
		importBlock("ard_user", email) +
		"\n\nIf you renamed the resource or its for_each key, add a moved block instead. " +
		"To replace a user under the same email, leave create_before_destroy off; to keep one who is tainted, run `terraform untaint`."
}

var notInName = regexp.MustCompile(`^[^a-z]+|[^a-z0-9_]+`)

// importBlock is indented, which keeps Terraform from re-wrapping it.
func importBlock(resourceType, id string) string {
	local, _, _ := strings.Cut(strings.ToLower(id), "@")
	return fmt.Sprintf("  import {\n    to = %s.%s\n    id = %q\n  }", resourceType, notInName.ReplaceAllString(local, "_"), id)
}

// Terraform folds warnings that share a summary into one, so those about access name the people in it.

func warnOfRestoredAccess(diags *diag.Diagnostics, emails ...string) {
	warnAbout(diags, "This plan restores access for", emails,
		"ARD has them as inactive, and apply reactivates them. If they have left, take them out of the configuration.")
}

func warnOfUnknownPeople(diags *diag.Diagnostics, attribute string) {
	diags.AddWarning("This plan cannot say whose access it changes", attribute+" is known only after apply, which may then "+
		"reactivate a leaver or clash with another resource. To see that in the plan, first apply what it depends on, with -target.")
}

func warnOfDroppedSqKm(diags *diag.Diagnostics, emails ...string) {
	warnAbout(diags, "sqkm_limit is not in force for", emails,
		"ARD accepted the request but did not store sqkm_limit, so nothing caps the area that they order. "+
			"Terraform keeps the value and will not send it again. Cap their spending with limits instead.")
}

func warnAbout(diags *diag.Diagnostics, lead string, emails []string, detail string) {
	switch len(emails) {
	case 0:
	case 1:
		diags.AddWarning(lead+" "+emails[0], detail)
	default:
		diags.AddWarning(fmt.Sprintf("%s %s and %d more", lead, emails[0], len(emails)-1), detail+"\n\n  "+strings.Join(emails, "\n  "))
	}
}
