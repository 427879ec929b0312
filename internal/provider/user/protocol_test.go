package user_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/querycheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfversion"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// Identity, list resources and actions need a newer CLI than the oldest supported one, so each is tested
// through the plugin protocol everywhere, and through the CLI where it is new enough.

type attributes = map[string]tftypes.Value

func text(s string) tftypes.Value { return tftypes.NewValue(tftypes.String, s) }

type protocol struct {
	*World
	server   tfprotov6.ProviderServer
	schemas  *tfprotov6.GetProviderSchemaResponse
	identity tftypes.Type
}

func newProtocol(t *testing.T, quirks ...fakeard.Quirks) protocol {
	t.Helper()
	p := protocol{World: NewWorldWithoutCLI(t, quirks...)}
	var err error
	p.server, err = NewServer()
	p.Must(err)
	p.schemas, err = p.server.GetProviderSchema(t.Context(), &tfprotov6.GetProviderSchemaRequest{})
	p.Must(err)
	identities, err := p.server.GetResourceIdentitySchemas(t.Context(), &tfprotov6.GetResourceIdentitySchemasRequest{})
	p.Must(err)
	p.identity = identities.IdentitySchemas["ard_user"].ValueType()

	configured, err := p.server.ConfigureProvider(t.Context(), &tfprotov6.ConfigureProviderRequest{
		Config: p.encode(p.schemas.Provider.ValueType(), attributes{
			"endpoint": text(p.Endpoint()), "username": text(fakeard.AdminEmail), "password": text(fakeard.AdminPassword),
		}),
	})
	p.Must(err)
	Want(t, "diagnostics", problems(configured.Diagnostics), "")
	return p
}

func problems(diagnostics []*tfprotov6.Diagnostic) (all string) {
	for _, d := range diagnostics {
		all += d.Summary + ": " + d.Detail + "\n"
	}
	return all
}

// encode fills the attributes that are not given with null.
func (p protocol) encode(kind tftypes.Type, given attributes) *tfprotov6.DynamicValue {
	object, _ := kind.(tftypes.Object)
	values := attributes{}
	for name, attributeType := range object.AttributeTypes {
		if values[name] = given[name]; given[name].Type() == nil {
			values[name] = tftypes.NewValue(attributeType, nil)
		}
	}
	encoded, err := tfprotov6.NewDynamicValue(kind, tftypes.NewValue(kind, values))
	p.Must(err)
	return &encoded
}

func (p protocol) decode(kind tftypes.Type, encoded *tfprotov6.DynamicValue) (values attributes) {
	value, err := encoded.Unmarshal(kind)
	p.Must(err)
	p.Must(value.As(&values))
	return values
}

func (p protocol) userType() tftypes.Type { return p.schemas.ResourceSchemas["ard_user"].ValueType() }

func (p protocol) wantIdentity(got *tfprotov6.ResourceIdentityData, email string) {
	p.T.Helper()
	Want(p.T, "identity", p.decode(p.identity, got.IdentityData), attributes{"account_id": text(fakeard.AccountID), "user_id": text(p.Record(email).ID)})
}

func TestIdentityOverTheProtocol(t *testing.T) {
	p := newProtocol(t)
	id := text(p.AddUser(fakeard.User{Email: Ada, Active: true}).ID)
	importBy := func(identity attributes) *tfprotov6.ImportResourceStateResponse {
		resp, err := p.server.ImportResourceState(t.Context(), &tfprotov6.ImportResourceStateRequest{
			TypeName: "ard_user", Identity: &tfprotov6.ResourceIdentityData{IdentityData: p.encode(p.identity, identity)},
		})
		p.Must(err)
		return resp
	}
	OutputOf(t, problems(importBy(attributes{"user_id": id, "account_id": text("1")}).Diagnostics)).Has("Wrong ARD account")

	imported := importBy(attributes{"user_id": id}).ImportedResources[0]
	p.wantIdentity(imported.Identity, Ada)
	Want(t, "email", p.decode(p.userType(), imported.State)["email"], text(Ada))

	// A state from Terraform 1.11 has no identity, and gains one.
	read, err := p.server.ReadResource(t.Context(), &tfprotov6.ReadResourceRequest{TypeName: "ard_user", CurrentState: imported.State})
	p.Must(err)
	p.wantIdentity(read.NewIdentity, Ada)
}

func TestListOverTheProtocol(t *testing.T) {
	p := newProtocol(t, fakeard.Quirks{Summaries: true})
	p.AddUser(fakeard.User{Email: Cy, Active: true, CountryCode: "DNK", SqKmLimit: new(4.0)})
	p.AddUser(fakeard.User{Email: Ben})
	server, _ := p.server.(tfprotov6.ListResourceServer)
	find := func(filter attributes, limit int64) (emails []string) {
		stream, err := server.ListResource(t.Context(), &tfprotov6.ListResourceRequest{
			TypeName: "ard_user", Config: p.encode(p.schemas.ListResourceSchemas["ard_user"].ValueType(), filter),
			IncludeResource: true, Limit: limit,
		})
		p.Must(err)
		for result := range stream.Results {
			Want(t, "diagnostics", problems(result.Diagnostics), "")
			p.wantIdentity(result.Identity, result.DisplayName)
			Want(t, "has sqkm_limit", !p.decode(p.userType(), result.Resource)["sqkm_limit"].IsNull(), result.DisplayName == Cy)
			emails = append(emails, result.DisplayName)
		}
		return emails
	}
	no := tftypes.NewValue(tftypes.Bool, false)
	Want(t, "by default", find(nil, 100), []string{fakeard.AdminEmail, Cy})
	Want(t, "limited", find(nil, 1), []string{fakeard.AdminEmail})
	Want(t, "all non-admins", find(attributes{"active_only": no, "admin": no}, 100), []string{Ben, Cy})
	Want(t, "by country", find(attributes{"country_code": text("dnk")}, 100), []string{Cy})
}

func TestActionOverTheProtocol(t *testing.T) {
	p := newProtocol(t)
	server, _ := p.server.(tfprotov6.ActionServer)
	invoke := func(id string) (diagnostics string) {
		const name = "ard_resend_verification"
		stream, err := server.InvokeAction(t.Context(), &tfprotov6.InvokeActionRequest{
			ActionType: name, Config: p.encode(p.schemas.ActionSchemas[name].Schema.ValueType(), attributes{"user_id": text(id)}),
		})
		p.Must(err)
		for event := range stream.Events {
			if completed, ok := event.Type.(tfprotov6.CompletedInvokeActionEventType); ok {
				diagnostics = problems(completed.Diagnostics)
			}
		}
		return diagnostics
	}
	Want(t, "diagnostics", invoke(p.AddUser(fakeard.User{Email: Ada, Active: true}).ID), "")
	OutputOf(t, invoke(p.AddUser(fakeard.User{Email: Ben}).ID)).Has(Ben + " is inactive")
	OutputOf(t, invoke("nobody")).Has("no such user")
	p.WantWrites("POST A/user/" + Ada + "/resend_verification {}")
}

func TestAccUser_identity(t *testing.T) {
	NewWorld(t).RunCase(resource.TestCase{
		TerraformVersionChecks: []tfversion.TerraformVersionCheck{tfversion.SkipBelow(tfversion.Version1_12_0)},
		PreCheck:               func() { SkipOnOpenTofu(t) },
		Steps: []resource.TestStep{
			{Config: User("ada", Ada), ConfigStateChecks: []statecheck.StateCheck{
				statecheck.ExpectIdentity("ard_user.ada", map[string]knownvalue.Check{
					"account_id": knownvalue.StringExact(fakeard.AccountID), "user_id": knownvalue.NotNull(),
				}),
			}},
			{ResourceName: "ard_user.ada", ImportState: true, ImportStateKind: resource.ImportBlockWithResourceIdentity},
		},
	})
}

func TestAccUser_queryAndAction(t *testing.T) {
	w := NewWorld(t)
	w.RunCase(resource.TestCase{
		TerraformVersionChecks: []tfversion.TerraformVersionCheck{tfversion.SkipBelow(tfversion.Version1_14_0)},
		PreCheck:               func() { SkipOnOpenTofu(t) },
		Steps: []resource.TestStep{
			{
				Config: User("ada", Ada) + `
					action "ard_resend_verification" "ada" {
					  config { user_id = ard_user.ada.id }
					}
					resource "terraform_data" "once" {
					  depends_on = [ard_user.ada]
					  lifecycle {
					    action_trigger {
					      events  = [before_create]
					      actions = [action.ard_resend_verification.ada]
					    }
					  }
					}`,
				Check: Then(func() { w.WantAccess(Ada, true, 2) }),
			},
			{
				Query:             true,
				Config:            `list "ard_user" "all" { provider = ard }`,
				QueryResultChecks: []querycheck.QueryResultCheck{querycheck.ExpectLength("ard_user.all", 2)},
			},
		},
	})
}
