package user

import (
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// NewResendResource returns the resource ard_resend_verification.
func NewResendResource() resource.Resource { return &resendResource{} }

type resendResource struct{ person.Reviewer }

var (
	_ resource.ResourceWithConfigure  = (*resendResource)(nil)
	_ resource.ResourceWithModifyPlan = (*resendResource)(nil)
)

type resendModel struct {
	Email   types.String `tfsdk:"email"`
	Trigger types.String `tfsdk:"trigger"`
}

func (*resendResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_resend_verification"
}

func (*resendResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "Sends a new invitation to any active user. Creating this resource sends one invitation. " +
			"Refreshing or destroying it sends nothing. It does not manage the user, so they can also be in a roster or an `ard_user`.",
		Attributes: map[string]schema.Attribute{
			"email": emailAttribute("Email of the user, in any letter case. Apply fails if they are inactive, or if ARD does not know them. " +
				"If the same apply may change their access, name their resource in `depends_on`."),
			"trigger": schema.StringAttribute{
				Optional:            true,
				MarkdownDescription: "Any text, such as today's date. Each new value sends one more invitation. Removing or emptying it sends nothing.",
			},
		},
	}
}

// ModifyPlan only describes the change, if describe_changes is on.
func (r *resendResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	var prior, planned *resendModel // nil where the resource does not exist
	diags.Append(req.State.Get(ctx, &prior)...)
	diags.Append(req.Plan.Get(ctx, &planned)...)
	if !r.DescribesChanges || planned == nil || planned.Email.IsUnknown() || req.Plan.Raw.Equal(req.State.Raw) {
		return
	}

	email := planned.Email.ValueString()
	user, _ := r.Directory.FindListed(ctx, email) // for their name. The same apply may yet invite them
	request := reconcile.Request{Want: ard.Profile{Email: email, Name: user.Name}, Resends: reconcile.Yes}
	if prior != nil && prior.Email.Equal(planned.Email) {
		request.Resends = triggers(prior.Trigger, planned.Trigger)
	}
	changes := []reconcile.Change{{Request: request}}
	r.Describe(changes, diags)
	r.DescribeEmptyUpdate(changes, diags)
}

func (r *resendResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	var model resendModel
	if !report.Failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) {
		r.send(ctx, model, &resp.State, &resp.Diagnostics)
	}
}

func (r *resendResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	var prior, model resendModel
	resp.Diagnostics.Append(req.State.Get(ctx, &prior)...)
	if report.Failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) {
		return
	}
	if triggers(prior.Trigger, model.Trigger) == reconcile.Yes {
		r.send(ctx, model, &resp.State, &resp.Diagnostics)
	} else {
		resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
	}
}

// send saves the state whenever the invitation may have gone out, so that no later apply repeats it.
func (r *resendResource) send(ctx context.Context, model resendModel, state *tfsdk.State, diags *diag.Diagnostics) {
	if !r.Ready(diags) {
		return
	}
	email := model.Email.ValueString()
	user, err := r.Directory.ByEmail(ctx, email)
	if err == nil {
		err = r.Directory.Resend(ctx, user.ID)
	}
	if errors.Is(err, directory.ErrUnconfirmed) {
		// An error would taint a new resource, and the next apply would send the invitation again.
		diags.AddWarning("The invitation to "+email+" may not have been sent",
			report.Sentence(err.Error())+"\n\nIf no invitation arrives, give trigger a new value.")
	} else if report.Error(diags, "Cannot resend the invitation to "+email, err) {
		return
	}
	diags.Append(state.Set(ctx, model)...)
}

// Read keeps the state as it is, because ARD does not say which invitations it has sent.
func (*resendResource) Read(context.Context, resource.ReadRequest, *resource.ReadResponse) {}

// Delete sends nothing, because an invitation cannot be taken back.
func (*resendResource) Delete(context.Context, resource.DeleteRequest, *resource.DeleteResponse) {}
