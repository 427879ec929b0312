package ard

import (
	"fmt"
	"net/mail"
	"strings"
)

// EmailKey is the form in which emails are compared.
func EmailKey(email string) string { return strings.ToLower(email) }

// SameEmail reports whether two spellings are one address.
func SameEmail(a, b string) bool { return EmailKey(a) == EmailKey(b) }

// CheckEmail says what is wrong with an email address, if anything.
func CheckEmail(text string) error {
	if address, err := mail.ParseAddress(text); err != nil || address.Address != text || strings.TrimSpace(text) != text {
		return fmt.Errorf("%q is not an email address; write it like ada@example.org, with no name or spaces around it", text)
	}
	return nil
}
