package rosterfile

import (
	"slices"
	"strings"

	"terraform-provider-ard/internal/rosterfile/scalar"
)

// readExtra takes the columns of the user's own from a person's keys or a row's cells. One that is not there is blank.
func (c *checker) readExtra(pairs []Pair, at place) map[string]string {
	if !c.columns.given.HasExtra() {
		return nil
	}
	extra := map[string]string{}
	for _, heading := range c.columns.given.extraHeadings() {
		name := plain(heading)
		matching := slices.DeleteFunc(slices.Clone(pairs), func(pair Pair) bool { return name == "" || plain(pair.Key) != name })
		extra[heading] = ""
		if len(matching) == 0 {
			continue
		}
		c.extraFound[heading] = true
		switch value := matching[0].Value; {
		case len(matching) > 1:
			c.problems.add(at, "gives %s a second time", clip(heading))
		case value.Kind == List || value.Kind == Map:
			c.problems.add(at, "has a list or a map for %s; write one value", clip(heading))
		default:
			text, err := c.extraText(heading, value)
			if err != nil {
				c.problems.add(at, "has %q for %s; %s", clip(value.Text), clip(heading), err)
			}
			extra[heading] = text
		}
	}
	return extra
}

func (c *checker) extraText(heading string, value *Value) (string, error) {
	text := strings.TrimSpace(value.Text)
	switch {
	case value.isFailedFormula:
		return "", errFailedFormula
	case text != "" && slices.Contains(c.columns.given.DateColumns, heading):
		return scalar.Date(text)
	}
	return text, nil
}

// reportMissingExtra keeps a lost column from reading as blank for everyone, which could let every leaver back in.
func (c *checker) reportMissingExtra() {
	for _, heading := range c.columns.given.extraHeadings() {
		option := "extra_columns"
		if slices.Contains(c.columns.given.DateColumns, heading) {
			option = "date_columns"
		}
		if !c.extraFound[heading] {
			c.problems.add(wholeFile{}, "has no column %q, which %s names; put that column back, or give the option its new heading", heading, option)
		}
	}
}

// wholeFile is the place of a problem that no one row or line has.
type wholeFile struct{}

func (wholeFile) String() string { return "the file" }
