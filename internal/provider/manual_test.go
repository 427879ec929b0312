package provider_test

import (
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// wantShown wants each part of the output that a page shows. Three dots stand between the parts.
func wantShown(t *testing.T, printed Output, shown string) {
	t.Helper()
	for part := range strings.SplitSeq(shown, "\n...\n") {
		printed.Has(Unwrapped(t, part).Text)
	}
}

func TestGettingStartedShowsWhatHappens(t *testing.T) {
	w := NewWorld(t).UseBinary()
	w.AddSample()
	var narrated sync.Map
	w.Narrate(func(sentence string) { narrated.Store("# "+sentence, true) })

	var printed Output
	outputs := 0
	for _, block := range codeBlocks(w, "docs/guides/getting-started.md") {
		switch {
		case block.language == "csv" || block.language == "terraform":
			w.Must(w.Work.Write(block.file, block.content))
		case block.language == "shell" && strings.HasPrefix(block.content, "export "):
			w.Setenv(strings.Fields(block.content)[1])
		case block.language == "shell" && strings.HasSuffix(block.content, "terraform apply\n"):
			if strings.HasPrefix(block.content, "rm ") {
				runShell(w, strings.TrimSuffix(block.content, "terraform apply\n"))
			}
			printed, _ = w.Try("apply") // the page shows how it ended
		case block.language == "text" && strings.HasPrefix(block.content, "# "):
			for line := range strings.SplitSeq(strings.TrimSpace(block.content), "\n...\n") {
				_, wasTold := narrated.LoadAndDelete(line)
				Want(t, "the sandbox prints "+line, wasTold, true)
			}
		case block.language == "text":
			wantShown(t, printed, block.content)
			outputs++
		}
	}
	Want(t, "outputs on the page", outputs, 4)
	for line := range narrated.Range {
		t.Errorf("the page does not show that the sandbox prints %q", line)
	}
	w.WantWrites("DELETE A/user/eli@example.org")
	w.WantAccess("dee@example.org", true, 1)
	Want(t, "Eli's limits", w.Record("eli@example.org").Limits, map[string]float64{Annual: 750, Tasking: 0})
	w.WantState("dee")
}

// readmeExample writes the files that the README shows before one of its plans, and returns that plan.
func readmeExample(w *World, number int) (plan string) {
	w.T.Helper()
	var files []codeBlock
	for _, block := range codeBlocks(w, "README.md") {
		switch block.language {
		case "csv", "terraform":
			files = append(files, block)
		case "text":
			if number--; number > 0 {
				files = nil
				continue
			}
			for _, file := range files {
				w.Must(w.Work.Write(file.file, file.content))
			}
			return block.content
		}
	}
	w.T.Fatal("the README lacks that example")
	return ""
}

func TestTheReadmesFirstExampleShowsWhatHappens(t *testing.T) {
	const newEmail = "ada@example.net"
	w := NewWorld(t).UseBinary()
	shown := readmeExample(w, 1)
	config := w.File("main.tf")
	onTheProvidersPage, err := os.ReadFile(examples + "/provider/provider.tf")
	w.Must(err)
	Want(t, "the example on the provider's page", string(onTheProvidersPage), config)

	w.Must(w.Work.Write("main.tf", strings.Replace(config, Annual+" = ", "anual_subscription_fee_limit = ", 1)))
	w.Fails("validate").Has("did you mean " + Annual + "?")
	w.Must(w.Work.Write("main.tf", config))
	w.Run("apply").Has(`account = "Sample Survey"`, fakeard.AdminEmail).Lacks("Warning")

	edit(w, "main.tf", "limits = {", "admin = true\nlimits = {").Run("apply").Has(`admins = tolist([ "` + Ada + `",`)

	w.Must(w.Work.Write("main.tf", strings.Replace(config, Ada, newEmail, 1)))
	wantShown(t, w.Run("apply"), shown)
	w.WantAccess(Ada, false, 1)
	w.WantAccess(newEmail, true, 1)
	Want(t, "limits", w.Record(newEmail).Limits, map[string]float64{Annual: 5000, Tasking: 0})
}

func TestTheReadmesFirstExampleLetsNoLeaverBackIn(t *testing.T) {
	w := NewWorld(t)
	readmeExample(w, 1)
	w.Run("apply")
	w.Deactivate(Ada)
	w.Run("apply").Has("does not restore access for " + Ada)
	w.WantWrites()

	edit(w, "main.tf", `provider "ard" {}`, Allowing(Ada)).Run("apply")
	w.WantAccess(Ada, true, 1)
}

func TestTheReadmesFirstExampleSurvivesTheRepliesThatARDMayGive(t *testing.T) {
	const newEmail = "ada@example.net"
	t.Parallel()
	for name, quirks := range fakeard.Variants() {
		if question, _, _ := strings.Cut(name, " "); !slices.Contains([]string{"04", "16", "17", "18", "19"}, question) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, quirks)
			w.AddSample()
			readmeExample(w, 1)
			config := w.File("main.tf")
			if quirks.HideTasking {
				w.Fails("apply").Has("may not be in force", Tasking+" that it was sent", "remove it from your configuration")
				config = strings.Replace(config, Tasking+"     = 0", "", 1)
				w.Must(w.Work.Write("main.tf", config))
			}
			w.Run("apply")
			w.WantAccess(Ada, true, 1)

			w.Must(w.Work.Write("main.tf", strings.Replace(config, Ada, newEmail, 1)))
			w.Run("apply")
			w.WantAccess(Ada, false, 1)
			w.WantAccess(newEmail, true, 1)

			w.Run("destroy")
			w.WantAccess(newEmail, false, 1)
			w.WantState()
		})
	}
}

func TestTheReadmesRosterShowsWhatHappens(t *testing.T) {
	w := NewWorld(t).UseBinary()
	shown := readmeExample(w, 2)
	w.Run("apply")
	w.WantAccess(Ben, true, 1)
	removeBensRow(w)
	wantShown(t, w.Run("plan"), shown)
}
