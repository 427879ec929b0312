package ard

import (
	"fmt"
	"net/mail"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"
)

// EmailKey is the form in which emails are compared: lower case, and NFC as Terraform keeps all text.
func EmailKey(email string) string { return norm.NFC.String(strings.ToLower(email)) }

// SameEmail reports whether two spellings are one address.
func SameEmail(a, b string) bool { return EmailKey(a) == EmailKey(b) }

// CheckEmail says what is wrong with an email address, if anything. It is stricter than the standard
// about what copying and pasting leaves behind, as that would replace a person with a twin.
func CheckEmail(text string) error {
	if stray, found := strayCharacter(text); found {
		return fmt.Errorf("%+q holds the character %U (%s), which makes it another address; remove that, or type the address anew",
			text, stray, strings.ToLower(runenames.Name(stray)))
	}
	address, err := mail.ParseAddress(text)
	if err != nil || address.Address != text {
		return fmt.Errorf("%q is not an email address; write it like ada@example.org, with no name or spaces around it", text)
	}
	return nil
}

// domainLabel is in any script, and has hyphens and underscores only inside.
var domainLabel = regexp.MustCompile(`^[\pL\pM\pN]+([-_]+[\pL\pM\pN]+)*$`)

// CheckDeliverable is CheckEmail for an address that may be invited: its domain must also be two or more
// dot-separated labels. CheckEmail leaves that out, as ARD or a state may already hold such an address.
func CheckDeliverable(email string) error {
	if err := CheckEmail(email); err != nil {
		return err
	}
	if strings.Contains(strings.ToUpper(email), "#EXT#@") {
		return fmt.Errorf("%q is the principal name of a guest in Microsoft Entra, not their address; use the address from their mail field", email)
	}
	domain := email[strings.LastIndex(email, "@")+1:]
	labels := strings.Split(domain, ".")
	if len(labels) < 2 {
		return fmt.Errorf("%q has no dot in its domain; write it like ada@example.org", email)
	}
	for _, label := range labels {
		if !domainLabel.MatchString(label) {
			return fmt.Errorf("%q has %q in its domain, which takes only words joined by dots or hyphens; write it like ada@example.org", email, label)
		}
	}
	return nil
}

func strayCharacter(email string) (stray rune, found bool) {
	domainStart := strings.LastIndex(email, "@")
	for i, r := range email {
		isQuote := r == '\'' || r == '`'
		inName := i > 0 && i < domainStart // as in o'brien
		if isQuote && !inName {
			return r, true
		}
		if r > unicode.MaxASCII && !isVisibleLetter(r) {
			return r, true
		}
	}
	return 0, false
}

func isVisibleLetter(r rune) bool {
	if unicode.In(r, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector) {
		return false
	}
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
}
