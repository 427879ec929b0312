package provider

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-framework/types/basetypes"

	"terraform-provider-ard/internal/ard"
)

type rosterModel struct {
	ID        types.String `tfsdk:"id"`
	AccountID types.String `tfsdk:"account_id"`
	Users     types.Map    `tfsdk:"users"`
	Exclusive types.Bool   `tfsdk:"exclusive"`
	Exempt    types.Set    `tfsdk:"exempt_emails"`
	UserIDs   types.Map    `tfsdk:"user_ids"`
	Unlisted  types.List   `tfsdk:"unlisted_emails"`
}

// member is one entry of a roster.
type member struct {
	profileModel
	email string // the key, as it is spelt
	id    string // empty until their record is known
}

func (m member) user() ard.User { return ard.User{Profile: m.profile(m.email, true), ID: m.id} }

// members holds a roster's entries by email key.
type members map[string]member

func (ms members) sorted() []member {
	sorted := make([]member, 0, len(ms))
	for _, key := range slices.Sorted(maps.Keys(ms)) {
		sorted = append(sorted, ms[key])
	}
	return sorted
}

func (ms members) get(email string) (member, bool) {
	m, ok := ms[ard.EmailKey(email)]
	return m, ok
}

func (ms members) has(email string) bool {
	_, ok := ms.get(email)
	return ok
}

func (ms members) put(m member)        { ms[ard.EmailKey(m.email)] = m }
func (ms members) remove(email string) { delete(ms, ard.EmailKey(email)) }

// record puts what ARD holds in the place of an entry. Someone without access is not on a roster.
func (ms members) record(entry member, user ard.User) {
	if !user.Active {
		ms.remove(entry.email)
		return
	}
	entry.profileModel, entry.id = entry.showing(user.Profile), user.ID
	ms.put(entry)
}

func (m rosterModel) members(ctx context.Context, diags *diag.Diagnostics) members {
	ms, ids := members{}, m.UserIDs.Elements()
	for email, value := range m.Users.Elements() {
		id, _ := ids[email].(types.String)
		entry := member{email: email, id: id.ValueString()}
		if object, _ := value.(types.Object); object.IsUnknown() {
			entry.Admin = types.BoolUnknown()
		} else {
			diags.Append(object.As(ctx, &entry.profileModel, basetypes.ObjectAsOptions{})...)
		}
		ms.put(entry)
	}
	return ms
}

func (m *rosterModel) setMembers(ctx context.Context, ms members, diags *diag.Diagnostics) {
	entries, ids := map[string]profileModel{}, map[string]attr.Value{}
	for _, entry := range ms {
		entries[entry.email], ids[entry.email] = entry.profileModel, stringOrNull(entry.id)
	}
	users, more := types.MapValueFrom(ctx, schema.NestedAttributeObject{Attributes: profileAttributes(false)}.Type(), entries)
	diags.Append(more...)
	m.Users, m.UserIDs = users, types.MapValueMust(types.StringType, ids)
}

// emailSet holds email keys.
type emailSet map[string]bool

func (s emailSet) has(email string) bool { return s[ard.EmailKey(email)] }

func emailsIn(values []attr.Value) emailSet {
	emails := emailSet{}
	for _, value := range values {
		if email, _ := value.(types.String); email.ValueString() != "" {
			emails[ard.EmailKey(email.ValueString())] = true
		}
	}
	return emails
}

func (s emailSet) value() types.List {
	values := make([]attr.Value, 0, len(s))
	for _, email := range slices.Sorted(maps.Keys(s)) {
		values = append(values, types.StringValue(email))
	}
	return types.ListValueMust(types.StringType, values)
}

// rosterChange is what separates two versions of a roster. Plan and apply both derive their work from it.
type rosterChange struct {
	before  members
	joining []member
	staying []member // as they should become, with their ids
	leaving []member
	spared  []string // no longer listed but left active: the caller and the exempt
	evicted emailSet // the unlisted whom the plan shows being removed
}

func (r *rosterResource) isUnlisted(email string, team members, exempt emailSet) bool {
	return !team.has(email) && !exempt.has(email) && !r.isCaller(email)
}

// compare takes the zero model for a roster that does not exist.
func (r *rosterResource) compare(ctx context.Context, prior, planned rosterModel, diags *diag.Diagnostics) rosterChange {
	c := rosterChange{before: prior.members(ctx, diags), evicted: emailSet{}}
	after := c.before
	if !planned.Users.Equal(prior.Users) {
		after = planned.members(ctx, diags)
	}
	for _, m := range after.sorted() {
		if old, ok := c.before.get(m.email); ok {
			m.id = old.id
			c.staying = append(c.staying, m)
		} else {
			c.joining = append(c.joining, m)
		}
	}
	if planned.Users.IsUnknown() {
		return c
	}

	exempt := emailsIn(planned.Exempt.Elements())
	for _, m := range c.before.sorted() {
		switch {
		case after.has(m.email):
		case r.isCaller(m.email) || exempt.has(m.email):
			c.spared = append(c.spared, m.email)
		default:
			c.leaving = append(c.leaving, m)
		}
	}
	if planned.Exclusive.ValueBool() {
		for email := range emailsIn(prior.Unlisted.Elements()) {
			if r.isUnlisted(email, after, exempt) {
				c.evicted[email] = true
			}
		}
	}
	return c
}
