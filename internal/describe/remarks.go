package describe

import (
	"fmt"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// remark is one sentence about a person.
type remark struct {
	rank rank
	text string
}

// rank orders remarks, and people by their first remark.
type rank int

const (
	losesAccess rank = iota
	getsAccessBack
	becomesAdmin
	losesOversight // a limit is lifted, or Terraform stops managing someone who has access
	joins
	maySpendMore
	otherChange
	sameInARD
)

func remarksOn(change reconcile.Change) []remark {
	switch change.Kind {
	case reconcile.SomeoneElse, reconcile.NotAllowedIn:
		return nil // the plan fails
	case reconcile.OutOfDate:
		return []remark{{otherChange, "Is left alone and makes the apply fail, because they were " + change.Drift}}
	case reconcile.Invite:
		return slices.Concat([]remark{invitation(change)}, limitsOfOldEmail(change), unknownValues(change))
	}
	return slices.Concat(access(change), details(change), limits(change), limitsOfOldEmail(change), unknownValues(change), resend(change), management(change))
}

func invitation(change reconcile.Change) remark {
	rank := joins
	if role(change) != "" {
		rank = becomesAdmin
	}
	if change.Invites() == reconcile.Maybe {
		return remark{rank, "May join" + role(change) + withLimits(change)}
	}
	return remark{rank, "Joins" + role(change) + withLimits(change)}
}

func access(change reconcile.Change) []remark {
	switch {
	case change.EndsAccess() == reconcile.Yes:
		return []remark{{losesAccess, "Loses access"}}
	case change.RestoresAccess() == reconcile.Yes:
		return []remark{{getsAccessBack, "Gets access back" + role(change) + withLimits(change)}}
	case change.EndsAccess() == reconcile.Maybe:
		return []remark{{losesAccess, "May lose access"}}
	case change.RestoresAccess() == reconcile.Maybe:
		return []remark{{getsAccessBack, "May get access back" + role(change) + withLimits(change)}}
	}
	return nil
}

func role(change reconcile.Change) string {
	if change.Promotes() != reconcile.No && !change.Unknown.HasAny(ard.FieldAdmin) {
		return " as an admin"
	}
	return ""
}

func withLimits(change reconcile.Change) string {
	var phrases []string
	for limit := range (change.After.LimitsSet() &^ change.Unknown).Each() {
		article := "a"
		if strings.HasPrefix(labels[limit], "a") {
			article = "an"
		}
		phrases = append(phrases, fmt.Sprintf("%s %s of %s", article, labels[limit], amountOf(change.After, limit)))
	}
	switch {
	case change.Unseen()&^change.WrittenLimits != 0:
		return ", with " + strings.Join(append(phrases, "any limit that ARD holds and does not show"), " and ")
	case len(phrases) > 0:
		return ", with " + strings.Join(phrases, " and ")
	case change.Unknown.HasAny(ard.AllLimits):
		return ""
	}
	return ", with no limits"
}

func details(change reconcile.Change) (remarks []remark) {
	if change.Fields.HasAny(ard.FieldAdmin) && change.After.Admin {
		remarks = append(remarks, remark{becomesAdmin, "Becomes an admin"})
	} else if change.Fields.HasAny(ard.FieldAdmin) {
		remarks = append(remarks, remark{otherChange, "Is no longer an admin"})
	}
	for _, field := range []ard.Fields{ard.FieldName, ard.FieldJobTitle, ard.FieldCountryCode} {
		if change.Fields.HasAny(field) {
			text := fmt.Sprintf("%s changed from %s to %s", capitalized(labels[field]), change.Before.Show(field), change.After.Show(field))
			remarks = append(remarks, remark{otherChange, text})
		}
	}
	return remarks
}

func limits(change reconcile.Change) (remarks []remark) {
	if change.Fields.HasAny(change.Unseen() &^ change.After.LimitsSet()) {
		remarks = append(remarks, remark{losesOversight, "May lose a limit, because ARD does not show the limits that they had"})
	}
	for limit := range (change.Fields & ard.AllLimits).Each() {
		before, after := *change.Before.Limit(limit), *change.After.Limit(limit)
		label, from, to := capitalized(labels[limit]), amountOf(change.Before.Profile, limit), amountOf(change.After, limit)
		switch {
		case before == after:
		case !after.Set:
			remarks = append(remarks, lifted(change.Before.Profile, limit))
		case !before.Set:
			remarks = append(remarks, remark{otherChange, fmt.Sprintf("%s set to %s", label, to)})
		case after.Amount > before.Amount:
			remarks = append(remarks, remark{maySpendMore, fmt.Sprintf("%s raised from %s to %s", label, from, to)})
		default:
			remarks = append(remarks, remark{otherChange, fmt.Sprintf("%s lowered from %s to %s", label, from, to)})
		}
	}
	return remarks
}

// limitsOfOldEmail names the limits of the old email that the new one lacks, unless the new email's own record loses them too.
func limitsOfOldEmail(change reconcile.Change) (remarks []remark) {
	for limit := range (change.UnderOldEmail.LimitsSet() &^ change.Before.LimitsSet()).Each() {
		if change.Lifts(limit) == reconcile.Yes {
			lift := lifted(change.UnderOldEmail.Profile, limit)
			lift.text += ", compared with their old email"
			remarks = append(remarks, lift)
		}
	}
	return remarks
}

func lifted(before ard.Profile, limit ard.Fields) remark {
	return remark{losesOversight, fmt.Sprintf("%s of %s is lifted", capitalized(labels[limit]), amountOf(before, limit))}
}

// unknownValues ranks a value by the harm that it could turn out to do.
func unknownValues(change reconcile.Change) (remarks []remark) {
	if change.Unknown == 0 {
		return nil
	}
	if change.Promotes() != reconcile.No && change.Unknown.HasAny(ard.FieldAdmin) {
		remarks = append(remarks, remark{becomesAdmin, "May become an admin"})
	}
	if change.Unknown.HasAny(change.LimitsBefore()) {
		remarks = append(remarks, remark{losesOversight, "May lose a limit"})
	}

	var names []string
	for field := range change.Unknown.Each() {
		names = append(names, labels[field])
	}
	subject := names[0] + " is"
	if last := len(names) - 1; last > 0 {
		subject = strings.Join(names[:last], ", ") + " and " + names[last] + " are"
	}
	return append(remarks, remark{otherChange, "Their " + subject + " known only after apply"})
}

func resend(change reconcile.Change) []remark {
	switch change.Resends {
	case reconcile.Yes:
		return []remark{{otherChange, "Gets a new invitation"}}
	case reconcile.Maybe:
		return []remark{{otherChange, "May get a new invitation"}}
	}
	return nil
}

// management describes someone whose access stays as it is, and who comes into the resource or goes out of it.
func management(change reconcile.Change) []remark {
	switch {
	case change.IsReplacement:
		return nil // Terraform goes on managing them
	case change.Kind == reconcile.NoAccount && change.Role == reconcile.Joiner:
		return []remark{{sameInARD, "Is listed without access, so no account is made for them"}}
	case change.Kind == reconcile.AlreadyActive:
		return []remark{{sameInARD, "Already has access, so apply fails unless it replaces a tainted resource"}}
	case change.Kind == reconcile.TakeOver:
		return []remark{{sameInARD, "Already has access, and Terraform starts managing them"}}
	case change.Kind == reconcile.Forget && change.Before.Active:
		return []remark{{losesOversight, "Keeps access, but Terraform stops managing them"}}
	case !change.Before.Active && !change.IsManaged():
		return []remark{{sameInARD, "Already has no access, and Terraform stops managing them"}}
	case change.Before.IsInactive() && change.Role == reconcile.Joiner && change.RestoresAccess() == reconcile.No:
		return []remark{{sameInARD, "Already has no access, and Terraform starts managing them"}}
	}
	return nil
}
