package roster

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// removal is how much of a roster one apply removes.
type removal struct {
	rowsBefore, rowsAfter int
	activeBefore          int
	activeRemoved         int
}

// looksLikeACutFile has a number as well as a share, because a small team would trip over a share alone.
func (r removal) looksLikeACutFile() bool {
	const few = 5
	losesMany := r.activeRemoved > few && r.activeRemoved*4 > r.activeBefore
	isEmptied := r.activeRemoved > 0 && r.rowsBefore >= 2 && r.rowsAfter == 0
	return losesMany || isEmptied
}

// refuseCut stands in for max_deactivations, where that is not set.
func (r *rosterResource) refuseCut(prior person.Entries, rowsAfter int, changes []reconcile.Change, diags *diag.Diagnostics) {
	if r.Guardrails.MaxDeactivations != nil {
		return
	}
	var removed []string
	deactivations := 0
	for _, change := range changes {
		if change.EndsAccess() != reconcile.Yes {
			continue
		}
		deactivations++
		if change.Role == reconcile.Leaver {
			removed = append(removed, change.Email())
		}
	}
	size := removal{rowsBefore: len(prior), rowsAfter: rowsAfter, activeRemoved: len(removed)}
	for _, entry := range prior {
		if entry.Active.ValueBool() {
			size.activeBefore++
		}
	}
	if size.looksLikeACutFile() {
		diags.AddError(fmt.Sprintf("The roster would lose %d of its %d active people", len(removed), size.activeBefore), report.Paragraphs(
			"Check that your team file is whole. These people are no longer listed:"+report.List(removed),
			"To deactivate them on purpose, set this in the provider block for this one apply:"+
				report.List([]string{"guardrails {", fmt.Sprint("  max_deactivations = ", deactivations), "}"}),
		))
	}
}

// refuseSomeoneElse keeps a joiner's mistyped email from overwriting a colleague.
func refuseSomeoneElse(changes []reconcile.Change, diags *diag.Diagnostics) {
	var emails, lines []string
	for _, change := range changes {
		if change.Kind == reconcile.SomeoneElse {
			emails, lines = append(emails, change.Email()), append(lines, person.BelongsTo(change))
		}
	}
	if len(emails) > 0 {
		diags.AddError("Cannot add "+report.Names(emails)+" to the roster", "ARD has an active user with that email and another name, whom apply would overwrite:"+report.List(lines)+
			"\n\nIf that is someone else, correct the email. If it is the same person, write the name as ARD has it. You can change it after this apply.")
	}
}
