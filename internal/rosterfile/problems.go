package rosterfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const maxListed = 20

var errNobody = errors.New("the file or value lists nobody, which would deactivate a whole roster. Check that it is complete")

// problems keeps the first few, and counts the rest.
type problems struct {
	listed []string
	count  int
}

// add takes a place such as "row 3" and the rest of the sentence.
func (p *problems) add(place fmt.Stringer, format string, args ...any) {
	p.count++
	if p.count > maxListed {
		return
	}
	subject := printable(place.String())
	line := strings.ToUpper(subject[:1]) + subject[1:] + " " + printable(fmt.Sprintf(format, args...))
	if !strings.HasSuffix(line, "?") {
		line += "."
	}
	p.listed = append(p.listed, line)
}

// addParagraph takes a problem of several lines, which is listed however many others there are.
func (p *problems) addParagraph(lines []string) {
	p.count++
	p.listed = append(p.listed, strings.Join(lines, "\n"))
}

// isFull reports that further problems are only counted, so that wording them would be wasted.
func (p *problems) isFull() bool { return p.count >= maxListed }

func (p *problems) err() error {
	if p.count == 0 {
		return nil
	}
	heading := "the roster has a problem:"
	if p.count > 1 {
		heading = fmt.Sprintf("the roster has %d problems:", p.count)
	}
	text := heading + "\n\n" + strings.Join(p.listed, "\n")
	if more := p.count - len(p.listed); more > 0 {
		text += fmt.Sprintf("\n... and %d more problems", more)
	}
	return errors.New(text)
}

// place is where a problem is: a numbered row, line or entry, or else the entry with a key.
type place struct {
	unit   string
	number int
	key    string
	email  string // helps to find a numbered entry
}

func (p place) String() string {
	if p.number == 0 {
		return fmt.Sprintf("%s %q", p.unit, clip(p.key))
	}
	if p.email != "" {
		return fmt.Sprintf("%s %d (%s)", p.unit, p.number, clip(p.email))
	}
	return fmt.Sprint(p.unit, " ", p.number)
}

// printable escapes what would break a line, steer a terminal or be invisible, as %q does.
func printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if strconv.IsPrint(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return out.String()
}

// clip keeps a runaway value from filling the error.
func clip(text string) string { return clipTo(text, 80) }

func clipTo(text string, longest int) string {
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "..."
}
