package provider

import (
	"context"
	"encoding/json"

	"github.com/hashicorp/terraform-plugin-framework/diag"
)

// privateState is the framework's private state, whose own type is internal.
type privateState interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

func loadPrivate(ctx context.Context, private privateState, key string, into any, diags *diag.Diagnostics) {
	if raw, more := private.GetKey(ctx, key); !failed(diags, more) && raw != nil {
		report(diags, "Damaged private state", json.Unmarshal(raw, into))
	}
}

func savePrivate(ctx context.Context, private privateState, key string, value any, diags *diag.Diagnostics) {
	if raw, err := json.Marshal(value); !report(diags, "Cannot save private state", err) {
		diags.Append(private.SetKey(ctx, key, raw)...)
	}
}
