package person

import (
	"context"
	"encoding/json"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/provider/report"
)

// PrivateState is the framework's private state, whose own type is internal.
type PrivateState interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

// LoadPrivate decodes the JSON under a key, if there is any.
func LoadPrivate(ctx context.Context, private PrivateState, key string, into any, diags *diag.Diagnostics) {
	if raw, more := private.GetKey(ctx, key); !report.Failed(diags, more) && raw != nil {
		report.Error(diags, "Damaged private state", json.Unmarshal(raw, into))
	}
}

// SavePrivate stores a value as JSON under a key.
func SavePrivate(ctx context.Context, private PrivateState, key string, value any, diags *diag.Diagnostics) {
	if raw, err := json.Marshal(value); !report.Error(diags, "Cannot save private state", err) {
		diags.Append(private.SetKey(ctx, key, raw)...)
	}
}

// oldPrivateKeys are in released states. Some hold details of people whom the resource does not manage.
var oldPrivateKeys = []string{"outsiders", "refreshed_by", "snapshot", "dropped_sqkm_limit", "new_email", "destroy_plan", firstPlanKey}

// EraseOldPrivateKeys is for a refresh, after which a state needs no private key at all.
func EraseOldPrivateKeys(ctx context.Context, private PrivateState, diags *diag.Diagnostics) {
	for _, key := range oldPrivateKeys {
		diags.Append(private.SetKey(ctx, key, nil)...)
	}
}
