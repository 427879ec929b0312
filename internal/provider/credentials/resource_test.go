package credentials_test

import (
	"archive/zip"
	"io/fs"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAccCredentials_basic(t *testing.T) {
	for name, quirks := range map[string]fakeard.Quirks{
		"JSON replies":  {},
		"empty replies": {WriteReply: fakeard.ReplyWithoutBody},
		"plain text":    {WriteReply: fakeard.ReplyWithText},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, quirks)
			const rotated = "secret_wo_version = 2\n"
			w.Steps(
				resource.TestStep{Config: Credentials("a/b", `"one"`, ""), ExpectError: regexp.MustCompile("URL-encoding")},
				resource.TestStep{
					Config: Credentials("blob", `"one\n"`, `description = "Main"`),
					Check:  w.CheckWrites(`PUT A/credentials/blob {"credentials":"one","description":"Main"}`),
				},
				resource.TestStep{ResourceName: "ard_credentials.blob", ImportState: true, ImportStateVerify: true, ImportStateVerifyIgnore: []string{"secret_wo_version"}},
				resource.TestStep{Config: Credentials("blob", `"two"`, `description = "Main"`), Check: w.CheckWrites()},
				resource.TestStep{
					Config: Credentials("blob", `"two"`, `description = "Edited"`),
					Check:  w.CheckWrites(`PATCH A/credentials/blob {"description":"Edited"}`),
				},
				resource.TestStep{
					Config: Credentials("blob", `"two"`, rotated),
					Check:  w.CheckWrites(`PUT A/credentials/blob {"credentials":"two","description":""}`),
				},
				resource.TestStep{
					PreConfig: func() { w.SetCredentials("blob", fakeard.Credentials{}) },
					Config:    Credentials("blob", `"two"`, rotated),
					Check:     Then(func() { w.WantSecrets(map[string]string{"blob": "two"}) }),
				},
				resource.TestStep{
					Config: Credentials("other", `"two"`, rotated),
					Check:  Then(func() { w.WantSecrets(map[string]string{"other": "two"}) }),
				},
			)
			w.WantSecrets(nil)
		})
	}
}

func TestCredentialsNeverOverwriteAnExistingID(t *testing.T) {
	w := NewWorld(t)
	w.SetCredentials("blob", fakeard.Credentials{Secret: "theirs"})
	w.Config(Credentials("blob", `"mine"`, "")).Fails("apply").Has(`import { to = ard_credentials.blob id = "blob" }`)

	for _, body := range []string{`{"code":"invalid_input"}`, "<html>"} {
		w.Inject(fakeard.Fault{Match: "GET A/credentials", Times: 1, Status: http.StatusNotFound, Body: body})
		w.Fails("apply").Has("404")
	}
	w.Config(Credentials("twice", `"mine"`, "count = 2")).Fails("apply").Has("credentials with this id exist")
	w.WantRequests("PUT", 1)
	w.WantSecrets(map[string]string{"blob": "theirs", "twice": "mine"})
}

func TestANewIDThatIsTakenDeletesNothing(t *testing.T) {
	w := NewWorld(t)
	w.SetCredentials("theirs", fakeard.Credentials{Secret: "theirs"})
	withID := func(id string) *World {
		return w.Config(strings.Replace(Credentials("blob", `"mine"`, ""), `= "blob"`, `= "`+id+`"`, 1))
	}
	withID("blob").Run("apply")
	withID("theirs").Fails("apply").Has("The credentials theirs exist already")
	w.WantWrites()

	withID("other").Run("apply")
	w.WantSecrets(map[string]string{"theirs": "theirs", "other": "mine"})
}

func TestCredentialsFailuresAreFinishedByTheNextApply(t *testing.T) {
	w := NewWorld(t)
	w.Inject(fakeard.Fault{Match: "PUT", Applied: true, Drop: true})
	w.Config(Credentials("blob", `"one"`, "")).Fails("apply")
	w.Heal()
	w.Run("apply")

	w.Inject(fakeard.Fault{Match: "PUT", Status: http.StatusInternalServerError})
	w.Config(Credentials("blob", `"two"`, "secret_wo_version = 2")).Fails("apply")
	w.Heal()
	w.Run("apply")
	w.WantSecrets(map[string]string{"blob": "two"})
}

func TestAWriteOfCredentialsThatARDOnlyAcknowledgesIsAnError(t *testing.T) {
	w := NewWorld(t)
	w.Inject(fakeard.Fault{Match: "PUT", Times: 1, Status: http.StatusOK, Body: "OK"})
	w.Config(Credentials("blob", `"one"`, "")).Fails("apply").Has("does not show the credentials")
	w.Run("apply")
	w.WantSecrets(map[string]string{"blob": "one"})

	w.Inject(fakeard.Fault{Match: "DELETE", Status: http.StatusOK, Body: "OK"})
	w.Fails("destroy").Has("still shows them after the DELETE")
	w.WantState("blob")
}

func TestCredentialsSecretReachesNoStatePlanOrLog(t *testing.T) {
	const signature = "sig-that-must-not-leak"
	w := NewWorld(t).UseBinary()
	w.Setenv("TF_LOG=TRACE", "TF_VAR_secret=https://blob.example.org/c?sv=1&sig="+signature)
	w.Config("variable \"secret\" {\ntype = string\nephemeral = true\n}", Credentials("blob", "var.secret", ""))

	w.Inject(fakeard.Fault{Match: "PUT", Times: 1, Status: http.StatusBadRequest, Body: `{"code":"invalid_input","message":"bad signature ` + signature + `"}`})
	w.Fails("apply").Has("Azure SAS URL").Lacks(signature)
	w.Run("plan", "-out=saved").Lacks(signature)
	w.Run("apply", "saved").Lacks(signature)
	OutputOf(t, w.Credentials()["blob"].Secret).Has(signature)
	OutputOf(t, w.File("terraform.tfstate")).Lacks(signature)

	plan, err := zip.OpenReader(filepath.Join(w.Work.Dir, "saved"))
	w.Must(err)
	defer plan.Close()
	content, err := fs.ReadFile(plan, "tfplan")
	w.Must(err)
	OutputOf(t, string(content)).Has("ard_credentials").Lacks(signature)
}

func TestImportingCredentialsDuringARenameIsRefused(t *testing.T) {
	w := NewWorld(t)
	config := Credentials("blob", `"one"`, "")
	w.Config(config).Run("apply")
	w.Config(strings.Replace(config, `"blob"`, `"renamed"`, 1), Importing("ard_credentials.renamed", "blob")).Fails("apply").Has("use a moved block")
	w.WantSecrets(map[string]string{"blob": "one"})
}

func TestOneCredentialsIDCannotBeInTwoResources(t *testing.T) {
	w := NewWorld(t)
	config := Credentials("blob", `"one"`, "")
	w.Config(config).Run("apply")
	second := strings.Replace(Credentials("blob", `"two"`, "secret_wo_version = 2"), `"blob"`, `"second"`, 1)
	w.Config(config, second, Importing("ard_credentials.second", "blob")).Fails("apply").Has("More than one ard_credentials holds this id")
	w.WantSecrets(map[string]string{"blob": "one"})
}

func TestRenamingCredentialsWithoutMovedSaysToApplyAgain(t *testing.T) {
	w := NewWorld(t)
	config := Credentials("blob", `"one"`, "")
	w.Config(config).Run("apply")
	w.Inject(fakeard.Fault{Match: "DELETE", Before: func() {
		for len(w.Requests("GET A/credentials")) == 0 { // the create looks first
			time.Sleep(10 * time.Millisecond)
		}
		time.Sleep(100 * time.Millisecond)
	}})
	w.Config(strings.Replace(config, `"blob"`, `"renamed"`, 1)).Run("plan", "-out=saved")
	w.Fails("apply", "saved").Has("apply again to register them anew")
	w.WantRequests("PUT", 0)
	w.WantSecrets(nil)
	w.Run("apply")
	w.WantSecrets(map[string]string{"blob": "one"})
}
