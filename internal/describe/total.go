package describe

import (
	"fmt"
	"math"
	"slices"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// total is the annual limits of a roster's active people.
type total struct {
	cents     float64
	unlimited int // people without an annual limit
}

func (t *total) add(person ard.Profile) {
	switch {
	case !person.Active:
	case person.Limits.Annual.Set:
		t.cents += math.Round(person.Limits.Annual.Amount * 100)
	default:
		t.unlimited++
	}
}

// AnnualTotal takes all the changes of a roster, and says what its annual limits add up to. It is empty if that stays the same.
func AnnualTotal(changes []reconcile.Change) string {
	if slices.ContainsFunc(changes, hidesTheTotal) {
		return "The total of this roster's annual limits is known only after apply."
	}
	if slices.ContainsFunc(changes, hasUnseenAnnual) {
		return "The total of this roster's annual limits is not known, because ARD has not shown every limit."
	}
	var before, after total
	for _, change := range changes {
		wasInRoster := change.Role != reconcile.Joiner && change.Role != reconcile.Unlisted
		staysInRoster := change.IsManaged()
		if change.IsRefused() {
			staysInRoster = wasInRoster
		}
		if wasInRoster || change.TakesOver() {
			before.add(change.Before.Profile)
		}
		if staysInRoster {
			after.add(change.After)
		}
	}
	if before == after {
		return ""
	}

	text := fmt.Sprintf("The annual limits of this roster's active people add up to $%s, from $%s.", withCommas(after.cents/100), withCommas(before.cents/100))
	if before.cents == after.cents {
		text = fmt.Sprintf("The annual limits of this roster's active people still add up to $%s.", withCommas(after.cents/100))
	}
	if after.unlimited > 0 {
		text += fmt.Sprintf(" The new total leaves out %s with no annual limit.", people(after.unlimited))
	}
	if before.unlimited > 0 {
		text += fmt.Sprintf(" The old total left out %s with no annual limit.", people(before.unlimited))
	}
	return text
}

func hidesTheTotal(change reconcile.Change) bool {
	return change.IsManaged() && (change.Unknown.HasAny(ard.FieldActive) || change.After.Active && change.Unknown.HasAny(ard.FieldAnnual))
}

func hasUnseenAnnual(change reconcile.Change) bool {
	keepsIt := change.After.Active && !change.WrittenLimits.HasAny(ard.FieldAnnual)
	return change.Unseen().HasAny(ard.FieldAnnual) && change.Role != reconcile.Unlisted && (change.Before.Active || keepsIt)
}

func people(count int) string {
	if count == 1 {
		return "1 person"
	}
	return fmt.Sprint(count, " people")
}
