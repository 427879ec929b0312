package provider_test

import (
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

// codeBlock is a fenced block of a page.
type codeBlock struct {
	language, content string
	file              string // the last one that the text before the block names
}

var (
	fencedBlock = regexp.MustCompile("(?s)(.*?)```(\\w+)\n(.*?)```")
	fileName    = regexp.MustCompile("(?s).*`(\\w+\\.(?:tf|csv))`")
)

func codeBlocks(w *World, page string) (blocks []codeBlock) {
	w.T.Helper()
	content, err := os.ReadFile("../../" + page)
	w.Must(err)
	for _, match := range fencedBlock.FindAllStringSubmatch(string(content), -1) {
		block := codeBlock{language: match[2], content: match[3]}
		if name := fileName.FindStringSubmatch(match[1]); name != nil {
			block.file = name[1]
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// wantShown wants each part of the output that a page shows. Three dots stand between the parts.
func wantShown(t *testing.T, printed Output, shown string) {
	t.Helper()
	for part := range strings.SplitSeq(shown, "\n...\n") {
		printed.Has(Unwrapped(t, part).Text)
	}
}

func TestGettingStartedShowsWhatHappens(t *testing.T) {
	w := NewWorld(t)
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
	w.WantWrites()
	w.WantAccess(Ben, false, 1)
	Want(t, "Cy's limits", w.Record(Cy).Limits, map[string]float64{Annual: 750, Tasking: 0})
	w.WantMembers(Ada, Cy)
}

func TestTheReadmeShowsWhatHappens(t *testing.T) {
	w := NewWorld(t)
	blocks := codeBlocks(w, "README.md")
	for _, block := range blocks[:2] {
		w.Must(w.Work.Write(block.file, block.content))
	}
	w.Run("apply")
	w.WantAccess(Ben, true, 1)
	removeBensRow(w)
	wantShown(t, w.Run("plan"), blocks[2].content)
}
