package ard

import (
	"strings"
	"unicode"
)

// Printable makes a text from ARD safe to show in a message, as people choose their own names there. It clips the text,
// and puts a space for each character that could end a line, steer a terminal or reverse the text.
func Printable(text string) string {
	const longest = 300
	var out strings.Builder
	for i, r := range []rune(text) {
		if i == longest {
			return out.String() + "..."
		}
		if !unicode.IsGraphic(r) {
			r = ' '
		}
		out.WriteRune(r)
	}
	return out.String()
}
