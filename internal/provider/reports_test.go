package provider_test

import (
	"encoding/csv"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// sheet reads an output as a spreadsheet would, and joins the cells of each row with a bar.
func sheet(w *World, output string) (rows []string) {
	w.T.Helper()
	text, isMarked := strings.CutPrefix(rawOutput(w, output), "\ufeff")
	Want(w.T, output+" is marked as UTF-8", isMarked, true)
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	w.Must(err)
	for _, record := range records {
		rows = append(rows, strings.Join(record, "|"))
	}
	return rows
}

func TestReports(t *testing.T) {
	w := example(NewWorld(t), "reports")
	w.AddSample()
	zoe := w.AddUser(fakeard.User{
		Email: "zoe@example.org", Name: "=Zoë \"Z\",\n@x", JobTitle: "-1+1", Active: true, SqKmLimit: new(2.5), Limits: map[string]float64{Annual: 0, Tasking: 0},
	})
	w.AddOrder(fakeard.Order{ID: "1", UserID: zoe.ID, SqKm: 1, Cost: 20.5})
	w.Run("apply").Has(`near_limit = [ "support@example.org", "zoe@example.org", ]`)
	w.WantWrites()

	const dates = "|2025-01-06T09:00:00Z|2025-01-06T09:00:00Z"
	Want(t, "access_csv", sheet(w, "access_csv")[1:], []string{
		"admin@example.org|Account Admin||USA|yes|admin||||||" + dates,
		"analyst@example.org|Sample Analyst|Analyst|CAN|yes|user|5000|||||" + dates,
		"leaver@example.org|Sample Leaver||USA|no|admin||||||" + dates,
		"support@example.org|Sample Support||USA|yes|user|1000|||||" + dates,
		"zoe@example.org|'=Zoë \"Z\",\n'@x|'-1+1|USA|yes|user|0||||0|2.5" + dates,
	})
	Want(t, "spend_csv", sheet(w, "spend_csv"), []string{
		"email|name|active|spent|annual_limit|share_used",
		"admin@example.org|Account Admin|yes|0||",
		"analyst@example.org|Sample Analyst|yes|1200|5000|0.24",
		"leaver@example.org|Sample Leaver|no|300||",
		"support@example.org|Sample Support|yes|900|1000|0.90",
		"zoe@example.org|'=Zoë \"Z\",\n'@x|yes|20.5|0|",
	})

	w.Fails("apply", "-var=near_limit_share=80").Has("such as 0.8")
	w.Inject(fakeard.Fault{Match: "usage/user/" + zoe.ID, Status: http.StatusOK, Body: `{"usage":{"area":{},"cost":{"total_imagery_cost":null},"limits":{},"available":{}}}`})
	w.Run("apply", "-var=near_limit_share=0.2").Has(`Outputs:`, `near_limit = [ "analyst@example.org", "support@example.org", ]`)
	Want(t, "a cost that ARD does not give", sheet(w, "spend_csv")[5], "zoe@example.org|'=Zoë \"Z\",\n'@x|yes||0|")
}

func TestNoNameInAReportBecomesAFormulaAtAnySeparator(t *testing.T) {
	w := example(NewWorld(t), "reports")
	for i, name := range []string{"Ann;=1+1;", "Ann\t+1", "Ann;\t-1", `Ann;"=1"`, "Ann; @x;=2", "Ann\r=1", " \t=1", "Ann-Marie; R+D"} {
		w.AddUser(fakeard.User{Email: fmt.Sprintf("user%d@example.org", i), Name: name, JobTitle: name, Active: true})
	}
	w.Run("apply")
	formula := regexp.MustCompile(`[,;\t\r\n][\s"]*[-=+@].*`)
	for _, output := range []string{"access_csv", "spend_csv"} {
		text := rawOutput(w, output)
		Want(t, "formulas in "+output, formula.FindAllString(text, -1), nil)
		OutputOf(t, text).Has(`"Ann;'=1+1;"`, `"Ann-Marie; R+D"`)
	}
}

func TestTheScriptForAnAuditorSavesTheDaysAccess(t *testing.T) {
	w := example(NewWorld(t), "reports")
	w.AddSample()
	w.Run("validate")
	bin := t.TempDir()
	w.Must(os.Symlink(Lab.Terraform, filepath.Join(bin, "terraform")))
	runShell(w, "cd /\nPATH='"+bin+"':$PATH sh '"+w.Work.Dir+"/save-access.sh'")
	w.WantWrites()

	saved, err := filepath.Glob(filepath.Join(w.Work.Dir, "history", "access-????-??-??.csv"))
	w.Must(err)
	Want(t, "files", len(saved), 1)
	Want(t, "the file", w.File(filepath.Join("history", filepath.Base(saved[0]))), rawOutput(w, "access_csv"))
}
