package provider_test

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var repositoryFiles = os.DirFS("../..")

// filesEndingIn reads the repository's files, by their paths. It skips the templates, whose links are checked in docs.
func filesEndingIn(t *testing.T, ending string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(repositoryFiles, ".", func(name string, entry fs.DirEntry, err error) error {
		if name == "templates" || name == ".git" {
			return fs.SkipDir
		}
		if err != nil || entry.IsDir() || !strings.HasSuffix(name, ending) {
			return err
		}
		content, err := fs.ReadFile(repositoryFiles, name)
		files[name] = string(content)
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("found %d files that end in %s: %v", len(files), ending, err)
	}
	return files
}

var (
	markdownLink = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading      = regexp.MustCompile(`(?m)^#+ (.*)$|<a id="(.*?)">`)
	notInAnchor  = regexp.MustCompile(`[^\pL\pN _-]`)
	codeFence    = regexp.MustCompile("(?s)```.*?```")
	examplePath  = regexp.MustCompile("`(examples/[\\w./-]+)`")
)

// anchorsOf gives the anchors that GitHub and the registries make of a page's headings.
func anchorsOf(page string) (anchors []string) {
	for _, match := range heading.FindAllStringSubmatch(codeFence.ReplaceAllString(page, ""), -1) {
		words := notInAnchor.ReplaceAllString(strings.ToLower(match[1]+match[2]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

// The pages in docs hold the descriptions of the schemas, so this covers their links too.
func TestEveryLinkLeadsSomewhere(t *testing.T) {
	pages := filesEndingIn(t, ".md")
	for name, page := range pages {
		for _, match := range markdownLink.FindAllStringSubmatch(page, -1) {
			link := match[1]
			if strings.HasPrefix(link, "https://") {
				continue
			}
			file, anchor, _ := strings.Cut(link, "#")
			target := name
			if file != "" {
				target = path.Join(path.Dir(name), file)
			}
			if _, err := fs.Stat(repositoryFiles, target); err != nil || anchor != "" && !slices.Contains(anchorsOf(pages[target]), anchor) {
				t.Errorf("%s links to %s, which does not exist", name, link)
			}
		}
		for _, match := range examplePath.FindAllStringSubmatch(page, -1) {
			if _, err := fs.Stat(repositoryFiles, path.Clean(match[1])); err != nil {
				t.Errorf("%s names %s, which does not exist", name, match[1])
			}
		}
	}
}

func TestEveryGuideThatAMessageNamesExists(t *testing.T) {
	var titles []string
	for name, page := range filesEndingIn(t, ".md") {
		if title := regexp.MustCompile(`page_title: "(.*)"`).FindStringSubmatch(page); strings.HasPrefix(name, "docs/guides/") {
			titles = append(titles, title[1])
		}
	}
	namedGuide, found := regexp.MustCompile(`the guide \\?"([\pL ,]+)\\?"`), 0
	for name, code := range filesEndingIn(t, ".go") {
		for _, match := range namedGuide.FindAllStringSubmatch(code, -1) {
			found++
			if !slices.Contains(titles, match[1]) {
				t.Errorf("%s names a guide %q, which does not exist", name, match[1])
			}
		}
	}
	if found == 0 {
		t.Error("no message names a guide")
	}
}

func TestTheSidebarFollowsTheTablesOfTheManual(t *testing.T) {
	pages := filesEndingIn(t, ".md")
	for name, page := range pages {
		guide, isGuide := strings.CutPrefix(name, "docs/guides/")
		if !isGuide {
			continue
		}
		subcategory := regexp.MustCompile(`subcategory: "(.*)"`).FindStringSubmatch(page)[1]
		if (subcategory == "") != (guide == "getting-started.md") {
			t.Errorf("%s has the subcategory %q, but Getting started must come first as the only guide without one", guide, subcategory)
		}
		subcategory = cmp.Or(subcategory, "Start")
		row := regexp.MustCompile(`(?m)^\| ` + subcategory + ` \|.*guides/` + guide + `\)`)
		for _, table := range []string{"README.md", "docs/index.md"} {
			if !row.MatchString(pages[table]) {
				t.Errorf("%s does not list %s under %q", table, guide, subcategory)
			}
		}
	}
}
