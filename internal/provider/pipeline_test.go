package provider_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v4"

	. "terraform-provider-ard/internal/acctest"
)

// runJob runs the commands of a job of the example's workflow, with credentials only if the job has them.
func runJob(w *World, name string, env ...string) (Output, error) {
	w.T.Helper()
	var workflow struct {
		Jobs map[string]struct {
			Env   map[string]string
			Steps []struct{ Run string }
		}
	}
	w.Must(yaml.Unmarshal([]byte(w.File(".github/workflows/ard.yml")), &workflow))
	job := workflow.Jobs[name]
	script := `terraform() { "$CLI" "$@"; }`
	for _, step := range job.Steps {
		script += "\n" + step.Run
	}
	if job.Env["ARD_PASSWORD"] == "" {
		env = append(env, "ARD_USERNAME=", "ARD_PASSWORD=")
	}

	w.ClearLog()
	cmd := exec.CommandContext(w.T.Context(), "sh", "-ec", script)
	cmd.Dir, cmd.Env = w.Work.Dir, slices.Concat(w.Work.Env, env, []string{"CLI=" + Lab.Terraform, "TF_CLI_ARGS=-no-color"})
	printed, err := cmd.CombinedOutput()
	return Unwrapped(w.T, string(printed)), err
}

func TestThePipelineExample(t *testing.T) {
	const dee, fay = "dee@example.org", "fay@example.org"
	w := example(NewWorld(t), "pipeline")
	w.Must(os.Remove(filepath.Join(w.Work.Dir, "backend.tf")))
	run := func(job string, passes bool, env ...string) Output {
		t.Helper()
		out, err := runJob(w, job, env...)
		if (err == nil) != passes {
			t.Fatalf("the job %s gave %v:\n%s", job, err, out.Text)
		}
		return out
	}
	team := w.File("team.csv")

	w.Must(w.Work.Write("team.csv", strings.Replace(team, "$750", "5k", 1)))
	run("validate", false).Has(`Row 5 has "5k"`)
	w.Must(w.Work.Write("team.csv", team))
	run("validate", true).Has("is valid")
	w.WantRequests("", 0)

	run("plan", true).Lacks("Warning")
	w.WantWrites()
	run("apply", true)
	Want(t, "limits", w.Record(fay).Limits, map[string]float64{Annual: 750, Tasking: 0})
	run("drift", true).Has("No changes")

	run("drift", true, `TF_VAR_last_days={"`+dee+`"="2999-01-01"}`)
	run("drift", false, `TF_VAR_last_days={"DEE@example.org"="2020-01-01"}`).Has("This plan deactivates " + dee)
	run("drift", false, `TF_VAR_last_days={"de@example.org"="2020-01-01"}`).Has("not in team.csv")

	firstRowOnly, _, _ := strings.Cut(team, dee)
	w.Must(w.Work.Write("team.csv", firstRowOnly))
	run("plan", false).Has("max_deactivations stops this run")
	run("plan", true, "CAP=3")
	run("apply", true)
	w.WantMembers(Cy)
	w.WantAccess(fay, false, 1)
}
