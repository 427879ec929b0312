package provider

import (
	"context"
	"errors"
	"regexp"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
)

type credentialsResource struct{ resourceBase }

type credentialsModel struct {
	ID            types.String `tfsdk:"id"`
	CredentialsID types.String `tfsdk:"credentials_id"`
	AccountID     types.String `tfsdk:"account_id"`
	Description   types.String `tfsdk:"description"`
	Secret        types.String `tfsdk:"secret_wo"`
	SecretVersion types.Int64  `tfsdk:"secret_wo_version"`
	Created       types.String `tfsdk:"created"`
	Modified      types.String `tfsdk:"modified"`
}

func (m *credentialsModel) setValuesOf(c ard.Credentials, accountID types.String) {
	m.ID, m.AccountID = m.CredentialsID, accountID
	m.Created, m.Modified = stringOrNull(c.Created), stringOrNull(c.Modified)
	if !ard.SameText(m.Description.ValueString(), c.Description) {
		m.Description = stringOrNull(c.Description)
	}
}

func (*credentialsResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_credentials"
}

func (*credentialsResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "A secret with which ARD delivers orders to Azure or Google Cloud storage. Creating it never overwrites an id " +
			"that exists. After a destroy, new orders cannot use the id. It needs Terraform 1.11 or later.",
		Attributes: map[string]schema.Attribute{
			"credentials_id": schema.StringAttribute{
				Required:      true,
				PlanModifiers: []planmodifier.String{stringplanmodifier.RequiresReplace()},
				Validators: []validator.String{stringvalidator.RegexMatches(regexp.MustCompile(`^[\w.~-]*[\w~-][\w.~-]*$`),
					"must need no URL-encoding: use letters, digits, - _ . and ~, and not dots alone")},
				MarkdownDescription: "Name by which orders refer to the secret: letters, digits, `-`, `_`, `.` and `~`. A change replaces the resource.",
			},
			"description": schema.StringAttribute{
				Optional:            true,
				MarkdownDescription: "Note for people; none by default. ARD replaces the whole record, so a change also sends the current `secret_wo`.",
			},
			"secret_wo": schema.StringAttribute{
				Required: true, WriteOnly: true, Sensitive: true,
				Validators: []validator.String{notBlank},
				MarkdownDescription: "An Azure SAS URL or a base64 Google Cloud key. Terraform does not store it and so cannot see it change: " +
					"change `secret_wo_version` with it. Pass it in an ephemeral variable, because a plan file keeps literals and ordinary variables.",
			},
			"secret_wo_version": schema.Int64Attribute{
				Optional:            true,
				MarkdownDescription: "Any whole number; unset by default. A change sends `secret_wo` again, which rotates the secret.",
			},
			"id":         fixedString("The same as `credentials_id`."),
			"account_id": fixedString(aboutAccountID),
			"created":    schema.StringAttribute{Computed: true, MarkdownDescription: aboutCreated},
			"modified":   schema.StringAttribute{Computed: true, MarkdownDescription: aboutModified},
		},
	}
}

func (r *credentialsResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	var model credentialsModel
	if failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) || !r.ready(&resp.Diagnostics) {
		return
	}
	id := model.CredentialsID.ValueString()
	_, exists, err := r.client.Credentials(ctx, id)
	if err == nil && !exists {
		_, exists = r.credentials.created.LoadOrStore(id, true)
	}
	if exists {
		err = errors.New("credentials with this id exist, so this resource wrote nothing. If you renamed it without a moved block, " +
			"this apply also deletes them with the old resource: apply again to register them anew.\n\n" +
			"Otherwise choose another id. To manage them here, add this block, with `to` set to this resource's address:\n\n" + importBlock("ard_credentials", id))
	}
	if !report(&resp.Diagnostics, "Cannot create the credentials "+id, err) {
		r.put(ctx, req.Config, model, &resp.State, &resp.Diagnostics)
	}
}

func (r *credentialsResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	var prior, model credentialsModel
	resp.Diagnostics.Append(req.State.Get(ctx, &prior)...)
	if !failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) && r.readyFor(prior.AccountID, &resp.Diagnostics) {
		r.put(ctx, req.Config, model, &resp.State, &resp.Diagnostics)
	}
}

// put registers the secret. It leaves the state alone when it fails, so that the next apply sends the secret again.
func (r *credentialsResource) put(ctx context.Context, config tfsdk.Config, model credentialsModel, state *tfsdk.State, diags *diag.Diagnostics) {
	var secret string
	if failed(diags, config.GetAttribute(ctx, path.Root("secret_wo"), &secret)) {
		return
	}
	id, description := model.CredentialsID.ValueString(), model.Description.ValueString()
	err := r.client.PutCredentials(ctx, id, strings.TrimSpace(secret), description)
	if ard.IsRejection(err) {
		err = errors.Join(err, errors.New("\nARD's own words are left out, as they might quote the secret. Check that it is an Azure SAS URL or a base64 Google Cloud key"))
	}
	// A create that may have worked is saved, tainted. Without that, the next one would find the id taken.
	mayBeNew := state.Raw.IsNull() && ard.EffectOf(err) != ard.NoEffect
	if report(diags, "Cannot register the credentials "+id, err) && !mayBeNew {
		return
	}

	var stored ard.Credentials
	if err == nil {
		// Only the times are missing, and the next refresh brings them if this fails.
		stored, _, _ = r.await(ctx, id, func(c ard.Credentials, exists bool) bool { return exists && ard.SameText(c.Description, description) })
	}
	stored.Description = description
	model.setValuesOf(stored, r.accountID())
	diags.Append(state.Set(ctx, model)...)
}

func (r *credentialsResource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	var model credentialsModel
	if failed(&resp.Diagnostics, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, &resp.Diagnostics) {
		return
	}
	id := model.CredentialsID.ValueString()
	stored, exists, err := r.client.Credentials(ctx, id)
	switch {
	case report(&resp.Diagnostics, "Cannot read the credentials "+id, err):
	case !exists:
		resp.State.RemoveResource(ctx)
	default:
		model.setValuesOf(stored, r.accountID())
		resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
	}
}

func (r *credentialsResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	var model credentialsModel
	if failed(&resp.Diagnostics, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, &resp.Diagnostics) {
		return
	}
	id := model.CredentialsID.ValueString()
	err := r.client.DeleteCredentials(ctx, id)
	if err == nil {
		var exists bool
		if _, exists, err = r.await(ctx, id, func(_ ard.Credentials, exists bool) bool { return !exists }); exists {
			err = errors.New("ARD still shows them after the DELETE. Apply again")
		}
	}
	report(&resp.Diagnostics, "Cannot delete the credentials "+id, err)
}

func (*credentialsResource) ImportState(ctx context.Context, req resource.ImportStateRequest, resp *resource.ImportStateResponse) {
	resource.ImportStatePassthroughID(ctx, path.Root("credentials_id"), req, resp)
}

// await reads until a write shows, so that what runs next does not meet a stale record.
func (r *credentialsResource) await(ctx context.Context, id string, shows func(ard.Credentials, bool) bool) (stored ard.Credentials, exists bool, err error) {
	_, err = r.client.Poll(ctx, func() (bool, error) {
		stored, exists, err = r.client.Credentials(ctx, id)
		return shows(stored, exists), err
	})
	return stored, exists, err
}
