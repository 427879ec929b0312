package rosterfile

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	byteOrderMark = "\ufeff"
	saveAsUTF8    = "Save the file as CSV UTF-8 (YAML and JSON as UTF-8)"
)

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// decodeText gives UTF-8 in which every line ends in \n. A byte-order mark overrules the named encoding.
func decodeText(content []byte, encodingName string) (string, error) {
	named, err := htmlindex.Get(cmp.Or(encodingName, "utf-8"))
	if err != nil {
		return "", fmt.Errorf(`the encoding %q is unknown; use a name such as "windows-1252", "macintosh" or "shift_jis"`, clip(encodingName))
	}
	isUTF8 := utf8.Valid(content)
	isBeyondASCII := utf8.RuneCount(content) < len(content)
	if named != unicode.UTF8 && isUTF8 && isBeyondASCII && !bytes.HasPrefix(content, []byte(byteOrderMark)) {
		return "", fmt.Errorf("the file is UTF-8, so reading it as %s would garble its names. Remove the option encoding", clip(encodingName))
	}

	decoded, _, err := transform.Bytes(unicode.BOMOverride(named.NewDecoder()), content)
	if err != nil {
		return "", fmt.Errorf("the file cannot be decoded: %w. %s", err, saveAsUTF8)
	}
	text := lineEndings.Replace(strings.TrimLeft(string(decoded), byteOrderMark)) // a script may have doubled the mark

	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", fmt.Errorf("line %d has a NUL character, so the file is not plain text. It may be a workbook, or UTF-16 without a byte-order mark. %s",
			lineAt(text, at), saveAsUTF8)
	}
	// A decoder puts U+FFFD in the place of what it cannot read. In valid UTF-8, that character is what the file says.
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 && !isUTF8 {
		return "", fmt.Errorf(`line %d is not text in %s. %s, or name its encoding in the options, as in { encoding = "windows-1252" }`,
			lineAt(text, at), cmp.Or(clip(encodingName), "UTF-8"), saveAsUTF8)
	}
	return strings.TrimSuffix(text, "\n") + "\n", nil
}

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }
