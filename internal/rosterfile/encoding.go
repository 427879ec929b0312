package rosterfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

const encodingAdvice = `Save it as CSV UTF-8 (YAML and JSON as UTF-8), or name its code page in the option encoding, as in { encoding = "windows-1252" }`

var (
	workbookStarts = []string{"PK\x03\x04", "\xd0\xcf\x11\xe0", "<?xml"} // .xlsx and .ods, .xls, and their XML forms
	lineEndings    = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

// decodeText gives UTF-8 in which every line ends in \n.
func decodeText(content []byte, columns columns) (string, error) {
	name := columns.given.Encoding
	for _, start := range workbookStarts {
		if bytes.HasPrefix(content, []byte(start)) {
			return "", errors.New("the file is a workbook, not text. Save the sheet as CSV UTF-8, and read that")
		}
	}
	source, err := pickEncoding(content, name)
	if err != nil {
		return "", err
	}
	if isPartlyUTF8(content, source) {
		return "", mixedEncodingsError(content, columns)
	}
	decoded, err := source.NewDecoder().Bytes(content)
	if err != nil {
		return "", fmt.Errorf("the file cannot be decoded: %w. %s", err, encodingAdvice)
	}
	text := withPlainLineEndings(string(decoded))

	// A decoder puts U+FFFD in the place of what it cannot read, but valid UTF-8 may also hold that character.
	unreadable := "\x00\ufffd"
	if source == unicode.UTF8 && utf8.Valid(content) {
		unreadable = "\x00"
	}
	if at := strings.IndexAny(text, unreadable); at >= 0 {
		expected := "UTF-8 or UTF-16"
		if name != "" {
			expected = name
		}
		return "", fmt.Errorf("line %d of the file is not text in %s. %s", 1+strings.Count(text[:at], "\n"), expected, encodingAdvice)
	}
	return withoutGarbledMark(text)
}

// withPlainLineEndings ends every line in \n, and takes off the byte-order mark, which a script may have doubled.
func withPlainLineEndings(text string) string {
	text = lineEndings.Replace(strings.TrimLeft(text, byteOrderMark))
	return strings.TrimSuffix(text, "\n") + "\n"
}

// pickEncoding trusts the bytes above the option, which may be older than the last time that someone saved the file.
func pickEncoding(content []byte, name string) (encoding.Encoding, error) {
	named, err := encodingNamed(name)
	if err != nil {
		return nil, err
	}
	if marked := markedEncoding(content); marked != nil {
		return marked, nil
	}
	if !utf8.Valid(content) || utf8.RuneCount(content) == len(content) {
		return named, nil
	}
	if page, isSingleByte := named.(*charmap.Charmap); isSingleByte && isUTF8ByChance(page, string(content)) {
		return named, nil
	}
	return unicode.UTF8, nil // text in a code page that goes beyond ASCII is almost never valid UTF-8
}

var encodingPunctuation = strings.NewReplacer("-", "", "_", "", " ", "")

// encodingAliases has the names from Windows and Python that neither index knows.
var encodingAliases = map[string]string{
	"cp874": "windows-874", "cp932": "shift_jis", "cp949": "euc-kr", "cp950": "big5", "cp65001": "utf-8",
	"windows932": "shift_jis", "windows950": "big5", "macroman": "macintosh", "utf8sig": "utf-8",
}

func encodingNamed(name string) (encoding.Encoding, error) {
	if name == "" {
		return unicode.UTF8, nil
	}
	squeezed := encodingPunctuation.Replace(strings.ToLower(name))
	for _, spelling := range []string{name, squeezed, strings.ReplaceAll(name, "_", "-"), encodingAliases[squeezed]} {
		// The first index has the names that browsers know, and the second those of DOS.
		if found, err := htmlindex.Get(spelling); err == nil && found != encoding.Replacement {
			return found, nil
		}
		if found, err := ianaindex.IANA.Encoding(spelling); err == nil && found != nil {
			return found, nil
		}
	}
	return nil, fmt.Errorf(`the encoding %q is unknown; use a name such as "windows-1252", "macintosh", "cp850" or "shift_jis"`, name)
}

// markedEncoding goes by a byte-order mark, or else by the zero bytes that UTF-16 has beside each ASCII character.
func markedEncoding(content []byte) encoding.Encoding {
	for _, mark := range []struct {
		start    string
		encoding encoding.Encoding
	}{
		{"\xef\xbb\xbf", unicode.UTF8},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	} {
		if bytes.HasPrefix(content, []byte(mark.start)) {
			return mark.encoding
		}
	}

	sample := content[:min(len(content), 4096)]
	var zeros [2]int // at even and at odd offsets
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := len(sample) / 8; {
	case zeros[1] > enough && zeros[1] > zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > enough:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
