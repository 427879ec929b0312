package provider

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/settings"
)

// described is the description that the framework wants of a validator or a plan modifier, and shows nowhere.
type described struct{}

func (described) Description(context.Context) string         { return "" }
func (described) MarkdownDescription(context.Context) string { return "" }

// stringRule validates a known string with a function whose error says what to write instead.
type stringRule struct {
	described
	subject string
	check   func(string) error
}

func (r stringRule) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if req.ConfigValue.IsNull() || req.ConfigValue.IsUnknown() {
		return
	}
	if err := r.check(req.ConfigValue.ValueString()); err != nil {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid "+r.subject, sentence(fmt.Sprintf("%s: %s", req.Path, err)))
	}
}

var (
	validEmail   = stringRule{subject: "email", check: ard.CheckEmail}
	validCountry = stringRule{subject: "country code", check: ard.CheckCountry}
	validDate    = stringRule{subject: "date", check: checkDate}
	notBlank     = stringRule{subject: "value", check: checkNotBlank}
	validTimeout = stringRule{subject: "timeout", check: func(text string) error {
		_, err := settings.ParseTimeout(text)
		return err
	}}
)

func checkDate(text string) error {
	if _, err := time.Parse(time.DateOnly, text); err != nil {
		return fmt.Errorf("%q is not a date in the form YYYY-MM-DD, such as 2026-01-31", text)
	}
	return nil
}

func checkNotBlank(text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("it must not be blank")
	}
	return nil
}

// validLimit takes what ARD takes: an amount from zero up, or -1.
type validLimit struct{ described }

func (validLimit) ValidateFloat64(_ context.Context, req validator.Float64Request, resp *validator.Float64Response) {
	if amount := req.ConfigValue.ValueFloat64(); amount < 0 && amount != ard.Unlimited {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid limit", fmt.Sprintf("%s must be 0 or more, or -1 for no limit, not %v.", req.Path, amount))
	}
}

// validCap refuses a negative count, which someone may take for no cap.
type validCap struct{ described }

func (validCap) ValidateInt64(_ context.Context, req validator.Int64Request, resp *validator.Int64Response) {
	if count := req.ConfigValue.ValueInt64(); count < 0 {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid cap",
			fmt.Sprintf("%s must be 0 or more, not %d. Write 0 to allow none, or leave it out to allow any number.", req.Path, count))
	}
}
