package scalar

import (
	"strings"
	"testing"
	"time"
)

func TestDatesWithOneMeaning(t *testing.T) {
	for expected, texts := range map[string][]string{
		"2030-03-31": {
			"2030-03-31", "2030/3/31", "2030.03.31", "2030. 03. 31.", "20300331", "2030年3月31日", "2030-Mar-31",
			"2030-03-31 00:00", "2030-03-31T00:00:00Z", "2030-03-31 00:00:00.000", "2030-03-31T00:00:00+02:00", "3/31/2030 0:00", "3/31/2030 12:00:00\u202fAM",
			"31-Mar-30", "31-MAR-2030", "31 March 2030", "March 31, 2030", "Mar. 31st, 2030", "31st of March 2030", "Sunday, March 31, 2030", "Sun 31 Mar 30",
			"3/31/2030", "31.03.2030", "31/03/2030", "03-31-2030", "3/31/30",
		},
		"2030-03-04": {"2030-03-04", "4-Mar-30", "March 4, 2030"},
		"2030-08-01": {"1st August 2030"},
		"2030-09-02": {"2 Sept 2030", "September 2, 2030"},
		"2030-03-03": {"3/3/2030"},
		"2032-02-29": {"2/29/2032"},
		"9999-12-31": {"9999-12-31", "12/31/9999", "31-Dec-9999"},
	} {
		for _, text := range texts {
			if got, err := Date(text); got != expected || err != nil {
				t.Errorf("%q: got %q, %v, want %s", text, got, err, expected)
			}
		}
	}
}

func TestDatesThatAreRefused(t *testing.T) {
	for problem, texts := range map[string][]string{
		"could be 4 March 2030 or 3 April 2030, so write the month's name": {"3/4/2030", "04.03.2030", "3/4/30", "3/4/2030 0:00"},
		"could be 31 March 2030 or 30 March 2031":                          {"31/03/30"},
		"could be in 1999 or in 2099":                                      {"31-Dec-99", "12/31/99"},
		"without a time of day":                                            {"2030-03-31 17:00", "2030-03-31T23:59:59Z", "3/31/2030 12:00 PM", "3/31/2030 12:00", "2030-03-31 10:00"},
		"31 March 2030 is a Sunday":                                        {"Monday, March 31, 2030"},
		"not a date": {
			"2030-02-30", "2030-31-03", "13/13/2030", "2/29/2030", "35-03-31", "0299-03-31", "0001-01-01", "1/0/1900",
			"47573", "Mar-30", "31-Mar", "March 2030", "2030", "31. Mrz 30", "never", "-", "0", "2030-03-31 or later",
		},
	} {
		for _, text := range texts {
			if got, err := Date(text); err == nil || !strings.Contains(err.Error(), problem) {
				t.Errorf("%q: got %q, %v, want %q", text, got, err, problem)
			}
		}
	}
}

func TestNoDateIsEverMisread(t *testing.T) {
	isAlwaysRead := map[string]bool{
		"2006-01-02": true, "2-Jan-06": true, "2-Jan-2006": true, "Monday, January 2, 2006": true,
		"1/2/2006": false, "02.01.2006": false, "1/2/06": false, "02/01/06": false, "06/01/02": false,
	}
	for date := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC); date.Year() < 2034; date = date.AddDate(0, 0, 1) {
		for layout, mustBeRead := range isAlwaysRead {
			if got, err := Date(date.Format(layout)); got != date.Format(time.DateOnly) && (err == nil || mustBeRead) {
				t.Fatalf("%q: got %q, %v", date.Format(layout), got, err)
			}
		}
	}
}
