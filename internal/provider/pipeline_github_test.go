//go:build unix

package provider_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.yaml.in/yaml/v4"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// startEnv is the environment before TestMain clears it. It serves only to find Go's caches.
var startEnv = os.Environ()

type workflowFile struct {
	Concurrency string
	Env         map[string]string
	Jobs        map[string]workflowJob
}

type workflowJob struct {
	If, Needs, Environment, Concurrency string
	Env, Outputs                        map[string]string
	Steps                               []workflowStep
}

type workflowStep struct {
	ID, If, Uses, Run string
	Env, With         map[string]string
}

// repository stands in for GitHub, with a copy of the pipeline example on main.
type repository struct {
	*World
	commits   []string          // a folder for each commit; the last is the head of main
	settings  map[string]string // variables and secrets, by their names in an expression
	env       []string          // what every step starts with
	statePath string
	cancelOn  chan struct{} // cancels the running step, as GitHub does
	lockState bool          // each job finds the state locked, until it says that it is waiting
}

func newRepository(w *World) *repository {
	w.T.Helper()
	r := &repository{World: example(w, "pipeline"), statePath: filepath.Join(w.T.TempDir(), "state")}
	r.settings = map[string]string{
		"vars.ARD_PROVIDER_REPOSITORY": "owner/name",
		"vars.ARD_ACCOUNT_ID":          fakeard.AccountID,
		"secrets.ARD_USERNAME":         fakeard.AdminEmail,
		"secrets.ARD_PASSWORD":         fakeard.AdminPassword,
	}
	bin := w.T.TempDir()
	w.Must(os.Symlink(Lab.Terraform, filepath.Join(bin, "terraform")))
	r.env = slices.Concat(Lab.Env(), Brisk, goSettings(w), []string{"ARD_ENDPOINT=" + w.Endpoint(), "PATH=" + bin + ":" + os.Getenv("PATH")})
	r.merge("backend.tf", fmt.Sprintf("terraform {\nbackend \"local\" { path = %q }\n}\n", r.statePath))
	return r
}

func (r *repository) storedState() string {
	r.T.Helper()
	state, err := os.ReadFile(r.statePath)
	r.Must(err)
	return string(state)
}

// goSettings spare a make target a build from nothing.
func goSettings(w *World) []string {
	w.T.Helper()
	cmd := exec.CommandContext(w.T.Context(), "go", "env", "-json", "GOCACHE", "GOMODCACHE", "GOFLAGS", "CGO_ENABLED")
	cmd.Env = startEnv
	printed, err := cmd.Output()
	w.Must(err)
	var settings map[string]string
	w.Must(json.Unmarshal(printed, &settings))
	env := []string{"GOPROXY=off"}
	for name, value := range settings {
		env = append(env, name+"="+value)
	}
	return env
}

// merge commits one changed file.
func (r *repository) merge(name, content string) {
	r.T.Helper()
	r.Must(r.Work.Write(name, content))
	commit := r.T.TempDir()
	r.Must(os.CopyFS(commit, os.DirFS(r.Work.Dir)))
	r.commits = append(r.commits, commit)
}

func (r *repository) workflow(name string) workflowFile {
	r.T.Helper()
	var file workflowFile
	r.Must(yaml.Unmarshal([]byte(r.File(".github/workflows/"+name)), &file))
	return file
}

// workflowRun is one run of a workflow. Its jobs share nothing but outputs and artifacts.
type workflowRun struct {
	repo      *repository
	file      workflowFile
	commit    int               // the one that started it
	values    map[string]string // what expressions can read
	artifacts map[string][]byte
	passed    map[string]bool
}

// start triggers a workflow at the head of main. Each input is name=value, and a run with any was started by hand.
// For a pull request, the last commit is its head and the one before is its base.
func (r *repository) start(name string, inputs ...string) *workflowRun {
	r.T.Helper()
	run := &workflowRun{
		repo: r, file: r.workflow(name), commit: len(r.commits) - 1,
		values: maps.Clone(r.settings), artifacts: map[string][]byte{}, passed: map[string]bool{},
	}
	run.values["github.event_name"], run.values["github.base_ref"] = "push", "main"
	for _, input := range inputs {
		run.values["github.event_name"] = "workflow_dispatch"
		name, value, _ := strings.Cut(input, "=")
		run.values["inputs."+name] = value
	}
	return run
}

// evaluate knows names, quoted text, ==, !=, && and ||, and parentheses that change nothing. False is the empty string.
func (run *workflowRun) evaluate(expression string) (value string) {
	for alternative := range strings.SplitSeq(expression, "||") {
		for term := range strings.SplitSeq(strings.Trim(alternative, " ()"), "&&") {
			if value = run.term(term); value == "" {
				break
			}
		}
		if value != "" {
			break
		}
	}
	return value
}

func (run *workflowRun) term(term string) string {
	words := strings.Fields(term)
	switch {
	case strings.ContainsAny(term, "()"):
	case len(words) == 1:
		return run.operand(words[0])
	case len(words) == 3 && (words[1] == "==" || words[1] == "!="):
		if equal := run.operand(words[0]) == run.operand(words[2]); equal == (words[1] == "==") {
			return "true"
		}
		return ""
	}
	run.repo.T.Fatalf("the test cannot evaluate %q", term)
	return ""
}

func (run *workflowRun) operand(word string) string {
	if strings.HasPrefix(word, "'") {
		return strings.Trim(word, "'")
	}
	return run.values[word]
}

func (run *workflowRun) allows(condition string) bool {
	return condition == "" || run.evaluate(condition) != ""
}

var placeholder = regexp.MustCompile(`\$\{\{.*?\}\}`)

func (run *workflowRun) expand(text string) string {
	return placeholder.ReplaceAllStringFunc(text, func(match string) string { return run.evaluate(strings.Trim(match, "${}")) })
}

// jobResult is what GitHub shows of a job.
type jobResult struct {
	t       *testing.T
	log     Output
	summary Output
	printed string // the log and the summary, with their lines intact
	written string
}

// job runs a job in a fresh folder, and wants it to have "passed", "failed" or been "skipped".
// It leaves only that job's requests in the fake's log.
func (run *workflowRun) job(name, expected string) jobResult {
	t := run.repo.T
	t.Helper()
	job, exists := run.file.Jobs[name]
	if !exists {
		t.Fatalf("the workflow has no job %s", name)
	}
	run.repo.ClearLog()
	var log jobLog
	summary := filepath.Join(t.TempDir(), "summary")
	run.repo.Must(os.WriteFile(summary, nil, 0o600))

	ending := "skipped"
	if run.allows(job.If) && (job.Needs == "" || run.passed[job.Needs]) {
		if run.repo.lockState {
			log.lock = run.repo.takeLock()
		}
		ending = run.steps(job, summary, &log)
	}
	if ending != expected {
		t.Fatalf("the job %s %s:\n%s", name, ending, &log.text)
	}
	run.passed[name] = ending == "passed"
	for key, value := range job.Outputs {
		run.values["needs."+name+".outputs."+key] = run.expand(value)
	}

	written, err := os.ReadFile(summary)
	run.repo.Must(err)
	return jobResult{t, Unwrapped(t, log.text.String()), Unwrapped(t, string(written)), log.text.String(), string(written)}
}

func (run *workflowRun) steps(job workflowJob, summary string, log io.Writer) string {
	dir := run.repo.T.TempDir()
	for _, step := range run.withSetUpChecks(job.Steps) {
		if !run.allows(step.If) {
			continue
		}
		if step.Uses != "" {
			run.action(step, dir)
			continue
		}
		script := filepath.Join(run.repo.T.TempDir(), "step.sh") // with -c, bash would exec a lone command by itself
		run.repo.Must(os.WriteFile(script, []byte(run.expand(step.Run)), 0o600))
		cmd := exec.CommandContext(run.repo.T.Context(), "bash", "-e", script)
		cmd.Dir, cmd.Stdout, cmd.Stderr = dir, log, log
		cmd.Env = slices.Concat(run.repo.env, []string{"GITHUB_STEP_SUMMARY=" + summary})
		for _, env := range []map[string]string{run.file.Env, job.Env, step.Env} {
			for name, value := range env {
				cmd.Env = append(cmd.Env, name+"="+run.expand(value))
			}
		}
		if err := run.repo.runStep(cmd); err != nil {
			fmt.Fprintln(log, err)
			return "failed"
		}
	}
	return "passed"
}

// withSetUpChecks puts the steps that the set-up action runs before it installs anything in front of that action.
func (run *workflowRun) withSetUpChecks(steps []workflowStep) []workflowStep {
	at := slices.IndexFunc(steps, func(step workflowStep) bool { return step.Uses == "./.github/actions/setup" })
	for name, value := range steps[at].With {
		run.values["inputs."+name] = run.expand(value)
	}
	var action struct{ Runs workflowJob }
	run.repo.Must(yaml.Unmarshal([]byte(run.repo.File(".github/actions/setup/action.yml")), &action))
	checks := action.Runs.Steps[:slices.IndexFunc(action.Runs.Steps, func(step workflowStep) bool { return step.Uses != "" })]
	return slices.Concat(steps[:at], checks, steps[at:])
}

// runStep cancels with GitHub's signals, which go to the step's own process only: SIGINT, later SIGTERM, and then a kill of the tree.
// The waits are longer than GitHub's, so that a busy machine cannot fail the test.
func (r *repository) runStep(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	r.Must(cmd.Start())
	exited := make(chan error)
	go func() { exited <- cmd.Wait() }()
	select {
	case err := <-exited:
		return err
	case <-r.cancelOn:
	}
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		_ = cmd.Process.Signal(signal) // it may have exited
		select {
		case err := <-exited:
			return err
		case <-time.After(30 * time.Second):
		}
	}
	r.Must(syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL))
	return <-exited
}

// action does to the job's folder what an action would.
func (run *workflowRun) action(step workflowStep, dir string) {
	r := run.repo
	switch name, _, _ := strings.Cut(step.Uses, "@"); name {
	case "actions/checkout":
		commit := run.commit
		if run.expand(step.With["ref"]) == "main" {
			commit = len(r.commits) - 1
		}
		if step.With["fetch-depth"] == "2" {
			r.fetchWithParent(commit, dir)
		}
		r.Must(os.CopyFS(filepath.Join(dir, step.With["path"]), os.DirFS(r.commits[commit])))
		run.values["steps."+step.ID+".outputs.commit"] = strconv.Itoa(commit)
	case "./.github/actions/setup": // the lab has installed the provider and the CLI
		source, err := filepath.Abs(filepath.Dir(examples))
		r.Must(err)
		r.Must(os.Symlink(source, filepath.Join(dir, ".provider")))
	case "actions/upload-artifact":
		content, err := os.ReadFile(filepath.Join(dir, step.With["path"]))
		r.Must(err)
		run.artifacts[step.With["name"]+"/"+step.With["path"]] = content
	case "actions/download-artifact":
		for key, content := range run.artifacts {
			if file, found := strings.CutPrefix(key, step.With["name"]+"/"); found {
				r.Must(os.WriteFile(filepath.Join(dir, file), content, 0o600))
			}
		}
	default:
		r.T.Fatalf("the test cannot stand in for %s", step.Uses)
	}
}

// fetchWithParent gives a folder the git history of a commit and the one before it.
func (r *repository) fetchWithParent(commit int, dir string) {
	r.T.Helper()
	git := func(args ...string) {
		cmd := exec.CommandContext(r.T.Context(), "git", append([]string{"-c", "user.name=Test", "-c", "user.email=test@example.org"}, args...)...)
		cmd.Dir, cmd.Env = dir, r.env
		if printed, err := cmd.CombinedOutput(); err != nil {
			r.T.Fatalf("git %v: %v\n%s", args, err, printed)
		}
	}
	git("init")
	for _, tree := range r.commits[commit-1 : commit+1] {
		git("--work-tree", tree, "add", "--all")
		git("commit", "--allow-empty", "--message", "A commit")
	}
}

// takeLock locks the state as the local backend does. Closing the file frees it.
func (r *repository) takeLock() *os.File {
	r.T.Helper()
	file, err := os.OpenFile(r.statePath, os.O_RDWR|os.O_CREATE, 0o600)
	r.Must(err)
	r.Must(syscall.FcntlFlock(file.Fd(), syscall.F_SETLK, &syscall.Flock_t{Type: syscall.F_WRLCK}))
	r.Must(os.WriteFile(filepath.Join(filepath.Dir(r.statePath), ".state.lock.info"), []byte(`{"ID": "another run"}`), 0o600))
	return file
}

// jobLog collects what a job prints, and frees the state's lock once Terraform waits for it.
type jobLog struct {
	text bytes.Buffer
	lock *os.File
}

func (l *jobLog) Write(printed []byte) (int, error) {
	l.text.Write(printed)
	if l.lock == nil || !strings.Contains(l.text.String(), "Acquiring state lock") {
		return len(printed), nil
	}
	err := l.lock.Close()
	l.lock = nil
	return len(printed), err
}
