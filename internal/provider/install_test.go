//go:build unix

package provider_test

import (
	"archive/zip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.yaml.in/yaml/v4"

	. "terraform-provider-ard/internal/acctest"
)

const providerFolder = "terraform.d/plugins/terraform.local/local/ard"

// releaseConfig is what .goreleaser.yml says of a zip's contents.
type releaseConfig struct {
	Builds   []struct{ Flags []string }
	Archives []struct{ Files []string }
}

func readReleaseConfig(w *World) (config releaseConfig) {
	w.T.Helper()
	content, err := os.ReadFile("../../.goreleaser.yml")
	w.Must(err)
	w.Must(yaml.Unmarshal(content, &config))
	return config
}

// writeReleaseZip packs a binary as the release does.
func writeReleaseZip(w *World, path, binary string) {
	w.T.Helper()
	sources := []string{binary}
	for _, file := range readReleaseConfig(w).Archives[0].Files {
		sources = append(sources, filepath.Join("../..", file))
	}
	w.Must(os.MkdirAll(filepath.Dir(path), 0o700))
	file, err := os.Create(path)
	w.Must(err)
	archive := zip.NewWriter(file)
	for _, source := range sources {
		header := &zip.FileHeader{Name: filepath.Base(source)}
		header.SetMode(0o755)
		entry, err := archive.CreateHeader(header)
		w.Must(err)
		content, err := os.ReadFile(source)
		w.Must(err)
		_, err = entry.Write(content)
		w.Must(err)
	}
	w.Must(archive.Close())
	w.Must(file.Close())
}

// moveToANewMachine gives the workspace an empty HOME, and none of the lab's CLI configuration.
func moveToANewMachine(w *World) (home string) {
	w.T.Helper()
	home = w.T.TempDir()
	w.Must(os.WriteFile(filepath.Join(home, "empty.tfrc"), nil, 0o600))
	w.Setenv("HOME="+home, "TF_CLI_CONFIG_FILE="+filepath.Join(home, "empty.tfrc"))
	w.Must(os.RemoveAll(filepath.Join(w.Work.Dir, ".terraform")))
	return home
}

func TestEachWayOfInstallingFitsOneLockFile(t *testing.T) {
	w := example(NewWorld(t), "roster")
	w.Setenv(goSettings(w)...)
	source, err := filepath.Abs("../..")
	w.Must(err)

	home := moveToANewMachine(w)
	runShell(w, "make -C '"+source+"' install").Has("go build " + strings.Join(readReleaseConfig(w).Builds[0].Flags, " ") + " -ldflags")
	w.Run("validate")
	binaries, err := filepath.Glob(filepath.Join(home, "."+providerFolder, "*", platform, "terraform-provider-ard*"))
	w.Must(err)
	version := strings.TrimPrefix(filepath.Base(binaries[0]), "terraform-provider-ard_v")
	zipFor := func(system string) string { return "terraform-provider-ard_" + version + "_" + system + ".zip" }

	home = moveToANewMachine(w)
	writeReleaseZip(w, filepath.Join(home, "."+providerFolder, zipFor(platform)), binaries[0])
	w.Run("init", "-lockfile=readonly")

	// The guide's command adds a colleague's system, whose binary is another.
	writeReleaseZip(w, filepath.Join(home, "."+providerFolder, zipFor("windows_arm64")), Lab.Provider)
	lock := strings.Replace(pageScript(w, "index.md", "providers lock"), "-platform=darwin_arm64 t", "-platform=windows_arm64 t", 1)
	runShell(w, strings.Replace(lock, "terraform ", Lab.Terraform+" ", 1))
	Want(t, "checksums in the lock file", strings.Count(w.File(".terraform.lock.hcl"), `"h1:`), 2)

	// The runner has only what git has recorded. Its Git converts line endings, as on Windows.
	for _, recipe := range []string{`.zip "$folder"`, "unzip"} {
		moveToANewMachine(w)
		writeReleaseZip(w, filepath.Join(w.Work.Dir, zipFor(platform)), binaries[0])
		runShell(w, "rm -rf .git terraform.d\ngit init\n"+pageScript(w, "index.md", recipe)+
			"rm -r terraform.d *.zip\ngit -c core.autocrlf=true checkout -- terraform.d")
		w.Run("init", "-lockfile=readonly")
		w.Run("apply")
		w.WantAccess(Ben, true, 1)

		moveToANewMachine(w)
		runShell(w, "cd ~\n"+Lab.Terraform+" -chdir='"+w.Work.Dir+"' init -lockfile=readonly -plugin-dir=terraform.d/plugins")
		w.WantEmptyPlan()
	}

	// Only the page's last line runs, because the line before it names the live service.
	command := strings.Split(pageScript(w, "guides/checking-the-live-service.md", "check-live"), "\n")[1]
	if strings.Contains(command, "ARD_ENDPOINT") {
		t.Fatalf("%q would leave the fake", command)
	}
	runShell(w, command).Has("User list: ok")
	runShell(w, strings.Replace(command, "check-live", "-help", 1)).Has("terraform-provider-ard " + version)
	runShell(w, "go list -C '"+source+"' -deps .").Has("internal/checklive").Lacks("internal/fakeard")
}
