package rosterfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/suggest"
)

const reshapeAdvice = `work out active from it in a for expression, as the guide "A team from a file" shows`

// The headings are matched in their plain form.
var (
	leftHeading   = regexp.MustCompile(`(in|de|not_?|non_?)(activ|enabled)|disabled|suspen|terminat|(^|_|b)locked|deleted|archived|leaver|leaving|departed|offboard|(^|_)left($|_)`)
	stayHeading   = regexp.MustCompile(`(^|[^a-z])(active|enabled)`)
	endHeading    = regexp.MustCompile(`end_date|exit_date|last_day|expir|until`)
	statusHeading = regexp.MustCompile(`status|active|enabled|employed|access`)
	limitHeading  = regexp.MustCompile(`limit|budget|quota|allowance|spend|credit|amount|usd|\$|km|(^|_)(fees?|cap|max|maximum)($|_)`)
	statusCell    = regexp.MustCompile(`^(?i:(in)?active|enabled|disabled|suspended|terminated)$`)
)

// meansLeft reports that yes under a heading takes access away. "Active/Inactive" has it both ways.
func meansLeft(heading string) bool {
	return leftHeading.MatchString(heading) && !stayHeading.MatchString(leftHeading.ReplaceAllString(heading, "-"))
}

// reportUnknownColumns gives one list to paste. What may matter is left out of it, and gets a problem of its own.
func (t *table) reportUnknownColumns(unknown []int) {
	var others []string
	for _, column := range unknown {
		heading := t.cells[column]
		advice := t.columnAdvice(column)
		if heading == "" && (advice != "" || !t.isIndex(column)) {
			continue // a row reports any value in it
		}
		if advice != "" {
			t.problems.add(t.at(t.number), "is the header, and its column %s is unknown; %s", clip(heading), advice)
		} else if !slices.Contains(others, heading) {
			others = append(others, heading)
		}
	}
	if len(others) == 0 {
		return
	}
	unheaded := ""
	if slices.Contains(others, "") {
		unheaded = `"" is a column without a heading. `
	}
	// Terraform does not wrap a line that is indented.
	t.problems.add(t.at(t.number), "is the header, and has columns that match no field. This option passes over them:\n  ignored_columns = %s\n"+
		"%sCheck first that none holds a limit or says who has left; such a column belongs in renamed_columns",
		hclList(slices.Concat(t.columns.given.IgnoredColumns, others)), unheaded)
}

// isIndex tells the first column that pandas writes from a stray value, or from limits that have lost their heading.
func (t *table) isIndex(column int) bool {
	return column == 0 && len(t.body) > 0 && !slices.ContainsFunc(t.body, func(r row) bool { return r.cell(column) == "" })
}

// columnAdvice is empty for a column that seems to be of no concern to ARD.
func (t *table) columnAdvice(column int) string {
	const ifNot = ". Only if it is something else, add it to ignored_columns"
	heading := plain(t.cells[column])
	nearest, isNear := suggest.Nearest(heading, columnNames)
	_, isNearALimit := ard.AllLimits.Named(nearest)
	hasStatuses := t.anyCell(column, statusCell)
	switch {
	case meansLeft(heading) || endHeading.MatchString(heading):
		return "it may say who has left, so " + reshapeAdvice + ifNot
	case isNear && !hasStatuses && !slices.Contains(t.fields, nearest):
		return "did you mean " + nearest + "? Correct it, or name it in renamed_columns" + ifNot
	case statusHeading.MatchString(heading) || hasStatuses:
		return fmt.Sprintf(`it may hold a status, so add %q = "active" to renamed_columns`, clip(t.cells[column])) + ifNot
	case isNearALimit || limitHeading.MatchString(heading) || t.anyCell(column, dollarBefore):
		return "it may hold a limit, so name it in renamed_columns as one of " + strings.Join(ard.AllLimits.Names(), ", ") + ifNot
	}
	return ""
}

func (t *table) anyCell(column int, form *regexp.Regexp) bool {
	return slices.ContainsFunc(t.body, func(r row) bool { return form.MatchString(r.cell(column)) })
}

var hclTemplates = strings.NewReplacer("${", "$${", "%{", "%%{")

func hclList(texts []string) string {
	const longest = 8000
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = hclTemplates.Replace(strconv.Quote(text))
	}
	return "[" + clipTo(strings.Join(quoted, ", "), longest) + "]"
}
