package acctest

import (
	"strings"
	"testing"
)

// PlanAgain ends the error for someone who has changed in ARD between a saved plan and its apply.
const PlanAgain = "after the plan was made, so nothing was changed for them. Plan again"

// Output is what Terraform printed, with its line wrapping undone.
type Output struct {
	t    *testing.T
	Text string
}

// OutputOf is a text to make assertions on.
func OutputOf(t *testing.T, text string) Output { return Output{t, text} }

func Unwrapped(t *testing.T, text string) Output {
	return Output{t, strings.Join(strings.Fields(text), " ")}
}

func (o Output) Has(phrases ...string) Output {
	o.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(o.Text, phrase) {
			o.t.Errorf("the output lacks %q:\n%s", phrase, o.Text)
		}
	}
	return o
}

func (o Output) Lacks(phrases ...string) Output {
	o.t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(o.Text, phrase) {
			o.t.Errorf("the output holds %q:\n%.4000s", phrase, o.Text)
		}
	}
	return o
}
