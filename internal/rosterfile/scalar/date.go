package scalar

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Excel saves a date as its cell shows it, with the month's name in its user's own language.
const dateAdvice = "write the month's name in English, as in 31-Mar-2030, or write 2030-03-31. " +
	"In a spreadsheet, give the column the format yyyy-mm-dd, or d-mmm-yyyy if it shows months in English"

// placeholders are what databases and exports write for no date. In America, the start of 1970 falls on the day before.
var placeholders = []string{"0001-01-01", "1753-01-01", "1899-12-30", "1899-12-31", "1900-01-01", "1969-12-31", "1970-01-01"}

var errPlaceholder = errors.New("that is not a date, but what an export writes when there is none. If there is none, leave the cell blank, and otherwise write the real date")

var (
	timeOfDay = regexp.MustCompile(`[ t]+\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt)?([-+]\d\d(:?\d\d)?)?$`)
	dayZero   = regexp.MustCompile(`^0[0 ]*$|^0?(1 0?0|0 0?1|0 jan) (19)?00$`) // as MySQL and Excel write it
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
// A time of day and its zone are dropped, so the day stays as written.
func Date(text string) (string, error) {
	text = timeOfDay.ReplaceAllString(strings.ToLower(spaces.Replace(text)), "")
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
	const firstYear = 1900 // where Excel's dates start; an earlier one is a typo
	if dayZero.MatchString(text) || text == "null" {
		return nil, errPlaceholder
	}
	var readings []time.Time
	for _, layout := range dateLayouts {
		date, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		if err := checkYear(date, strings.HasSuffix(layout, " 06")); err != nil {
			return nil, err
		}
		if date.Year() >= firstYear {
			readings = append(readings, date)
		}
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

func checkYear(date time.Time, hasTwoDigits bool) error {
	const thaiYearsAhead = 543
	switch day, year := date.Format(time.DateOnly), date.Year(); {
	case slices.Contains(placeholders, day), hasTwoDigits && day == "2000-01-01": // 1-Jan-00 is 1900 too
		return errPlaceholder
	case hasTwoDigits && year < 2000:
		return fmt.Errorf("that could be in %d or in %d, so write the year with four digits", year, year+100)
	case year >= 2400 && year <= 2700:
		return fmt.Errorf("%d looks like the Thai year for %d, so write the Western year. For a day that never comes, write 9999-12-31", year, year-thaiYearsAhead)
	}
	return nil
}

func inWords(date time.Time) string { return date.Format("2 January 2006") }
