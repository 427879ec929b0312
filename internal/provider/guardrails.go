package provider

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
	"terraform-provider-ard/internal/suggest"
)

// guardrailsModel has a nil slice for a list that is not set.
type guardrailsModel struct {
	MaxDeactivations     *int     `tfsdk:"max_deactivations"`
	AllowedReactivations []string `tfsdk:"allowed_reactivations"`
	AllowedAdmins        []string `tfsdk:"allowed_admins"`
	AllowedEmailDomains  []string `tfsdk:"allowed_email_domains"`
	RequiredLimits       []string `tfsdk:"required_limits"`
}

// guardrailsBlock is a block because Terraform refuses an unknown key in one, and would drop it from an attribute.
func guardrailsBlock() schema.Block {
	list := func(entry validator.String, description string) schema.ListAttribute {
		return schema.ListAttribute{
			Optional: true, ElementType: types.StringType, MarkdownDescription: description,
			Validators: []validator.List{listvalidator.NoNullValues(), listvalidator.ValueStringsAre(entry)},
		}
	}
	return schema.SingleNestedBlock{
		MarkdownDescription: "Rules that fail a plan before anything is written. A rule that is not set allows everything.",
		Attributes: map[string]schema.Attribute{
			"max_deactivations": schema.Int64Attribute{
				Optional: true, Validators: []validator.Int64{validCap{}},
				MarkdownDescription: "Most active people who may lose access in one run, across all resources. `0` means nobody.",
			},
			"allowed_reactivations": list(validEmail, "Emails of the inactive people who may get access again. `[]` means nobody."),
			"allowed_admins":        list(validEmail, "Emails of the managed, active people who may be admins. The signed-in user always may."),
			"allowed_email_domains": list(stringRule{subject: "domain", check: checkDomain}, "Domains that a managed, active person's email may have. A subdomain needs its own entry."),
			"required_limits": list(stringRule{subject: "limit name", check: checkLimitName},
				"Limits that every managed, active person must have: any of the five fee limits, and `sqkm_limit`. 0 is a limit, and -1 is none."),
		},
	}
}

var domainForm = regexp.MustCompile(`^[\pL\pM\pN-]+(\.[\pL\pM\pN-]+)+$`)

func checkDomain(text string) error {
	if domainForm.MatchString(text) {
		return ard.CheckEmail("someone@" + text)
	}
	if strings.Contains(text, "*") {
		return fmt.Errorf("%q is a pattern, and only exact domains count; list each one", text)
	}
	suggestion := strings.Trim(text, " ./")
	suggestion = suggestion[strings.LastIndexAny(suggestion, "@/")+1:]
	if !domainForm.MatchString(suggestion) {
		return fmt.Errorf(`%+q is not a domain; write it like "example.org"`, text)
	}
	return fmt.Errorf("%q is not a domain; write %q", text, suggestion)
}

func checkLimitName(text string) error {
	if _, known := ard.AllLimits.Named(text); !known {
		return fmt.Errorf("%q is not a limit; %s", text, suggest.Hint(text, ard.AllLimits.Names()))
	}
	return nil
}

func (m *guardrailsModel) rules() *reconcile.Guardrails {
	if m == nil {
		return &reconcile.Guardrails{}
	}
	allow := func(entries []string) reconcile.Allowlist {
		if entries == nil {
			return nil
		}
		return reconcile.Allow(entries...)
	}
	rules := &reconcile.Guardrails{
		MaxDeactivations: m.MaxDeactivations, AllowedReactivations: allow(m.AllowedReactivations),
		AllowedAdmins: allow(m.AllowedAdmins), AllowedEmailDomains: allow(m.AllowedEmailDomains),
	}
	for _, name := range m.RequiredLimits {
		limit, _ := ard.AllLimits.Named(name)
		rules.RequiredLimits |= limit
	}
	return rules
}

// guard adds one error for each rule that the changes would break.
func (c connection) guard(changes []reconcile.Change, diags *diag.Diagnostics) {
	for _, breach := range c.guardrails.Check(changes, c.client.Caller().Email) {
		diags.AddError(fmt.Sprintf("The guardrail %s stops this run", breach.Rule), c.explain(breach, changes))
	}
}

func (c connection) explain(breach reconcile.Breach, changes []reconcile.Change) string {
	// Before a destroy, Terraform plans the configuration as it stands, and the provider cannot tell that plan from a real one.
	const destroying = "\n\nIf this stops `terraform destroy`, add -refresh=false."
	people := listOf(breach.Emails) + "\n\n"
	// Terraform hides ignore_changes from a provider, to which an ignored value looks like one that does not change.
	ignoring := func(fields ard.Fields) string {
		if slices.ContainsFunc(changes, func(c reconcile.Change) bool {
			return c.Role == reconcile.Member && !c.Fields.Has(fields) && slices.Contains(breach.Emails, c.Email())
		}) {
			return ", and take it out of ignore_changes if it is there"
		}
		return ""
	}

	switch breach.Rule {
	case reconcile.AllowedReactivations:
		return "ARD has these people as inactive, and apply would let them back in:" + people +
			"If they have left, take them out of the configuration or set active = false. " +
			"To let them in on purpose, add them to allowed_reactivations." + destroying
	case reconcile.AllowedAdmins:
		return "These people would be admins:" + people +
			"Set admin = false for them" + ignoring(ard.FieldAdmin) + ". To allow it on purpose, add them to allowed_admins." + destroying
	case reconcile.AllowedEmailDomains:
		return "These people's email domains are not allowed:" + people +
			"Correct the addresses or, to allow them on purpose, add each domain to allowed_email_domains." + destroying
	case reconcile.RequiredLimits:
		lines := make([]string, len(breach.Emails))
		for i, email := range breach.Emails {
			lines[i] = email + ": " + breach.Lacking[i].String()
		}
		return "These people would lack a limit:" + listOf(lines) + "\n\nSet it" + ignoring(ard.AllLimits) + ". Check its spelling, as Terraform drops a misspelt key. " +
			"-1 is no limit, nor is a sqkm_limit that ARD does not store. To go without on purpose, take it out of required_limits." + destroying
	}
	return c.explainDeactivations(breach)
}

func (c connection) explainDeactivations(breach reconcile.Breach) string {
	const named = 10 // each of many ard_user resources would otherwise repeat all the others
	total := len(breach.Emails) + len(breach.Elsewhere)
	text := fmt.Sprintf("At most %d may lose access in one run, and this one has reached %d. This resource deactivates:%s",
		*c.guardrails.MaxDeactivations, total, listOf(breach.Emails))
	if n := len(breach.Elsewhere); n > named {
		text += fmt.Sprintf("\n\nOther resources deactivate %d more, among them:%s", n, listOf(breach.Elsewhere[:named]))
	} else if n > 0 {
		text += "\n\nOther resources deactivate:" + listOf(breach.Elsewhere)
	}
	return text + "\n\nTo go ahead on purpose, with an apply or a destroy, raise max_deactivations in the provider block for this one run, " +
		"to the number of people who are meant to lose access. If a variable sets it, use -var."
}
