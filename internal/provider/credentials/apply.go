package credentials

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
)

func (r *credentialsResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	diags := &resp.Diagnostics
	var planned model
	var secret string
	diags.Append(req.Config.GetAttribute(ctx, path.Root("secret_wo"), &secret)...)
	if report.Failed(diags, req.Plan.Get(ctx, &planned)) || !r.Ready(diags) {
		return
	}
	id, description := planned.CredentialsID.ValueString(), planned.Description.ValueString()
	if report.Error(diags, "Cannot create the credentials "+id, r.checkUnused(ctx, id)) {
		return
	}

	// A create that may have worked is saved, tainted. Without that, the next one would find the id taken.
	err := r.put(ctx, id, secret, description)
	mayExist := err == nil || ard.EffectOf(err) != ard.NoEffect
	var stored ard.Credentials
	if err == nil {
		stored, err = r.confirmPut(ctx, id, func(ard.Credentials) bool { return true })
	}
	report.Error(diags, "Cannot register the credentials "+id, err)
	if mayExist {
		planned.setWritten(stored, r.AccountID())
		diags.Append(resp.State.Set(ctx, planned)...)
	}
}

func (r *credentialsResource) checkUnused(ctx context.Context, id string) error {
	_, exists, err := r.Client.Credentials(ctx, id)
	if err == nil && !exists {
		_, exists = r.claims.created.LoadOrStore(id, true)
	}
	if exists {
		return errors.New("credentials with this id exist, so this resource wrote nothing. If you renamed it without a moved block, " +
			"this apply also deletes them with the old resource. In that case, apply again to register them anew.\n\n" +
			"Otherwise choose another id. To manage them here, add this block, with `to` set to this resource's address:\n\n" + report.ImportBlock("ard_credentials", id))
	}
	return err
}

func (r *credentialsResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	diags := &resp.Diagnostics
	var prior, planned model
	var secret string
	diags.Append(req.State.Get(ctx, &prior)...)
	diags.Append(req.Config.GetAttribute(ctx, path.Root("secret_wo"), &secret)...)
	if report.Failed(diags, req.Plan.Get(ctx, &planned)) || !r.ReadyFor(prior.AccountID, diags) {
		return
	}
	if prior.SecretVersion.IsNull() {
		// The first version is only recorded. That holds even if the rest fails, so that the next one sends the secret.
		prior.SecretVersion = planned.version()
		diags.Append(resp.State.Set(ctx, prior)...)
	}

	id, description := planned.CredentialsID.ValueString(), planned.Description.ValueString()
	stored := ard.Credentials{Created: prior.Created.ValueString(), Modified: prior.Modified.ValueString()}
	var err error
	switch {
	case !planned.version().Equal(prior.SecretVersion):
		stored, err = r.rotate(ctx, id, secret, description)
	case description != prior.Description.ValueString():
		stored, err = r.describe(ctx, id, description)
	}
	// After a failure the state keeps its version and description, so that the next apply tries again.
	if !report.Error(diags, "Cannot update the credentials "+id, err) {
		planned.setWritten(stored, r.AccountID())
		diags.Append(resp.State.Set(ctx, planned)...)
	}
}

func (r *credentialsResource) rotate(ctx context.Context, id, secret, description string) (ard.Credentials, error) {
	if err := r.put(ctx, id, secret, description); err != nil {
		return ard.Credentials{}, err
	}
	return r.confirmPut(ctx, id, func(c ard.Credentials) bool { return ard.SameText(c.Description, description) })
}

// describe never falls back to a PUT, which would overwrite a secret that someone else has rotated.
func (r *credentialsResource) describe(ctx context.Context, id, description string) (ard.Credentials, error) {
	const sendBoth = "A new secret_wo_version sends the description together with the secret. " +
		"Make sure that secret_wo is the secret that ARD should hold, add 1 to secret_wo_version or set it to 1, and apply again"
	err := r.Client.DescribeCredentials(ctx, id, description)
	if ard.IsBodyRefused(err) || ard.StatusOf(err) == http.StatusMethodNotAllowed {
		return ard.Credentials{}, fmt.Errorf("%w\n\nARD refused to change the description alone. %s", err, sendBoth)
	}
	if err != nil {
		return ard.Credentials{}, err
	}
	shows := func(c ard.Credentials) bool { return ard.SameText(c.Description, description) }
	stored, isShown, err := r.await(ctx, id, shows)
	if err == nil && !isShown {
		err = errors.New("ARD accepted the new description, but does not show it. " + sendBoth)
	}
	return stored, err
}

func (r *credentialsResource) put(ctx context.Context, id, secret, description string) error {
	err := r.Client.PutCredentials(ctx, id, strings.TrimSpace(secret), description)
	if ard.IsContentRefused(err) {
		return fmt.Errorf("%w\n\nARD's own words are left out, as they might quote the secret. Check that it is an Azure SAS URL or a base64 Google Cloud key", err)
	}
	return err
}

// confirmPut fails only if ARD answers and does not show the write. If the reads fail, only the times are missing, and the next refresh brings them.
func (r *credentialsResource) confirmPut(ctx context.Context, id string, shows func(ard.Credentials) bool) (ard.Credentials, error) {
	stored, isShown, err := r.await(ctx, id, shows)
	if err == nil && !isShown {
		return stored, errors.New("ARD accepted the secret, but does not show the credentials as they were sent. Apply again")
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
		err = r.confirmDelete(ctx, id)
	}
	report.Error(&resp.Diagnostics, "Cannot delete the credentials "+id, err)
}

func (r *credentialsResource) confirmDelete(ctx context.Context, id string) error {
	isGone, err := r.Client.Poll(ctx, func() (bool, error) {
		_, exists, err := r.Client.Credentials(ctx, id)
		return !exists, err
	})
	if err == nil && !isGone {
		return errors.New("ARD still shows them after the DELETE. Apply again")
	}
	return err
}

// await reads until a write shows, so that what runs next does not meet a stale record.
func (r *credentialsResource) await(ctx context.Context, id string, shows func(ard.Credentials) bool) (ard.Credentials, bool, error) {
	var stored ard.Credentials
	isShown, err := r.Client.Poll(ctx, func() (exists bool, err error) {
		stored, exists, err = r.Client.Credentials(ctx, id)
		return exists && shows(stored), err
	})
	return stored, isShown, err
}
