package roster

import (
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
)

type model struct {
	ID        types.String `tfsdk:"id"`
	AccountID types.String `tfsdk:"account_id"`
	Users     types.Map    `tfsdk:"users"`
	Exclusive types.Bool   `tfsdk:"exclusive"`
	Exempt    types.Set    `tfsdk:"exempt_emails"`
	UserIDs   types.Map    `tfsdk:"user_ids"`
	Unlisted  types.List   `tfsdk:"unlisted_emails"`
}

// entries gives nobody for a roster that does not exist.
func (m *model) entries() person.Entries {
	if m == nil {
		return nil
	}
	ms, ids := person.Entries{}, m.UserIDs.Elements()
	for email, value := range m.Users.Elements() {
		id, _ := ids[email].(types.String)
		ms.Put(person.Entry{Model: modelFrom(value), Email: email, ID: id.ValueString()})
	}
	return ms
}

func (m *model) setEntries(ms person.Entries) {
	entries, ids := map[string]attr.Value{}, map[string]attr.Value{}
	for _, entry := range ms {
		entries[entry.Email], ids[entry.Email] = entryValue(entry.Model), types.StringValue(entry.ID)
	}
	m.Users, m.UserIDs = types.MapValueMust(entryType, entries), types.MapValueMust(types.StringType, ids)
}

func (m *model) equal(other *model) bool {
	return other != nil && m.ID.Equal(other.ID) && m.AccountID.Equal(other.AccountID) && m.Exclusive.Equal(other.Exclusive) &&
		m.Exempt.Equal(other.Exempt) && m.Unlisted.Equal(other.Unlisted) &&
		m.UserIDs.Equal(other.UserIDs) && attribute.SameValue(m.Users, other.Users)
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
