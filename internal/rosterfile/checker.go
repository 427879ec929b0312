package rosterfile

import "strings"

// checker turns Values into people, and notes every problem on the way.
type checker struct {
	unit             string // what a place is called
	columns          columns
	commaIsThousands bool
	byEntry          bool // people share a line, so its number does not find one
	isFromTerraform  bool // the people were built in memory, so they may have the extra that Decode gave them

	people        []Person
	firstAt       map[string]place // by email key
	extraFound    map[string]bool  // by heading, as the option spells it
	unknownEmails bool
	unknown       unknownColumns
	commas        commaUse
	problems      problems
}

func newChecker(unit string, columns columns) *checker {
	return &checker{unit: unit, columns: columns, firstAt: map[string]place{}, extraFound: map[string]bool{}}
}

// recordKeys are what an ard_user, or a user of a data source, has beyond what a roster holds.
var recordKeys = map[string]bool{"id": true, "account_id": true, "created": true, "modified": true, "resend_verification_trigger": true}

// newCheckerForTerraform names people by their email too, because a list may be one that the user never saw.
func newCheckerForTerraform() *checker {
	c := newChecker("entry", columns{ignored: recordKeys})
	c.isFromTerraform, c.byEntry = true, true
	return c
}

func (c *checker) at(number int) place { return place{unit: c.unit, number: number} }

func (c *checker) result() ([]Person, error) {
	c.commas.report(&c.problems)
	if err := c.problems.err(); err != nil {
		return nil, err
	}
	if len(c.people) == 0 && !c.unknownEmails {
		return nil, errNobody
	}
	return c.people, nil
}

// roster takes a list of people, or a map of them by email or by handle.
func (c *checker) roster(root *Value) error {
	if len(root.Items)+len(root.Pairs) > MaxPeople {
		return errTooManyPeople
	}
	switch root.Kind {
	case List:
		for i, item := range root.Items {
			c.person(item, item.Pairs, c.itemPlace(i, item), nil)
		}
	case Map:
		for _, pair := range root.Pairs {
			c.keyedPerson(pair)
		}
	case Unknown:
		c.unknownEmails = true
	case Text, Bare:
		c.problems.add(place{unit: "the value", key: root.Text}, "is neither a list of people nor a map of them by email")
	case Null:
	}
	return nil
}

func peopleShareALine(root *Value) bool {
	lines := map[int]bool{}
	for _, item := range root.Items {
		lines[item.Place] = true
	}
	for _, pair := range root.Pairs {
		lines[pair.Place] = true
	}
	return len(lines) < len(root.Items)+len(root.Pairs)
}

func (c *checker) itemPlace(index int, item *Value) place {
	if !c.byEntry {
		return c.at(item.Place)
	}
	at := place{unit: "entry", number: index + 1}
	for _, pair := range item.Pairs {
		if key, _ := c.columns.field(pair.Key); key == emailKey {
			at.email = strings.TrimSpace(pair.Value.Text)
		}
	}
	return at
}

func (c *checker) keyedPerson(pair Pair) {
	at := place{unit: c.unit, number: pair.Place, key: pair.Key}
	if c.byEntry {
		at = place{unit: "entry", key: pair.Key}
	}
	c.person(pair.Value, pair.Value.Pairs, at, &pair)
}
