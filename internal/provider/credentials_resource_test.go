package provider

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-ard/internal/fakeard"
)

func credentials(id, secret, extra string) string {
	return fmt.Sprintf("resource \"ard_credentials\" \"blob\" {\ncredentials_id = %q\nsecret_wo = %s\n%s\n}\n", id, secret, extra)
}

func (w *world) wantSecrets(expected map[string]string) {
	w.t.Helper()
	secrets := map[string]string{}
	for id, c := range w.Credentials() {
		secrets[id] = c.Secret
	}
	want(w.t, "secrets", secrets, expected)
}

func TestCredentialsLifecycle(t *testing.T) {
	for name, quirks := range map[string]fakeard.Quirks{"JSON replies": {}, "empty replies": {EmptyReplies: true}} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, quirks)
			const rotated = "secret_wo_version = 2\n"
			w.steps(
				resource.TestStep{Config: credentials("a/b", `"one"`, ""), ExpectError: regexp.MustCompile("URL-encoding")},
				resource.TestStep{
					Config: credentials("blob", `"one\n"`, `description = "Main"`),
					Check:  w.writes(`PUT A/credentials/blob {"credentials":"one","description":"Main"}`),
				},
				resource.TestStep{ResourceName: "ard_credentials.blob", ImportState: true, ImportStateVerify: true},
				resource.TestStep{Config: credentials("blob", `"two"`, `description = "Main"`), Check: w.writes()},
				resource.TestStep{
					Config: credentials("blob", `"two"`, rotated),
					Check:  w.writes(`PUT A/credentials/blob {"credentials":"two","description":""}`),
				},
				resource.TestStep{
					PreConfig: func() { w.SetCredentials("blob", fakeard.Credentials{}) },
					Config:    credentials("blob", `"two"`, rotated),
					Check:     then(func() { w.wantSecrets(map[string]string{"blob": "two"}) }),
				},
				resource.TestStep{
					Config: credentials("other", `"two"`, rotated),
					Check:  then(func() { w.wantSecrets(map[string]string{"other": "two"}) }),
				},
			)
			w.wantSecrets(nil)
		})
	}
}

func TestCredentialsNeverOverwriteAnExistingID(t *testing.T) {
	w := newWorld(t)
	w.SetCredentials("blob", fakeard.Credentials{Secret: "theirs"})
	w.config(credentials("blob", `"mine"`, "")).fails("apply").has(`import { to = ard_credentials.blob id = "blob" }`)

	for _, body := range []string{`{"code":"invalid_input"}`, "<html>"} {
		w.Inject(fakeard.Fault{Match: "GET A/credentials", Times: 1, Status: http.StatusNotFound, Body: body})
		w.fails("apply").has("404")
	}
	w.config(credentials("twice", `"mine"`, "count = 2")).fails("apply").has("credentials with this id exist")
	w.wantRequests("PUT", 1)
	w.wantSecrets(map[string]string{"blob": "theirs", "twice": "mine"})
}

func TestCredentialsFailuresAreFinishedByTheNextApply(t *testing.T) {
	w := newWorld(t)
	w.Inject(fakeard.Fault{Match: "PUT", Applied: true, Drop: true})
	w.config(credentials("blob", `"one"`, "")).fails("apply")
	w.Heal()
	w.run("apply")

	w.Inject(fakeard.Fault{Match: "PUT", Status: http.StatusInternalServerError})
	w.config(credentials("blob", `"two"`, "secret_wo_version = 2")).fails("apply")
	w.Heal()
	w.run("apply")
	w.wantSecrets(map[string]string{"blob": "two"})
}

func TestCredentialsSecretReachesNoStatePlanOrLog(t *testing.T) {
	const signature = "sig-that-must-not-leak"
	w := newWorld(t)
	w.setenv("TF_LOG=TRACE", "TF_VAR_secret=https://blob.example.org/c?sv=1&sig="+signature)
	w.config("variable \"secret\" {\ntype = string\nephemeral = true\n}", credentials("blob", "var.secret", ""))

	w.Inject(fakeard.Fault{Match: "PUT", Times: 1, Status: http.StatusBadRequest, Body: `{"message":"bad signature ` + signature + `"}`})
	w.fails("apply").has("Azure SAS URL").lacks(signature)
	w.run("plan", "-out=saved").lacks(signature)
	w.run("apply", "saved").lacks(signature)
	output{t, w.Credentials()["blob"].Secret}.has(signature)
	output{t, w.file("terraform.tfstate")}.lacks(signature)

	plan, err := zip.OpenReader(filepath.Join(w.work.Dir, "saved"))
	w.must(err)
	defer plan.Close()
	content, err := fs.ReadFile(plan, "tfplan")
	w.must(err)
	output{t, string(content)}.has("ard_credentials").lacks(signature)
}

func TestImportingCredentialsDuringARenameIsRefused(t *testing.T) {
	w := newWorld(t)
	config := credentials("blob", `"one"`, "")
	w.config(config).run("apply")
	w.config(strings.Replace(config, `"blob"`, `"renamed"`, 1), importing("ard_credentials.renamed", "blob")).fails("apply").has("use a moved block")
	w.wantSecrets(map[string]string{"blob": "one"})
}

func TestOneCredentialsIDCannotBeInTwoResources(t *testing.T) {
	w := newWorld(t)
	config := credentials("blob", `"one"`, "")
	w.config(config).run("apply")
	second := strings.Replace(credentials("blob", `"two"`, "secret_wo_version = 2"), `"blob"`, `"second"`, 1)
	w.config(config, second, importing("ard_credentials.second", "blob")).fails("apply").has("More than one ard_credentials holds this id")
	w.wantSecrets(map[string]string{"blob": "one"})
}

func TestRenamingCredentialsWithoutMovedSaysToApplyAgain(t *testing.T) {
	w := newWorld(t)
	config := credentials("blob", `"one"`, "")
	w.config(config).run("apply")
	w.Inject(fakeard.Fault{Match: "DELETE", Before: func() {
		for len(w.Requests("GET A/credentials")) == 0 { // the create looks first
			time.Sleep(10 * time.Millisecond)
		}
		time.Sleep(100 * time.Millisecond)
	}})
	w.config(strings.Replace(config, `"blob"`, `"renamed"`, 1)).run("plan", "-out=saved")
	w.fails("apply", "saved").has("apply again to register them anew").lacks("left as it is")
	w.wantSecrets(nil)
	w.run("apply")
	w.wantSecrets(map[string]string{"blob": "one"})
}
