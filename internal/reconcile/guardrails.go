package reconcile

import (
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
)

// Rule is the name of a guardrail.
type Rule string

// The rules.
const (
	MaxDeactivations    Rule = "max_deactivations"
	MaxInvitations      Rule = "max_invitations"
	AllowedAdmins       Rule = "allowed_admins"
	AllowedEmailDomains Rule = "allowed_email_domains"
	RequiredLimits      Rule = "required_limits"
	MaxLimits           Rule = "max_limits"
)

// Allowlist holds emails or domains. A nil one allows everything, and an empty one nothing.
type Allowlist map[string]bool

// Allow makes a list that ignores letter case.
func Allow(entries ...string) Allowlist {
	list := Allowlist{}
	for _, entry := range entries {
		list[ard.EmailKey(entry)] = true
	}
	return list
}

// Allows ignores letter case.
func (l Allowlist) Allows(entry string) bool { return l == nil || l[ard.EmailKey(entry)] }

// Names is Allows for a list that allows nothing by default.
func (l Allowlist) Names(entry string) bool { return l[ard.EmailKey(entry)] }

// Guardrails are the rules of one run. It is safe for concurrent use.
type Guardrails struct {
	MaxDeactivations     *int
	MaxInvitations       *int
	AllowedReactivations Allowlist // nobody by default. Decide follows it, through Request.MayReactivate
	AllowedAdmins        Allowlist
	AllowedEmailDomains  Allowlist
	RequiredLimits       ard.Fields
	MaxLimits            ard.Profile // only its limits count

	deactivations, invitations tally
}

// Breach is one rule that a resource would break, with everyone who breaks it.
type Breach struct {
	Rule   Rule
	Emails []string
	// Limits is, for RequiredLimits and MaxLimits, those at fault for each of Emails.
	Limits []ard.Fields
	// Elsewhere is, for a cap, those whom other resources have counted so far.
	Elsewhere []string
}

func (b *Breach) addIf(isBroken bool, email string) {
	if isBroken {
		b.Emails = append(b.Emails, email)
	}
}

func (b *Breach) addLimits(atFault ard.Fields, email string) {
	if atFault != 0 {
		b.Emails, b.Limits = append(b.Emails, email), append(b.Limits, atFault)
	}
}

// Check holds one resource's changes against the rules. What is unknown passes, and is checked again at apply.
// Only the first resource to go over a cap is in breach, as one error fails a plan. An apply must also ask OverCap.
func (g *Guardrails) Check(changes []Change, callerEmail string) []Breach {
	admins, domains := Breach{Rule: AllowedAdmins}, Breach{Rule: AllowedEmailDomains}
	lacking, tooHigh := Breach{Rule: RequiredLimits}, Breach{Rule: MaxLimits}

	for _, change := range changes {
		if !change.Want.Active || change.Kind == OutOfDate {
			continue
		}
		email := change.Email()
		isAdmin := change.Want.Admin && !change.Unknown.HasAny(ard.FieldAdmin) && !ard.SameEmail(email, callerEmail)
		domains.addIf(!g.AllowedEmailDomains.Allows(email[strings.LastIndex(email, "@")+1:]), email)
		admins.addIf(isAdmin && !g.AllowedAdmins.Allows(email), email)
		lacking.addLimits(g.RequiredLimits&^change.Want.LimitsSet()&^change.Unknown, email)
		tooHigh.addLimits(Looser(change.Want, g.MaxLimits)&^change.Unknown, email)
	}

	breaches := []Breach{
		g.deactivations.count(MaxDeactivations, g.MaxDeactivations, changes, func(c Change) bool { return c.EndsAccess() == Yes }),
		g.invitations.count(MaxInvitations, g.MaxInvitations, changes, func(c Change) bool { return c.Invites() == Yes }),
		admins, domains, lacking, tooHigh,
	}
	return slices.DeleteFunc(breaches, func(b Breach) bool { return len(b.Emails) == 0 })
}

// OverCap is the caps that had been reached when Check counted any of these people.
func (g *Guardrails) OverCap(requests []Request) (rules []Rule) {
	if g.deactivations.hasStopped(requests) {
		rules = append(rules, MaxDeactivations)
	}
	if g.invitations.hasStopped(requests) {
		rules = append(rules, MaxInvitations)
	}
	return rules
}
