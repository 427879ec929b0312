package rosterfile

// checker turns Values into people, and notes every problem on the way.
type checker struct {
	unit             string // what a place is called
	columns          columns
	commaIsThousands bool

	people        []Person
	firstAt       map[string]place // by email key
	unknownEmails bool
	commas        commaUse
	problems      problems
}

func newChecker(unit string, columns columns) *checker {
	return &checker{unit: unit, columns: columns, firstAt: map[string]place{}}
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

// roster takes a list of people, or a map of them by email.
func (c *checker) roster(root *Value) {
	switch root.Kind {
	case List:
		for _, item := range root.Items {
			c.person(item, nil)
		}
	case Map:
		for _, pair := range root.Pairs {
			c.person(pair.Value, &pair)
		}
	case Unknown:
		c.unknownEmails = true
	case Text, Bare:
		c.problems.add(place{unit: "the value", key: root.Text}, "is neither a list of people nor a map of them by email")
	case Null:
	}
}
