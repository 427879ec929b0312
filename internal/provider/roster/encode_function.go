package roster

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/rosterfile"
)

// NewEncodeFunction returns encode_roster.
func NewEncodeFunction() function.Function { return &encodeRosterFunction{} }

type encodeRosterFunction struct{}

func (encodeRosterFunction) Metadata(_ context.Context, _ function.MetadataRequest, resp *function.MetadataResponse) {
	resp.Name = "encode_roster"
}

func (encodeRosterFunction) Definition(_ context.Context, _ function.DefinitionRequest, resp *function.DefinitionResponse) {
	resp.Definition = function.Definition{
		Summary: "Writes a team as CSV text.",
		MarkdownDescription: "Writes a team as CSV text, which `decode_roster` reads back as the same people. " +
			"Use it to [adopt an account](../guides/adopting-an-account.md) that already has users.",
		Parameters: []function.Parameter{function.DynamicParameter{
			Name: "users", AllowUnknownValues: true,
			MarkdownDescription: "The `users` of the `ard_users` data source, or a map of people by email such as the `users` of a roster. " +
				"The people are checked as `check_roster` checks them, so a repeated email is an error. Their `extra` is left out.",
		}},
		Return: function.StringReturn{},
	}
}

func (encodeRosterFunction) Run(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	var given types.Dynamic
	if resp.Error = req.Arguments.Get(ctx, &given); resp.Error != nil {
		return
	}
	text, complete, err := rosterfile.Encode(valueOf(given))
	switch {
	case err != nil:
		resp.Error = argumentError(err)
	case complete:
		resp.Result = function.NewResultData(types.StringValue(text))
	default:
		resp.Result = function.NewResultData(types.StringUnknown())
	}
}
