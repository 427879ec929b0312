package acctest

import (
	"fmt"
	"os"
	"regexp"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/terraform"

	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/provider"
	"terraform-provider-ard/internal/tfrun"
)

// Expecting is a step that evaluates each expression and compares its JSON.
func Expecting(config string, expressions map[string]string) resource.TestStep {
	step := resource.TestStep{Config: config + "\n"}
	for expression, expected := range expressions {
		name := regexp.MustCompile(`^[^a-z]+|[^a-z0-9_]+`).ReplaceAllString(expression, "_")
		step.Config += fmt.Sprintf("output %q { value = jsonencode(%s) }\n", name, expression)
		step.ConfigStateChecks = append(step.ConfigStateChecks, statecheck.ExpectKnownOutputValue(name, knownvalue.StringExact(expected)))
	}
	return step
}

// Planning wants a step's plan to take one action on a resource.
func Planning(address string, action plancheck.ResourceActionType) resource.ConfigPlanChecks {
	return resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{plancheck.ExpectResourceAction(address, action)}}
}

func (w *World) CheckWrites(expected ...string) resource.TestCheckFunc {
	return Then(func() { w.WantWrites(expected...) })
}

func NewServer() (tfprotov6.ProviderServer, error) {
	return providerserver.NewProtocol6WithError(provider.NewForTest(os.Getenv))()
}

// Steps runs an acceptance test.
func (w *World) Steps(steps ...resource.TestStep) {
	w.T.Helper()
	w.RunCase(resource.TestCase{Steps: steps})
}

// RunCase gives a case the provider and, unless it has its own, the CheckDestroy of destroyCheck.
func (w *World) RunCase(c resource.TestCase) {
	w.T.Helper()
	destroyed := newDestroyCheck(w.Server)
	if c.CheckDestroy == nil {
		c.CheckDestroy = destroyed.checkDestroy
	}
	for i, step := range c.Steps {
		if step.Config != "" && !step.Query { // a query file uses the provider block of the step before
			c.Steps[i].Config = w.header() + step.Config
			c.Steps[i].ConfigStateChecks = append(c.Steps[i].ConfigStateChecks, destroyed)
		}
		c.Steps[i].PreConfig = func() {
			w.ClearLog()
			if step.PreConfig != nil {
				destroyed.allowing(step.PreConfig)
			}
		}
	}
	c.ProtoV6ProviderFactories = map[string]func() (tfprotov6.ProviderServer, error){"ard": NewServer}
	resource.Test(w.T, c)
}

func (w *World) header() string {
	return tfrun.Requirement + fmt.Sprintf("provider \"ard\" {\nendpoint = %q\nusername = %q\npassword = %q\n%s\n}\n",
		w.Endpoint(), fakeard.AdminEmail, fakeard.AdminPassword, w.StepSettings)
}

// Then runs assertions about the fake after a step's apply.
func Then(assert func()) resource.TestCheckFunc {
	return func(*terraform.State) error {
		assert()
		return nil
	}
}
