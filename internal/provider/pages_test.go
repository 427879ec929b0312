package provider_test

import (
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"

	. "terraform-provider-ard/internal/acctest"
)

// These helpers paste and run the blocks of the manual's pages.

// codeBlock is a fenced block of a page.
type codeBlock struct {
	language, content string
	file              string // the last one that the text before the block names
}

var (
	fencedBlock = regexp.MustCompile("(?s)(.*?)```(\\w+)\n(.*?)```")
	fileName    = regexp.MustCompile("(?s).*`(\\w+\\.(?:tf|csv|yaml))`")
)

func readPage(w *World, page string) string {
	w.T.Helper()
	content, err := os.ReadFile("../../" + page)
	w.Must(err)
	return string(content)
}

func codeBlocks(w *World, page string) []codeBlock {
	w.T.Helper()
	return blocksIn(readPage(w, page))
}

func blocksIn(text string) (blocks []codeBlock) {
	for _, match := range fencedBlock.FindAllStringSubmatch(text, -1) {
		block := codeBlock{language: match[2], content: match[3]}
		if name := fileName.FindStringSubmatch(match[1]); name != nil {
			block.file = name[1]
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// findBlock is the first block of a page that is in a language and holds a phrase.
func findBlock(w *World, page, language, phrase string) string {
	w.T.Helper()
	for _, block := range codeBlocks(w, page) {
		if block.language == language && strings.Contains(block.content, phrase) {
			return block.content
		}
	}
	w.T.Fatalf("%s has no %s block with %q", page, language, phrase)
	return ""
}

// pageBlock is the first Terraform block of a page that holds a phrase.
func pageBlock(w *World, page, phrase string) string {
	w.T.Helper()
	return findBlock(w, page, "terraform", phrase)
}

// pasteSection saves each Terraform, CSV or YAML block under a heading, in the file that the text names.
func pasteSection(w *World, page, heading string) *World {
	w.T.Helper()
	_, section, found := strings.Cut(readPage(w, page), "\n## "+heading+"\n")
	if !found {
		w.T.Fatalf("%s has no heading %q", page, heading)
	}
	section, _, _ = strings.Cut(section, "\n## ")
	for _, block := range blocksIn(section) {
		if block.file != "" && slices.Contains([]string{"terraform", "csv", "yaml"}, block.language) {
			w.Must(w.Work.Write(block.file, block.content))
		}
	}
	return w
}

// edit replaces a text that a file of the workspace must hold.
func edit(w *World, file, old, with string) *World {
	w.T.Helper()
	OutputOf(w.T, w.File(file)).Has(old)
	w.Must(w.Work.Write(file, strings.Replace(w.File(file), old, with, 1)))
	return w
}

const platform = runtime.GOOS + "_" + runtime.GOARCH

func runShell(w *World, script string) Output {
	w.T.Helper()
	printed, code := runIn(w, "bash", "-e", "-c", script)
	if code != 0 {
		w.T.Fatalf("%s\nexited with %d: %s", script, code, printed.Text)
	}
	return printed
}

// pageScript is the first shell block of a page that holds a phrase, for the system that the test runs on.
func pageScript(w *World, page, phrase string) string {
	w.T.Helper()
	return strings.ReplaceAll(findBlock(w, "docs/"+page, "shell", phrase), "linux_amd64", platform)
}

// withCLI makes a page's script run the CLI under test, and answer its question.
func withCLI(script string) string {
	return strings.NewReplacer("terraform apply", Lab.Terraform+" apply -auto-approve", "terraform ", Lab.Terraform+" ").Replace(script)
}
