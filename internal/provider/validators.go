package provider

import (
	"context"
	"errors"
	"fmt"
	"net/mail"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/moov-io/iso3166"
	"golang.org/x/text/language"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/settings"
)

// stringRule validates a known string with a function whose error says what to write instead.
type stringRule struct {
	subject string
	check   func(string) error
}

func (r stringRule) Description(context.Context) string             { return "must be a valid " + r.subject }
func (r stringRule) MarkdownDescription(ctx context.Context) string { return r.Description(ctx) }

func (r stringRule) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if req.ConfigValue.IsNull() || req.ConfigValue.IsUnknown() {
		return
	}
	if err := r.check(req.ConfigValue.ValueString()); err != nil {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid "+r.subject, fmt.Sprintf("%s: %s.", req.Path, err))
	}
}

var (
	validEmail   = stringRule{"email", checkEmail}
	validCountry = stringRule{"country code", checkCountry}
	validDate    = stringRule{"date", checkDate}
	notBlank     = stringRule{"value", checkNotBlank}
	validTimeout = stringRule{"timeout", func(text string) error {
		_, err := settings.ParseTimeout(text)
		return err
	}}
)

func checkEmail(text string) error {
	if address, err := mail.ParseAddress(text); err != nil || address.Address != text || strings.TrimSpace(text) != text {
		return fmt.Errorf("%q is not an email address; write it like ada@example.org, with no name or spaces around it", text)
	}
	return nil
}

func checkCountry(text string) error {
	if len(text) == 3 && iso3166.Valid(strings.ToUpper(text)) {
		return nil
	}
	problem := fmt.Sprintf("%q is not an ISO 3166-1 alpha-3 code", text)
	trimmed := strings.TrimSpace(text)
	suggestion := iso3166.Alpha3(trimmed)
	if region, err := language.ParseRegion(trimmed); err == nil {
		suggestion = region.Canonicalize().ISO3()
	}
	if !iso3166.Valid(suggestion) {
		return errors.New(problem + `; use three letters, such as "USA", "GBR" or "DEU"`)
	}
	return fmt.Errorf("%s; for %s, write %q", problem, iso3166.GetName(suggestion), suggestion)
}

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
type validLimit struct{}

func (validLimit) Description(context.Context) string {
	return "must be 0 or more, or -1 for no limit"
}
func (v validLimit) MarkdownDescription(ctx context.Context) string { return v.Description(ctx) }

func (v validLimit) ValidateFloat64(ctx context.Context, req validator.Float64Request, resp *validator.Float64Response) {
	if amount := req.ConfigValue.ValueFloat64(); amount < 0 && amount != ard.Unlimited {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid limit", fmt.Sprintf("%s %s, not %v.", req.Path, v.Description(ctx), amount))
	}
}
