package scalar

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Excel saves a date as its cell shows it, and reads a month's name the same way in any English region.
const dateAdvice = "write the month's name, as in 31-Mar-2030, and in Excel give the column the format d-mmm-yyyy"

var (
	midnight  = regexp.MustCompile(`[ t]+(0?0:00(:00(\.0+)?)?|12:00(:00)? ?am) ?(z|utc|[-+]\d\d:?\d\d)?$`)
	weekday   = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun)[a-z]* `)
	ordinal   = regexp.MustCompile(`(\d)(st|nd|rd|th)( of)?\b`)
	dateMarks = regexp.MustCompile(`[-./, 年月日년월일]+`)

	// dateLayouts are for a date whose parts are separated by single spaces.
	dateLayouts = []string{
		"2006 1 2", "20060102", "2006 Jan 2", "2006 January 2",
		"2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006", "1 2 2006", "2 1 2006",
		"2 Jan 06", "2 January 06", "Jan 2 06", "January 2 06", "1 2 06", "2 1 06",
	}
)

// Date gives a date in the form 2030-03-31. It takes one only if it has a single reading.
func Date(text string) (string, error) {
	text = midnight.ReplaceAllString(strings.ToLower(spaces.Replace(text)), "")
	if strings.Contains(text, ":") {
		return "", errors.New("write only the date, without a time of day")
	}
	text = strings.TrimSpace(dateMarks.ReplaceAllString(ordinal.ReplaceAllString(text, "$1"), " "))
	dayName := weekday.FindString(text)
	readings, err := readingsOf(strings.Replace(text[len(dayName):], "sept ", "sep ", 1))

	switch {
	case err != nil:
		return "", err
	case len(readings) > 1:
		return "", fmt.Errorf("that could be %s or %s, so %s", inWords(readings[0]), inWords(readings[1]), dateAdvice)
	case dayName != "" && !strings.EqualFold(dayName[:3], readings[0].Weekday().String()[:3]):
		return "", fmt.Errorf("%s is a %s, so correct the date or the day's name", inWords(readings[0]), readings[0].Weekday())
	}
	return readings[0].Format(time.DateOnly), nil
}

// readingsOf gives at least one date, or an error.
func readingsOf(text string) ([]time.Time, error) {
	const firstYear = 1900 // where Excel's dates start; an earlier one is a typo, or an export's way to say none
	var readings []time.Time
	for _, layout := range dateLayouts {
		date, err := time.Parse(layout, text)
		if err != nil || date.Year() < firstYear {
			continue
		}
		if strings.HasSuffix(layout, " 06") && date.Year() < 2000 {
			return nil, fmt.Errorf("that could be in %d or in %d, so write the year with four digits", date.Year(), date.Year()+100)
		}
		readings = append(readings, date)
	}
	if len(readings) == 0 {
		return nil, errors.New("that is not a date, so " + dateAdvice)
	}
	// 31/03/30 may also start with its year. That order is too rare to be taken on its own.
	if date, err := time.Parse("06 1 2", text); err == nil {
		readings = append(readings, date)
	}
	slices.SortFunc(readings, time.Time.Compare)
	return slices.CompactFunc(readings, time.Time.Equal), nil
}

func inWords(date time.Time) string { return date.Format("2 January 2006") }
