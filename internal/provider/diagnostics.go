package provider

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
)

// failed adds more to diags and reports whether there is now an error.
func failed(diags *diag.Diagnostics, more diag.Diagnostics) bool {
	diags.Append(more...)
	return diags.HasError()
}

// report adds err, if any, and reports whether it did.
func report(diags *diag.Diagnostics, summary string, err error) bool {
	if err != nil {
		diags.AddError(summary, sentence(err.Error()))
	}
	return err != nil
}

// sentence adds a full stop, unless the text ends a sentence or a block of code.
func sentence(text string) string {
	if strings.HasSuffix(text, ".") || strings.HasSuffix(text, "?") || strings.HasSuffix(text, "}") {
		return text
	}
	return text + "."
}

func adoptionAdvice(email string) string {
	return "To manage them as they are, add this block, with `to` set to this resource's address:\n\n" + importBlock("ard_user", email)
}

var notInName = regexp.MustCompile(`^[^a-z]+|[^a-z0-9_]+`)

// importBlock is indented, which keeps Terraform from re-wrapping it.
func importBlock(resourceType, id string) string {
	local, _, _ := strings.Cut(strings.ToLower(id), "@")
	return fmt.Sprintf("  import {\n    to = %s.%s\n    id = %q\n  }", resourceType, notInName.ReplaceAllString(local, "_"), id)
}
