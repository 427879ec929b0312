package rosterfile

import (
	"slices"
	"strings"
)

// readExtra takes the columns of the user's own from a person's keys or a row's cells. One that is not there is blank.
func (c *checker) readExtra(pairs []Pair, at place) map[string]string {
	if c.columns.given.ExtraColumns == nil {
		return nil
	}
	extra := map[string]string{}
	for _, heading := range c.columns.given.ExtraColumns {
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
		case value.isErrorValue():
			c.problems.add(at, "has %q for %s; %s", clip(value.Text), clip(heading), errErrorValue)
		default:
			extra[heading] = strings.TrimSpace(value.Text)
		}
	}
	return extra
}

// reportMissingExtra keeps a lost column from reading as blank for everyone, which could let every leaver back in.
func (c *checker) reportMissingExtra() {
	for _, heading := range c.columns.given.ExtraColumns {
		if !c.extraFound[heading] {
			c.problems.add(wholeFile{}, "has no column %q, which extra_columns names; put that column back, or give the option its new heading", heading)
		}
	}
}

// wholeFile is the place of a problem that no one row or line has.
type wholeFile struct{}

func (wholeFile) String() string { return "the file" }
