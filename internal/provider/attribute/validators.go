package attribute

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
)

// Undescribed is the description that the framework wants of a validator or a plan modifier, and shows nowhere.
type Undescribed struct{}

// Description is empty.
func (Undescribed) Description(context.Context) string { return "" }

// MarkdownDescription is empty.
func (Undescribed) MarkdownDescription(context.Context) string { return "" }

// StringRule validates a known string with a function whose error says what to write instead.
type StringRule struct {
	Undescribed
	Subject string
	Check   func(string) error
}

// ValidateString lets null and unknown values pass.
func (r StringRule) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if req.ConfigValue.IsNull() || req.ConfigValue.IsUnknown() {
		return
	}
	if err := r.Check(req.ConfigValue.ValueString()); err != nil {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid "+r.Subject, report.Sentence(fmt.Sprintf("%s: %s", req.Path, err)))
	}
}

// The rules that several schemas use.
var (
	ValidEmail   = StringRule{Subject: "email", Check: ard.CheckEmail}
	ValidCountry = StringRule{Subject: "country code", Check: ard.CheckCountry}
	NotBlank     = StringRule{Subject: "value", Check: checkNotBlank}
)

func checkNotBlank(text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("it must not be blank")
	}
	return nil
}
