package provider

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v4"
)

// job runs the commands of a job of the example's workflow, with credentials only if the job has them.
func (w *world) job(name string, env ...string) (output, error) {
	w.t.Helper()
	var workflow struct {
		Jobs map[string]struct {
			Env   map[string]string
			Steps []struct{ Run string }
		}
	}
	w.must(yaml.Unmarshal([]byte(w.file(".github/workflows/ard.yml")), &workflow))
	job := workflow.Jobs[name]
	script := `terraform() { "$CLI" "$@"; }`
	for _, step := range job.Steps {
		script += "\n" + step.Run
	}
	if job.Env["ARD_PASSWORD"] == "" {
		env = append(env, "ARD_USERNAME=", "ARD_PASSWORD=")
	}

	w.ClearLog()
	cmd := exec.CommandContext(w.t.Context(), "sh", "-ec", script)
	cmd.Dir, cmd.Env = w.work.Dir, slices.Concat(w.work.Env, env, []string{"CLI=" + lab.Terraform, "TF_CLI_ARGS=-no-color"})
	printed, err := cmd.CombinedOutput()
	return unwrapped(w.t, string(printed)), err
}

func TestThePipelineExample(t *testing.T) {
	const dee, fay = "dee@example.org", "fay@example.org"
	w := newWorld(t).example("pipeline")
	w.must(os.Remove(filepath.Join(w.work.Dir, "backend.tf")))
	run := func(job string, passes bool, env ...string) output {
		t.Helper()
		out, err := w.job(job, env...)
		if (err == nil) != passes {
			t.Fatalf("the job %s gave %v:\n%s", job, err, out.text)
		}
		return out
	}
	team := w.file("team.csv")

	w.must(w.work.Write("team.csv", strings.Replace(team, "$750", "5k", 1)))
	run("validate", false).has(`Row 5 has "5k"`)
	w.must(w.work.Write("team.csv", team))
	run("validate", true).has("is valid")
	w.wantRequests("", 0)

	run("plan", true).lacks("Warning")
	w.wantWrites()
	run("apply", true)
	want(t, "limits", w.record(fay).Limits, map[string]float64{annual: 750, tasking: 0})
	run("drift", true).has("No changes")

	run("drift", true, `TF_VAR_last_days={"`+dee+`"="2999-01-01"}`)
	run("drift", false, `TF_VAR_last_days={"DEE@example.org"="2020-01-01"}`).has("This plan deactivates " + dee)
	run("drift", false, `TF_VAR_last_days={"de@example.org"="2020-01-01"}`).has("not in team.csv")

	firstRowOnly, _, _ := strings.Cut(team, dee)
	w.must(w.work.Write("team.csv", firstRowOnly))
	run("plan", false).has("max_deactivations stops this run")
	run("plan", true, "CAP=3")
	run("apply", true)
	w.wantMembers(cy)
	w.wantAccess(fay, false, 1)
}
