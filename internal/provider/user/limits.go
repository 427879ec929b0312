package user

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
	"terraform-provider-ard/internal/suggest"
)

// The resource's limits is a dynamic attribute. Terraform would drop a misspelt key from a nested one, and would silently skip
// ignore_changes = [limits.key] on a map. It converts nothing in a dynamic value, and the state must keep the shape that was written.

// validLimits refuses what readLimits cannot read.
type validLimits struct{ attribute.Undescribed }

func (validLimits) ValidateDynamic(_ context.Context, req validator.DynamicRequest, resp *validator.DynamicResponse) {
	if _, err := readLimits(req.ConfigValue); err != nil {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid limits", report.Sentence(err.Error()))
	}
}

// asConfigured undoes what the framework does for a computed attribute. limits is computed only because even a null has a type,
// and Terraform lets a provider plan the prior null in place of another only then.
type asConfigured struct{ attribute.Undescribed }

func (asConfigured) PlanModifyDynamic(_ context.Context, req planmodifier.DynamicRequest, resp *planmodifier.DynamicResponse) {
	resp.PlanValue = req.ConfigValue
}

// readLimits converts the value as it was written to an object of all five limits.
func readLimits(written types.Dynamic) (types.Object, error) {
	switch {
	case written.IsNull() || written.IsUnderlyingValueNull():
		return types.ObjectNull(person.LimitsType), nil
	case written.IsUnknown() || written.IsUnderlyingValueUnknown():
		return types.ObjectUnknown(person.LimitsType), nil
	}
	values, hasKeys := valuesByKey(written)
	if !hasKeys {
		return types.ObjectUnknown(person.LimitsType), fmt.Errorf("limits must be an object, such as { %s = 5000 }", ard.FieldAnnual.Name())
	}

	amounts, problems := map[string]attr.Value{}, []error{}
	for fee := range ard.FeeLimits.Each() {
		amounts[fee.Name()] = types.Float64Null()
	}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if _, isLimit := amounts[key]; !isLimit {
			problems = append(problems, unknownKey(key))
			continue
		}
		amount, isAmount := readAmount(values[key])
		if !isAmount {
			problems = append(problems, fmt.Errorf("limits.%s must be a number that is 0 or more, or -1 for no limit", key))
		}
		amounts[key] = amount
	}
	return types.ObjectValueMust(person.LimitsType, amounts), errors.Join(problems...)
}

func valuesByKey(written types.Dynamic) (values map[string]attr.Value, hasKeys bool) {
	switch value := written.UnderlyingValue().(type) {
	case types.Object:
		return value.Attributes(), true
	case types.Map:
		return value.Elements(), true
	}
	return nil, false
}

func unknownKey(key string) error {
	if key == ard.FieldSqKmLimit.Name() {
		return errors.New("sqkm_limit is an attribute of its own, so write it outside limits")
	}
	return fmt.Errorf("limits has the unknown key %q; %s", key, suggest.Hint(key, ard.FeeLimits.Names()))
}

// readAmount takes a number in quotes too, as Terraform does for any number. What is no amount is unknown, and never null.
func readAmount(value attr.Value) (amount types.Float64, isAmount bool) {
	switch {
	case value.IsNull():
		return types.Float64Null(), true
	case value.IsUnknown():
		return types.Float64Unknown(), true
	}
	number, err := 0.0, errors.ErrUnsupported
	switch value := value.(type) {
	case types.Float64:
		number, err = value.ValueFloat64(), nil
	case types.Number:
		number, _ = value.ValueBigFloat().Float64()
		err = nil
	case types.String:
		number, err = strconv.ParseFloat(value.ValueString(), 64)
	}
	if err != nil || math.IsInf(number, 0) || math.IsNaN(number) || !person.IsLimit(number) {
		return types.Float64Unknown(), false
	}
	return types.Float64Value(number), true
}

func haveSameAmounts(a, b types.Dynamic) bool {
	first, _ := readLimits(a)
	second, _ := readLimits(b)
	return attribute.SameValue(first, second)
}

func haveSameShape(ctx context.Context, a, b types.Dynamic) bool {
	first, second := a.UnderlyingValue(), b.UnderlyingValue()
	return first != nil && second != nil && first.Type(ctx).Equal(second.Type(ctx)) || first == nil && second == nil
}

// inShapeOf gives the limits the keys and the types that were written, where they fit.
func inShapeOf(written types.Dynamic, limits types.Object) types.Dynamic {
	holdsLimits := func(value types.Dynamic) bool {
		read, _ := readLimits(value)
		return attribute.SameValue(read, limits)
	}
	if holdsLimits(written) {
		return written
	}
	if shaped := withAmounts(written, limits); holdsLimits(shaped) {
		return shaped
	}
	if limits.IsNull() {
		return types.DynamicNull()
	}
	return types.DynamicValue(limits)
}

// withAmounts changes each amount that differs, and keeps every type.
func withAmounts(written types.Dynamic, limits types.Object) types.Dynamic {
	values, _ := valuesByKey(written)
	for key, value := range values {
		old, _ := readAmount(value)
		amount, _ := limits.Attributes()[key].(types.Float64)
		if old.IsNull() || amount.IsNull() || attribute.SameValue(old, amount) {
			continue
		}
		values[key] = types.NumberValue(big.NewFloat(amount.ValueFloat64()))
		if _, isQuoted := value.(types.String); isQuoted {
			values[key] = types.StringValue(strconv.FormatFloat(amount.ValueFloat64(), 'f', -1, 64))
		}
	}
	switch value := written.UnderlyingValue().(type) {
	case types.Object:
		return types.DynamicValue(types.ObjectValueMust(value.AttributeTypes(context.Background()), values))
	case types.Map:
		return types.DynamicValue(types.MapValueMust(value.ElementType(context.Background()), values))
	}
	return written
}

// refuseRaiseInAMap is for a state that holds an object, as after an import or an upgrade from schema version 0.
// Terraform used to convert a map to an object, on which ignore_changes = [limits.key] worked.
func refuseRaiseInAMap(change reconcile.Change, prior, planned resourceModel, diags *diag.Diagnostics) {
	_, wasObject := prior.Limits.UnderlyingValue().(types.Object)
	_, isMap := planned.Limits.UnderlyingValue().(types.Map)
	raised := reconcile.Looser(change.After, change.Before.Profile) & ard.FeeLimits
	if wasObject && isMap && raised|change.Unknown&ard.FeeLimits != 0 {
		diags.AddAttributeError(path.Root("limits"), "Cannot raise a limit of "+change.Email()+" from a map",
			"limits is a map, on which Terraform silently skips ignore_changes = [limits.KEY]. So this plan may undo a limit that you leave to the dashboard. "+
				"Make it an object, with your own value in place of MAP:"+report.List([]string{"limits = { for key, amount in MAP : key => amount }"}))
	}
}
