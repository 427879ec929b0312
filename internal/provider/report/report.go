// Package report words errors and lists of people for Terraform.
package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/suggest"

	"github.com/hashicorp/terraform-plugin-framework/diag"
)

// Failed adds more to diags and reports whether there is now an error.
func Failed(diags *diag.Diagnostics, more diag.Diagnostics) bool {
	diags.Append(more...)
	return diags.HasError()
}

// Error adds err, if any, and reports whether it did.
func Error(diags *diag.Diagnostics, summary string, err error) bool {
	if err != nil {
		diags.AddError(summary, Sentence(err.Error()))
	}
	return err != nil
}

// Sentence adds a full stop, unless the text ends a sentence or a block of code.
func Sentence(text string) string {
	if strings.HasSuffix(text, ".") || strings.HasSuffix(text, "?") || strings.HasSuffix(text, "}") {
		return text
	}
	return text + "."
}

var notInName = regexp.MustCompile(`^[^a-z]+|[^a-z0-9_]+`)

// ImportBlock is indented, which keeps Terraform from re-wrapping it.
func ImportBlock(resourceType, id string) string {
	local, _, _ := strings.Cut(strings.ToLower(id), "@")
	return fmt.Sprintf("  import {\n    to = %s.%s\n    id = %s\n  }", resourceType, notInName.ReplaceAllString(local, "_"), suggest.Quote(id))
}

// Names names the first of the people. Terraform folds warnings that share a summary, so each summary has a name in it.
func Names(emails []string) string {
	if len(emails) == 1 {
		return emails[0]
	}
	return fmt.Sprintf("%s and %d more", emails[0], len(emails)-1)
}

// Paragraphs joins the texts that are not empty.
func Paragraphs(texts ...string) string {
	isEmpty := func(text string) bool { return text == "" }
	return strings.Join(slices.DeleteFunc(slices.Clone(texts), isEmpty), "\n\n")
}

// Indented keeps Terraform from re-wrapping the lines.
func Indented(lines []string) string { return "  " + strings.Join(lines, "\n  ") }

// List is a paragraph of indented lines, to follow a text.
func List(lines []string) string { return "\n\n" + Indented(lines) }

// ListIfSeveral lists all the people, where Names could give only the first.
func ListIfSeveral(emails []string) string {
	if len(emails) == 1 {
		return ""
	}
	return List(emails)
}
