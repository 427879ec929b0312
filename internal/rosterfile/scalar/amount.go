// Package scalar reads one value of a team file, such as an amount, a country, a flag or a date, as people and spreadsheets write it.
// An error says what to write instead, and its caller says where.
package scalar

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"terraform-provider-ard/internal/ard"
)

// AmountForm is what is known of how an amount is written.
type AmountForm struct {
	IsBare           bool // a number in YAML, JSON or HCL, whose point is always the decimal one
	CommaIsThousands bool // where commas separate the cells, they are not the decimal mark of the sheet
	IsMoney          bool
}

// ErrAmbiguous refuses an amount such as 12.000.
var ErrAmbiguous = errors.New("that could be thousands or decimals, so write it without a thousands mark and with at most two decimals")

var (
	errNoAmount  = errors.New("write a plain number such as 0, 1500 or 1500.50")
	errNoDollars = errors.New("write dollars as a plain number such as 0, 1500 or 1500.50")
	errNegative  = errors.New("a limit is 0 or more")
)

// DollarSign is a regular expression for the ways to write one.
const DollarSign = `(?i:US ?\$|\$ ?US|USD|\$)`

var (
	bareNumber = regexp.MustCompile(`^[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?$`)
	bareRadix  = regexp.MustCompile(`^0(x[[:xdigit:]]+|o[0-7]+)$`) // YAML has these too

	spaces       = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'", "−", "-")
	dollarBefore = regexp.MustCompile(`^(-?)` + DollarSign + ` *(.*)$`)
	dollarAfter  = regexp.MustCompile(`^(.*?) *` + DollarSign + `$`)
	// A spreadsheet's accounting format shows zero as a dash. Without the dollar sign, a dash may as well mean none.
	accountingZero = regexp.MustCompile(`^(` + DollarSign + ` *[-–—]|[-–—] *` + DollarSign + `)$`)
	saysUnlimited  = regexp.MustCompile(`^(?i:unlimited|no limit)$`)

	ambiguous = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	ungrouped = regexp.MustCompile(`^(\d+([.,]\d+)?|\.\d+)([eE][-+]?\d+)?$`)
	manyAfter = regexp.MustCompile(`,\d{3,}$`)
	// Commas may also group in twos, as in India.
	groupedByCommas = regexp.MustCompile(`^[1-9]\d{0,2}((,\d{3})+|(,\d{2})+,\d{3})(\.\d+)?$`)
	// grouped has the forms with a thousands mark.
	grouped = []struct {
		form *regexp.Regexp
		mark string
	}{
		{groupedByCommas, ","},
		{regexp.MustCompile(`^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`), "."},
		{regexp.MustCompile(`^[1-9]\d{0,2}( \d{3})+([.,]\d+)?$`), " "},
		{regexp.MustCompile(`^[1-9]\d{0,2}('\d{3})+([.,]\d+)?$`), "'"},
	}
)

// Parse takes an amount only if it has one sensible reading. It gives no limit only for -1, or for words that say so.
func (f AmountForm) Parse(text string) (ard.Limit, error) {
	text = spaces.Replace(text)
	if saysUnlimited.MatchString(text) {
		return ard.Limit{}, nil
	}
	if f.IsMoney && accountingZero.MatchString(text) {
		return ard.LimitOf(0), nil
	}
	if f.IsBare && bareRadix.MatchString(text) {
		whole, err := strconv.ParseInt(text, 0, 64)
		if err != nil {
			return ard.Limit{}, errNoAmount
		}
		return ard.LimitOf(float64(whole)), nil
	}
	if !f.IsBare || !bareNumber.MatchString(text) {
		var err error
		if text, err = f.plainNumber(text); err != nil {
			return ard.Limit{}, err
		}
	}

	amount, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil:
		return ard.Limit{}, errNoAmount
	case amount < 0 && amount != ard.Unlimited:
		return ard.Limit{}, errNegative
	case amount == 0:
		return ard.LimitOf(0), nil // not -0
	}
	return ard.LimitOf(amount), nil
}

// plainNumber rewrites an amount as a person or a spreadsheet formatted it.
func (f AmountForm) plainNumber(text string) (string, error) {
	if f.IsMoney {
		if parts := dollarBefore.FindStringSubmatch(text); parts != nil {
			text, f.CommaIsThousands = parts[1]+parts[2], true // $12,000 is the American way throughout
		} else if parts := dollarAfter.FindStringSubmatch(text); parts != nil {
			text = parts[1]
		}
	}
	sign := ""
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		sign, text = "-", rest
	}

	isThousands := f.CommaIsThousands && strings.Contains(text, ",")
	if ambiguous.MatchString(text) && !isThousands {
		return "", ErrAmbiguous
	}
	for _, g := range grouped {
		if g.form.MatchString(text) {
			return sign + strings.Replace(strings.ReplaceAll(text, g.mark, ""), ",", ".", 1), nil
		}
	}
	switch {
	case !ungrouped.MatchString(text) && f.IsMoney:
		return "", errNoDollars
	case !ungrouped.MatchString(text):
		return "", errNoAmount
	case isThousands && manyAfter.MatchString(text):
		return "", ErrAmbiguous // a thousands mark in the wrong place, such as 12,0000
	}
	return sign + strings.Replace(text, ",", ".", 1), nil
}

// FormatAmount writes a limit so that Parse reads it in any form.
func FormatAmount(limit ard.Limit) string {
	if !limit.Set {
		return ""
	}
	text := limit.String()
	if ambiguous.MatchString(text) {
		return text + "0" // 12.125 could be thousands, but 12.1250 cannot
	}
	return text
}

// StartsWithDollar reports an amount that is written the American way, such as $12,000.
func StartsWithDollar(text string) bool { return dollarBefore.MatchString(text) }

// CommaUse is what one amount shows of the comma's meaning in its file.
type CommaUse int

// The uses.
const (
	NoEvidence    CommaUse = iota
	DoubtfulComma          // as in 12,345
	DecimalComma           // as in 750,50 and 1.200.000
)

// CommaUseOf takes an amount that Parse accepts.
func CommaUseOf(text string) CommaUse {
	digits := strings.Trim(spaces.Replace(text), "-$USDusd ")
	hasComma := strings.Contains(digits, ",")
	switch {
	case hasComma && ambiguous.MatchString(digits):
		return DoubtfulComma
	case hasComma && !groupedByCommas.MatchString(digits) || strings.Count(digits, ".") > 1:
		return DecimalComma
	}
	return NoEvidence
}
