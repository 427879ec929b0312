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
			"2030-03-31 23:59:59", "2030-03-31T23:59:59.999Z", "2030-03-31T23:30:00-08:00", "2030-03-31 01:00:00+02", "3/31/2030 5:00 PM", "March 31, 2030, 17:00 UTC",
			"31-Mar-30", "31-MAR-2030", "31 March 2030", "March 31, 2030", "Mar. 31st, 2030", "31st of March 2030", "Sunday, March 31, 2030", "Sun 31 Mar 30",
			"3/31/2030", "31.03.2030", "31/03/2030", "03-31-2030", "3/31/30",
		},
		"2030-03-04": {"2030-03-04", "4-Mar-30", "March 4, 2030"},
		"2030-08-01": {"1st August 2030"},
		"2030-09-02": {"2 Sept 2030", "September 2, 2030"},
		"2030-03-03": {"3/3/2030"},
		"2032-02-29": {"2/29/2032"},
		"1965-03-31": {"1965-03-31", "3/31/1965"},
		"1900-01-02": {"1900-01-02"},
		"1970-01-02": {"2 Jan 1970"},
		"2000-01-01": {"2000-01-01", "1-Jan-2000"},
		"2399-12-31": {"2399-12-31"},
		"2701-01-01": {"2701-01-01"},
		"2999-12-31": {"2999-12-31", "31/12/2999"},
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
		"31 March 2030 is a Sunday":                                        {"Monday, March 31, 2030"},
		"2567 looks like the Thai year for 2024":                           {"30/6/2567", "3/4/2567", "2567-06-30", "30-Jun-2567"},
		"looks like the Thai year":                                         {"2400-01-01", "2700-12-31"},
		"yyyy-mm-dd":                                                       {"31-Mrz-2030", "31-mars-2030", "3/4/2030"},
		"leave the cell blank": {
			"1900-01-01 00:00:00.000", "19000101", "1/1/1900 12:00:00 AM", "1-Jan-1900", "1-Jan-00", "01/01/00", "Monday, January 1, 1900",
			"01/01/1970", "1970-01-01T00:00:00Z", "1970-01-01T01:00:00+01:00", "1/1/70", "1970年1月1日",
			"12/31/1969", "31.12.1969", "12/31/69", "1969-12-31 19:00:00", "12/31/1969 4:00 PM",
			"0000-00-00", "0000-00-00 00:00:00", "00/00/0000", "0", "1/0/1900", "00.01.1900", "0-Jan-00", "0001-01-01T00:00:00", "1753-01-01", "12/30/1899",
		},
		"not a date, so write": {
			"2030-02-30", "2030-31-03", "13/13/2030", "2/29/2030", "35-03-31", "0299-03-31",
			"47573", "Mar-30", "31-Mar", "March 2030", "2030", "31. Mrz 30", "never", "-", "2030-03-31 or later", "2030-03-31 17:00 or later", "17:00",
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
