package rosterfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/rosterfile/scalar"
	"terraform-provider-ard/internal/suggest"
)

const workOutActive = `name it in extra_columns, or in date_columns if it holds dates, and work out active from it, as the guide "A team from a file" shows`

// limitHeading is matched against the plain form of a heading.
var limitHeading = regexp.MustCompile(`limit|budget|quota|allowance|spend|credit|amount|usd|\$|km|(^|_)(fees?|cap|max|maximum)($|_)`)

// reportUnknownColumns gives one list to paste. What may hold a limit or say who has left is never in it.
func (t *table) reportUnknownColumns(unknown []int) {
	var nameParts, statuses, others []string
	for _, index := range unknown {
		heading, column := t.cells[index], t.unknownColumn(index)
		if heading == "" {
			if index == 0 && column.isIndex() {
				others = append(others, heading)
			}
			continue // otherwise a row reports any value in it
		}
		advice, mayBeStatus := t.columnAdvice(heading, column)
		switch {
		case isNamePart(heading) && !t.hasWholeName():
			nameParts = append(nameParts, heading)
		case advice != "":
			t.problems.add(t.at(t.number), "is the header, and its column %s is unknown; %s. Only if it is something else, add it to ignored_columns", clip(heading), advice)
		case mayBeStatus:
			statuses = append(statuses, heading)
		case !slices.Contains(others, heading):
			others = append(others, heading)
		}
	}
	t.reportNameParts(nameParts)
	t.reportStatusColumns(statuses)
	t.reportOtherColumns(others)
}

func (t *table) reportStatusColumns(headings []string) {
	if len(headings) == 0 {
		return
	}
	// Commas and no brackets, so that nobody takes this for a list to paste.
	t.problems.add(t.at(t.number), "is the header, and has unknown columns that may say who has left: %s. If a column does, %s. "+
		"Skip a column with ignored_columns only if it has nothing to do with access", clipTo(strings.Join(headings, ", "), longestList), workOutActive)
}

func (t *table) reportOtherColumns(headings []string) {
	if len(headings) == 0 {
		return
	}
	unheaded := ""
	if slices.Contains(headings, "") {
		unheaded = `"" is a column without a heading. `
	}
	// Terraform does not wrap a line that is indented.
	t.problems.add(t.at(t.number), "is the header, and has columns that match no field. This option skips them:\n  ignored_columns = %s\n"+
		"%sCheck first that none of them holds a limit or says who has left. To use a column in your configuration, name it in extra_columns instead",
		hclList(slices.Concat(t.columns.given.IgnoredColumns, headings)), unheaded)
}

// isIndex tells the row numbers that pandas writes from a stray value, or from limits or flags that have lost their heading.
func (c unknownColumn) isIndex() bool {
	return len(c.values()) == c.rows && c.hasOnly(func(cell string) bool { return strings.Trim(cell, "0123456789") == "" })
}

// columnAdvice gives no advice for a column that may be a status, or that seems to be of no concern to ARD.
func (t *table) columnAdvice(heading string, column unknownColumn) (advice string, mayBeStatus bool) {
	active := ard.FieldActive.Name()
	nearest, isNear := suggest.Nearest(column.heading, columnNames)
	_, isNearALimit := ard.AllLimits.Named(nearest)
	didYouMean := "did you mean " + nearest + "? Correct it, or name it in renamed_columns"
	const blankIsAccess = ". A blank cell then means that the person has access, so write no for everyone who should have none"
	if nearest == active {
		didYouMean += blankIsAccess
	}
	isMissing := isNear && !slices.Contains(t.fields, nearest)
	switch {
	case isMissing && suggest.IsTypo(column.heading, nearest):
		return didYouMean, false
	case column.meansActive() && !slices.Contains(t.fields, active):
		return fmt.Sprintf(`it holds a status, so add %q = "active" to renamed_columns`, clip(heading)) + blankIsAccess, false
	case column.holdsAStatusOrADate() || nearest == active:
		return "", true
	case isMissing:
		return didYouMean, false
	case isNearALimit || limitHeading.MatchString(column.heading) || slices.ContainsFunc(column.cells, scalar.StartsWithDollar):
		return "it may hold a limit, so name it in renamed_columns as one of " + strings.Join(ard.AllLimits.Names(), ", "), false
	}
	return "", column.mayHoldAStatus()
}

const longestList = 8000

func hclList(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = suggest.Quote(text)
	}
	return "[" + clipTo(strings.Join(quoted, ", "), longestList) + "]"
}
