package provider

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/terraform"

	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

const (
	ada     = "ada@example.org"
	ben     = "ben@example.org"
	cy      = "cy@example.org"
	annual  = "annual_subscription_fee_limit"
	fresh   = "fresh_imagery_fee_limit"
	tasking = "tasking_imagery_fee_limit"
)

// world is one test's own ARD, with two ways to run Terraform on it. steps uses terraform-plugin-testing.
// The other methods run the built binary, for what that library cannot see: warnings, saved plans, signals and logs.
type world struct {
	*fakeard.Server
	t           *testing.T
	work        *tfrun.Workspace
	initialized bool
}

func newWorld(t *testing.T, quirks ...fakeard.Quirks) *world {
	t.Helper()
	t.Parallel()
	w := &world{t: t, Server: fakeard.Start(append(quirks, fakeard.Quirks{})[0])}
	t.Cleanup(w.Close)
	var err error
	w.work, err = lab.NewWorkspace(slices.Concat(w.Env(), brisk, []string{"ARD_MAX_RETRIES=1"}))
	w.must(err)
	return w
}

func (w *world) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}

func newServer() (tfprotov6.ProviderServer, error) {
	return providerserver.NewProtocol6WithError(&ardProvider{version: "test", pace: time.Millisecond})()
}

func (w *world) steps(steps ...resource.TestStep) {
	w.t.Helper()
	w.runCase(resource.TestCase{Steps: steps})
}

func (w *world) runCase(c resource.TestCase) {
	w.t.Helper()
	for i, step := range c.Steps {
		if step.Config != "" && !step.Query { // a query file uses the provider block of the step before
			c.Steps[i].Config = w.header() + step.Config
		}
		c.Steps[i].PreConfig = func() {
			if w.ClearLog(); step.PreConfig != nil {
				step.PreConfig()
			}
		}
	}
	c.ProtoV6ProviderFactories = map[string]func() (tfprotov6.ProviderServer, error){"ard": newServer}
	resource.Test(w.t, c)
}

func (w *world) header() string {
	return tfrun.Requirement + fmt.Sprintf("provider \"ard\" {\nendpoint = %q\nusername = %q\npassword = %q\n}\n",
		w.Endpoint(), fakeard.AdminEmail, fakeard.AdminPassword)
}

// then runs assertions about the fake after a step's apply.
func then(assert func()) resource.TestCheckFunc {
	return func(*terraform.State) error {
		assert()
		return nil
	}
}

// user is an ard_user that matches a fakeard.User with default values, unless extra lines say otherwise.
func user(name, email string, extra ...string) string {
	return fmt.Sprintf("resource \"ard_user\" %q {\nemail = %q\n%s\n}\n", name, email, withDefaults(extra))
}

func withDefaults(lines []string) string {
	for _, required := range []string{`name = "Sample User"`, `country_code = "USA"`} {
		if !slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, required[:6]) }) {
			lines = append(lines, required)
		}
	}
	return strings.Join(lines, "\n")
}

func entry(email string, extra ...string) string {
	return fmt.Sprintf("%q = {\n%s\n}\n", email, withDefaults(extra))
}

func roster(settings string, entries ...string) string {
	return fmt.Sprintf("resource \"ard_roster\" \"team\" {\nusers = {\n%s}\n%s\n}\n", strings.Join(entries, ""), settings)
}

func importing(to, id string) string { return fmt.Sprintf("import {\nto = %s\nid = %q\n}\n", to, id) }

func (w *world) config(parts ...string) *world {
	w.t.Helper()
	w.must(w.work.Write("main.tf", tfrun.Requirement+strings.Join(parts, "\n")))
	return w
}

func (w *world) setenv(entries ...string) { w.work.Env = append(w.work.Env, entries...) }

// output is what Terraform printed, with its line wrapping undone.
type output struct {
	t    *testing.T
	text string
}

func unwrapped(t *testing.T, text string) output {
	return output{t, strings.Join(strings.Fields(text), " ")}
}

func (o output) has(phrases ...string) output {
	o.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(o.text, phrase) {
			o.t.Errorf("the output lacks %q:\n%s", phrase, o.text)
		}
	}
	return o
}

func (o output) lacks(phrases ...string) output {
	o.t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(o.text, phrase) {
			o.t.Errorf("the output holds %q:\n%.4000s", phrase, o.text)
		}
	}
	return o
}

// try runs one command, and leaves only its requests in the log.
func (w *world) try(args ...string) (output, error) {
	w.t.Helper()
	if !w.initialized {
		_, err := w.work.Run(w.t.Context(), "init")
		w.must(err)
		w.initialized = true
	}
	if args[0] == "apply" || args[0] == "destroy" {
		args = slices.Insert(args, 1, "-auto-approve")
	}
	w.ClearLog()
	text, err := w.work.Run(w.t.Context(), args...)
	return unwrapped(w.t, text), err
}

func (w *world) run(args ...string) output {
	w.t.Helper()
	out, err := w.try(args...)
	w.must(err)
	return out
}

func (w *world) fails(args ...string) output {
	w.t.Helper()
	out, err := w.try(args...)
	if err == nil {
		w.t.Fatalf("terraform %v succeeded:\n%s", args, out.text)
	}
	return out.lacks("Provider produced", "bug in the provider", "panic")
}

func (w *world) wantEmptyPlan() {
	w.t.Helper()
	w.run("plan", "-detailed-exitcode")
}

func (w *world) file(name string) string {
	w.t.Helper()
	content, err := os.ReadFile(filepath.Join(w.work.Dir, name))
	w.must(err)
	return string(content)
}

// stored is the attributes of a resource in the state file that tests look at.
type stored struct {
	ID       string            `json:"id"`
	Name     string            `json:"name"`
	Active   bool              `json:"active"`
	Trigger  string            `json:"resend_verification_trigger"`
	UserIDs  map[string]string `json:"user_ids"`
	Unlisted []string          `json:"unlisted_emails"`
}

// state maps the name of each managed resource to its attributes.
func (w *world) state() map[string]stored {
	w.t.Helper()
	var file struct {
		Resources []struct {
			Mode, Name string
			Instances  []struct{ Attributes stored }
		}
	}
	resources := map[string]stored{}
	if content, _ := os.ReadFile(filepath.Join(w.work.Dir, "terraform.tfstate")); len(content) > 0 {
		w.must(json.Unmarshal(content, &file))
	}
	for _, r := range file.Resources {
		if r.Mode == "managed" && len(r.Instances) > 0 {
			resources[r.Name] = r.Instances[0].Attributes
		}
	}
	return resources
}

func want[T any](t *testing.T, what string, got, expected T, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(expected, got, append(options, cmpopts.EquateEmpty())...); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func (w *world) wantState(names ...string) {
	w.t.Helper()
	want(w.t, "resources in the state", slices.Sorted(maps.Keys(w.state())), names)
}

// record is the only record with an email.
func (w *world) record(email string) fakeard.User {
	w.t.Helper()
	records := w.Records(email)
	if len(records) != 1 {
		w.t.Fatalf("ARD holds %d records of %s", len(records), email)
	}
	return records[0]
}

func (w *world) wantAccess(email string, active bool, invitations int) {
	w.t.Helper()
	if r := w.record(email); r.Active != active || r.Invitations != invitations {
		w.t.Errorf("%s: active %t with %d invitations, want %t with %d", email, r.Active, r.Invitations, active, invitations)
	}
}

// wantWrites compares the logged writes, in which emails stand for ids and bodies follow the line.
func (w *world) wantWrites(expected ...string) {
	w.t.Helper()
	var got []string
	for _, request := range w.Writes() {
		for _, u := range w.Users() {
			request.Line = strings.Replace(request.Line, u.ID, u.Email, 1)
		}
		got = append(got, strings.TrimSpace(request.Line+" "+request.Body))
	}
	want(w.t, "writes", got, expected)
}

func (w *world) wantRequests(match string, count int) {
	w.t.Helper()
	want(w.t, "requests matching "+match, len(w.Requests(match)), count)
}

func (w *world) deactivate(email string) { w.Edit(email, func(u *fakeard.User) { u.Active = false }) }
func (w *world) reactivate(email string) { w.Edit(email, func(u *fakeard.User) { u.Active = true }) }

func (w *world) setLimit(email, name string, amount float64) {
	w.Edit(email, func(u *fakeard.User) { u.Limits[name] = amount })
}

// onBothResources runs a test twice, with a function that declares Ada in an ard_user, and then in a roster.
func onBothResources(t *testing.T, test func(t *testing.T, declare func(lines ...string) string)) {
	t.Helper()
	t.Parallel()
	t.Run("ard_user", func(t *testing.T) {
		test(t, func(lines ...string) string { return user("team", ada, lines...) })
	})
	t.Run("ard_roster", func(t *testing.T) {
		test(t, func(lines ...string) string { return roster("", entry(ada, lines...)) })
	})
}

// replacing is the flag that replaces what onBothResources declares.
func replacing(t *testing.T) string { return "-replace=" + path.Base(t.Name()) + ".team" }

// late is a value that is unknown until apply, with the resource that it waits for.
func late(value string) (expression, resource string) {
	return "terraform_data.late.output", `resource "terraform_data" "late" { input = ` + value + " }"
}
