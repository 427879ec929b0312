package credentials

import (
	"context"
	"errors"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
)

func (r *credentialsResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	var model model
	if report.Failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) || !r.Ready(&resp.Diagnostics) {
		return
	}
	id := model.CredentialsID.ValueString()
	_, exists, err := r.Client.Credentials(ctx, id)
	if err == nil && !exists {
		_, exists = r.claims.created.LoadOrStore(id, true)
	}
	if exists {
		err = errors.New("credentials with this id exist, so this resource wrote nothing. If you renamed it without a moved block, " +
			"this apply also deletes them with the old resource. In that case, apply again to register them anew.\n\n" +
			"Otherwise choose another id. To manage them here, add this block, with `to` set to this resource's address:\n\n" + report.ImportBlock("ard_credentials", id))
	}
	if !report.Error(&resp.Diagnostics, "Cannot create the credentials "+id, err) {
		r.put(ctx, req.Config, model, &resp.State, &resp.Diagnostics)
	}
}

func (r *credentialsResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	var prior, model model
	resp.Diagnostics.Append(req.State.Get(ctx, &prior)...)
	if !report.Failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) && r.ReadyFor(prior.AccountID, &resp.Diagnostics) {
		r.put(ctx, req.Config, model, &resp.State, &resp.Diagnostics)
	}
}

// put registers the secret. It leaves the state alone when it fails, so that the next apply sends the secret again.
func (r *credentialsResource) put(ctx context.Context, config tfsdk.Config, model model, state *tfsdk.State, diags *diag.Diagnostics) {
	var secret string
	if report.Failed(diags, config.GetAttribute(ctx, path.Root("secret_wo"), &secret)) {
		return
	}
	id, description := model.CredentialsID.ValueString(), model.Description.ValueString()
	err := r.Client.PutCredentials(ctx, id, strings.TrimSpace(secret), description)
	if ard.IsContentRefused(err) {
		err = errors.Join(err, errors.New("\nARD's own words are left out, as they might quote the secret. Check that it is an Azure SAS URL or a base64 Google Cloud key"))
	}
	// A create that may have worked is saved, tainted. Without that, the next one would find the id taken.
	mayBeNew := state.Raw.IsNull() && ard.EffectOf(err) != ard.NoEffect
	if report.Error(diags, "Cannot register the credentials "+id, err) && !mayBeNew {
		return
	}

	var stored ard.Credentials
	if err == nil {
		stored, err = r.readBack(ctx, id, description)
		if report.Error(diags, "Cannot register the credentials "+id, err) && !state.Raw.IsNull() {
			return
		}
	}
	stored.Description = description
	model.setValuesOf(stored, r.AccountID())
	diags.Append(state.Set(ctx, model)...)
}

// readBack fails only if ARD says that the credentials do not exist. If the reads fail, only the times are missing, and the next refresh brings them.
func (r *credentialsResource) readBack(ctx context.Context, id, description string) (ard.Credentials, error) {
	stored, exists, err := r.await(ctx, id, func(c ard.Credentials, exists bool) bool { return exists && ard.SameText(c.Description, description) })
	if err == nil && !exists {
		return stored, errors.New("ARD accepted the secret, but does not show the credentials. Apply again")
	}
	return stored, nil
}

func (r *credentialsResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	var model model
	if report.Failed(&resp.Diagnostics, req.State.Get(ctx, &model)) || !r.ReadyFor(model.AccountID, &resp.Diagnostics) {
		return
	}
	id := model.CredentialsID.ValueString()
	err := r.Client.DeleteCredentials(ctx, id)
	if err == nil {
		var exists bool
		if _, exists, err = r.await(ctx, id, func(_ ard.Credentials, exists bool) bool { return !exists }); exists {
			err = errors.New("ARD still shows them after the DELETE. Apply again")
		}
	}
	report.Error(&resp.Diagnostics, "Cannot delete the credentials "+id, err)
}

// await reads until a write shows, so that what runs next does not meet a stale record.
func (r *credentialsResource) await(ctx context.Context, id string, shows func(ard.Credentials, bool) bool) (stored ard.Credentials, exists bool, err error) {
	_, err = r.Client.Poll(ctx, func() (bool, error) {
		stored, exists, err = r.Client.Credentials(ctx, id)
		return shows(stored, exists), err
	})
	return stored, exists, err
}
