package provider

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/float64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/reconcile"
	"terraform-provider-ard/internal/suggest"
)

// guardrailsModel has a nil slice for a list that is not set. A null inside a list or a map counts as left out,
// which is what a variable with optional() attributes needs.
type guardrailsModel struct {
	MaxDeactivations     *int                `tfsdk:"max_deactivations"`
	MaxInvitations       *int                `tfsdk:"max_invitations"`
	AllowedReactivations []*string           `tfsdk:"allowed_reactivations"`
	AllowedAdmins        []*string           `tfsdk:"allowed_admins"`
	AllowedEmailDomains  []*string           `tfsdk:"allowed_email_domains"`
	RequiredLimits       []*string           `tfsdk:"required_limits"`
	MaxLimits            map[string]*float64 `tfsdk:"max_limits"`
}

// guardrailsBlock is a block because Terraform refuses an unknown key in one, and would drop it from an attribute.
func guardrailsBlock() schema.Block {
	list := func(entry validator.String, description string) schema.ListAttribute {
		return schema.ListAttribute{
			Optional: true, ElementType: types.StringType, MarkdownDescription: description,
			Validators: []validator.List{listvalidator.ValueStringsAre(entry)},
		}
	}
	return schema.SingleNestedBlock{
		MarkdownDescription: "Your team's own rules, which fail a plan before anything is written. Apart from `allowed_reactivations`, each is off until you set it.",
		Attributes: map[string]schema.Attribute{
			"max_deactivations": schema.Int64Attribute{
				Optional: true, Validators: []validator.Int64{validCap{}},
				MarkdownDescription: "The most people who may lose access in one run, across all resources. `0` means nobody. " +
					"If it is not set, the provider only stops a roster that loses more than five active people and more than a quarter of them, or is emptied.",
			},
			"max_invitations": schema.Int64Attribute{
				Optional: true, Validators: []validator.Int64{validCap{}},
				MarkdownDescription: "The most people who may be invited in one run, across all resources. People whom ARD already knows do not count.",
			},
			"max_limits": schema.MapAttribute{
				Optional: true, ElementType: types.Float64Type,
				Validators: []validator.Map{
					mapvalidator.KeysAre(validLimitName), mapvalidator.ValueFloat64sAre(float64validator.AtLeast(0)),
				},
				MarkdownDescription: "A map from a limit's name to the highest amount that a managed, active person may have. " +
					"A person for whom the configuration writes no amount breaks the rule too. A null amount is the same as leaving the name out.",
			},
			"allowed_reactivations": list(attribute.ValidEmail, "Emails of the inactive people who may get access again. By default nobody may. Name someone for one apply only."),
			"allowed_admins":        list(attribute.ValidEmail, "Emails of the managed, active people who may be admins. The signed-in user always may."),
			"allowed_email_domains": list(attribute.StringRule{Subject: "domain", Check: checkDomain}, "Domains that the email of a managed, active person may have, and that of anyone who is invited. A subdomain needs its own entry."),
			"required_limits": list(validLimitName,
				"Names of the limits for which the configuration must give every active person an amount. You can name the five fee limits and `sqkm_limit`. 0 counts as a limit, and -1 does not."),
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

var validLimitName = attribute.StringRule{Subject: "limit name", Check: checkLimitName}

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
	allow := func(entries []*string) reconcile.Allowlist {
		if entries == nil {
			return nil
		}
		return reconcile.Allow(withoutNulls(entries)...)
	}
	rules := &reconcile.Guardrails{
		MaxDeactivations: m.MaxDeactivations, MaxInvitations: m.MaxInvitations, AllowedReactivations: allow(m.AllowedReactivations),
		AllowedAdmins: allow(m.AllowedAdmins), AllowedEmailDomains: allow(m.AllowedEmailDomains),
	}
	for _, name := range withoutNulls(m.RequiredLimits) {
		limit, _ := ard.AllLimits.Named(name)
		rules.RequiredLimits |= limit
	}
	for name, amount := range m.MaxLimits {
		if amount != nil {
			limit, _ := ard.AllLimits.Named(name)
			*rules.MaxLimits.Limit(limit) = ard.LimitOf(*amount)
		}
	}
	return rules
}

func withoutNulls(entries []*string) (texts []string) {
	for _, entry := range entries {
		if entry != nil {
			texts = append(texts, *entry)
		}
	}
	return texts
}

// validCap refuses a negative count, which someone may take for no cap.
type validCap struct{ attribute.Undescribed }

func (validCap) ValidateInt64(_ context.Context, req validator.Int64Request, resp *validator.Int64Response) {
	if count := req.ConfigValue.ValueInt64(); count < 0 {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid cap",
			fmt.Sprintf("%s must be 0 or more, not %d. Write 0 to allow none, or leave it out to allow any number.", req.Path, count))
	}
}
