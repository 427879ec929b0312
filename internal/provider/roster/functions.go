package roster

import (
	"context"
	"encoding/base64"
	"errors"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/rosterfile"
)

// rosterFunction is any of the provider's functions.
type rosterFunction struct {
	name       string
	definition function.Definition
	run        func(context.Context, function.RunRequest, *function.RunResponse)
}

func (f rosterFunction) Metadata(_ context.Context, _ function.MetadataRequest, resp *function.MetadataResponse) {
	resp.Name = f.name
}

func (f rosterFunction) Definition(_ context.Context, _ function.DefinitionRequest, resp *function.DefinitionResponse) {
	resp.Definition = f.definition
}

func (f rosterFunction) Run(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	f.run(ctx, req, resp)
}

// NewDecodeFunction returns decode_roster.
func NewDecodeFunction() function.Function {
	return rosterFunction{name: "decode_roster", run: runDecode, definition: function.Definition{
		Summary: "Reads a team from a CSV, YAML or JSON file.",
		MarkdownDescription: "Reads a team from a CSV, YAML or JSON file. Use the result as the `users` of an `ard_roster`, " +
			"or in a `for_each` of `ard_user`. Each column or key is named after an attribute of a roster entry, or after a fee limit. The function needs no credentials, so `terraform validate` checks the file. " +
			"[A team from a file](../guides/team-from-a-file.md) shows how to use it.",
		Parameters: []function.Parameter{function.StringParameter{
			Name: "content", MarkdownDescription: "The file's bytes, as `filebase64()` gives them.",
		}},
		VariadicParameter: function.DynamicParameter{
			Name: "options", AllowNullValue: true, CustomType: rawType{},
			MarkdownDescription: "An optional object with any of the [options](#options).",
		},
		Return: function.DynamicReturn{}, // the entries have extra only with extra_columns or date_columns
	}}
}

func runDecode(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	var content string
	var variadic attr.Value
	if resp.Error = req.Arguments.Get(ctx, &content, &variadic); resp.Error != nil {
		return
	}
	given, _ := variadic.(types.Tuple)
	options, err := decodeOptions(ctx, given.Elements())
	if err != nil {
		resp.Error = function.NewArgumentFuncError(1, err.Error())
		return
	}
	people, err := decodeRoster(content, options)
	if err != nil {
		resp.Error = argumentError(err)
		return
	}
	team := rosterValue(people)
	if options.HasExtra() {
		team = withExtra(team, people)
	}
	resp.Result = function.NewResultData(types.DynamicValue(team))
}

func decodeRoster(content string, options rosterfile.Options) ([]rosterfile.Person, error) {
	if len(content) > base64.StdEncoding.EncodedLen(rosterfile.MaxBytes) {
		return nil, rosterfile.ErrTooLarge
	}
	raw, err := base64.StdEncoding.DecodeString(content)
	if err != nil {
		return nil, errors.New("it is not base64. Read the file with filebase64(), not file(), or wrap text in base64encode()")
	}
	return rosterfile.Decode(raw, options)
}

// NewCheckFunction returns check_roster.
func NewCheckFunction() function.Function {
	return rosterFunction{name: "check_roster", run: runCheck, definition: function.Definition{
		Summary: "Checks a team that is built in HCL, and catches misspelt keys.",
		MarkdownDescription: "Checks a team that you build in HCL, in the same way as `decode_roster` checks a file. " +
			"Terraform ignores a misspelt key in a roster's entry, such as `actve = false`. This function makes that an error.\n\n" +
			"~> A variable with an object type drops a misspelt key before this function sees it. If the team comes from a variable, give that variable the type `any`.\n\n" +
			"If a value is known only after apply, the rest of the result is still known. If an email is known only after apply, the whole result is unknown.",
		Parameters: []function.Parameter{function.DynamicParameter{
			Name: "people", AllowUnknownValues: true, CustomType: rawType{},
			MarkdownDescription: "A map of people by email, or a list or map of people who each have an `email`. " +
				"Each has the keys of a roster entry, or is an `ard_user`. The result leaves out any `extra` that `decode_roster` gave them.",
		}},
		Return: function.MapReturn{ElementType: entryType},
	}}
}

func runCheck(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	var given *rosterfile.Value
	if given, resp.Error = teamArgument(ctx, req); resp.Error != nil {
		return
	}
	people, complete, err := rosterfile.Check(given)
	switch {
	case err != nil:
		resp.Error = argumentError(err)
	case complete:
		resp.Result = function.NewResultData(rosterValue(people))
	default:
		resp.Result = function.NewResultData(types.MapUnknown(entryType))
	}
}

// NewEncodeFunction returns encode_roster.
func NewEncodeFunction() function.Function {
	return rosterFunction{name: "encode_roster", run: runEncode, definition: function.Definition{
		Summary: "Writes a team as CSV text.",
		MarkdownDescription: "Writes a team as CSV text, which `decode_roster` reads back as the same people. " +
			"Use it to [adopt an account](../guides/adopting-an-account.md#as-a-file-for-a-roster) that already has users.",
		Parameters: []function.Parameter{function.DynamicParameter{
			Name: "users", AllowUnknownValues: true, CustomType: rawType{},
			MarkdownDescription: "The `users` of the `ard_users` data source or of a roster, or any other team that `check_roster` accepts.",
		}},
		Return: function.StringReturn{},
	}}
}

func runEncode(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	var given *rosterfile.Value
	if given, resp.Error = teamArgument(ctx, req); resp.Error != nil {
		return
	}
	text, complete, err := rosterfile.Encode(given)
	switch {
	case err != nil:
		resp.Error = argumentError(err)
	case complete:
		resp.Result = function.NewResultData(types.StringValue(text))
	default:
		resp.Result = function.NewResultData(types.StringUnknown())
	}
}

func teamArgument(ctx context.Context, req function.RunRequest) (*rosterfile.Value, *function.FuncError) {
	var argument attr.Value
	if failure := req.Arguments.Get(ctx, &argument); failure != nil {
		return nil, failure
	}
	team, err := valueOf(ctx, argument)
	if err != nil {
		return nil, argumentError(err)
	}
	return team, nil
}

// argumentError leaves the last full stop to Terraform.
func argumentError(err error) *function.FuncError {
	return function.NewArgumentFuncError(0, strings.TrimSuffix(err.Error(), "."))
}
