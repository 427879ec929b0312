package rosterfile

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// This file finds UTF-8 that a program has read in a code page and saved again. Such a file is valid text, with wrong names in it.

// Terraform does not wrap a line that is indented.
const powerShellAdvice = "PowerShell garbles accents when it saves a command's output with >. Export the file again with this command:\n" +
	`  cmd /c "terraform output -raw team_csv > team.csv"` + "\nThen repeat any edits that you had made to the file"

// PowerShell reads a command's output in a DOS code page, and Excel reads a file without a byte-order mark in a Windows one.
var (
	powerShellPages = []*charmap.Charmap{charmap.CodePage437, charmap.CodePage850, charmap.CodePage852, charmap.CodePage866}
	excelPages      = []*charmap.Charmap{charmap.Windows1252, charmap.Windows1250, charmap.Windows1251}
)

const commonAccent = `[\x{a1}-\x{17f}ƠơƯưȘșȚțə\x{1e00}-\x{1eff}]`

// likelyWriting tells real UTF-8 from bytes that are valid UTF-8 by chance, as the Czech "Úž" is in its code page.
var likelyWriting = regexp.MustCompile(`[A-Za-z ]` + commonAccent + `|` + commonAccent + `[A-Za-z ]|[A-Za-z]\x{a0}|[\x{2010}-\x{2122}\x{feff}]|` +
	`\p{Greek}{3}|\p{Cyrillic}{3}|\p{Armenian}{3}|\p{Hebrew}{3}|\p{Arabic}{3}|[\x{900}-\x{d7a3}]{2}|[\x{4e00}-\x{9fff}] `)

// unlikelyWriting is what chance makes of a Latin name. "PĚŠA" gives a mark that fits no letter, and "Pešáč" a Chinese character.
// "RĂŞCANU" gives a small letter among capitals, and so does "CAUÃ" before a no-break space.
var unlikelyWriting = regexp.MustCompile(`[A-Za-z]\p{Mn}|[A-Za-z]\p{Han}([[:ascii:]]|$)|[A-Z]ê[A-Z]|[A-Z]{2}à`)

// withoutUnlikelyWriting first joins each mark to its letter, if it fits.
func withoutUnlikelyWriting(text string) string {
	return unlikelyWriting.ReplaceAllString(norm.NFC.String(text), "_")
}

func isLikelyWriting(text string) bool {
	return !isASCII(text) && likelyWriting.MatchString(withoutUnlikelyWriting(text))
}

var (
	wordBeyondASCII = regexp.MustCompile(`[A-Za-z]*([^[:ascii:]][A-Za-z]*)+`)
	latinWord       = regexp.MustCompile(`^\p{Latin}+$`)
	usualCase       = regexp.MustCompile(`^(\p{Lu}+|\p{Lu}?\p{Ll}+)$`)
)

// isUTF8ByChance reports a text that is unlikely as UTF-8, and that reads well in a code page.
func isUTF8ByChance(page *charmap.Charmap, text string) bool {
	return isASCII(withoutUnlikelyWriting(text)) && isWritingIn(page, text)
}

// isWritingIn reports that a code page makes words of the text, such as "PĚŠA" but not "DavidçŽ‹".
func isWritingIn(page *charmap.Charmap, text string) bool {
	inPage, err := page.NewDecoder().String(text)
	isNoWord := func(word string) bool { return !latinWord.MatchString(word) || !usualCase.MatchString(word) }
	return err == nil && !slices.ContainsFunc(wordBeyondASCII.FindAllString(inPage, -1), isNoWord)
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// originalsOf gives each text that one of the code pages would garble into this one. The last byte of an à can pass
// for a no-break space, so the text is tried both with and without the spaces around it.
func originalsOf(text string, pages []*charmap.Charmap) (originals []string) {
	if isASCII(text) {
		return nil
	}
	for _, page := range pages {
		for _, spelling := range slices.Compact([]string{strings.TrimSpace(text), text}) {
			if original, fits := bytesIn(page, spelling); fits && utf8.ValidString(original) && !isASCII(original) {
				originals = append(originals, original)
			}
		}
	}
	return originals
}

// ungarbled gives the text that someone wrote, if one of the code pages has garbled it.
func ungarbled(text string, pages []*charmap.Charmap) (original string, found bool) {
	for _, original := range originalsOf(text, pages) {
		if isLikelyWriting(original) {
			return strings.TrimSpace(original), true
		}
	}
	return "", false
}

func bytesIn(page *charmap.Charmap, text string) (encoded string, fits bool) {
	var out strings.Builder
	for _, r := range text {
		b, isInPage := page.EncodeRune(r)
		switch {
		case isInPage:
			out.WriteByte(b)
		case r >= 0x80 && r <= 0x9f:
			out.WriteByte(byte(r)) // Windows reads a byte that its code page lacks as this control character
		default:
			return "", false
		}
	}
	return out.String(), true
}

var (
	// garbledMark matches the start of an export whose byte-order mark has been garbled. An East Asian code page takes the e with it.
	garbledMark = regexp.MustCompile(`^[^[:ascii:]]{2,3}e?(mail[,;\t]name[,;\t])`)
	// boxDrawing is what the DOS code pages make of an accent's first byte. Many of them garble the mark alike.
	boxDrawing = regexp.MustCompile(`[\x{2500}-\x{259f}]`)
)

// withoutGarbledMark lets an export through PowerShell, as long as no garbled name could go unnoticed.
func withoutGarbledMark(text string) (string, error) {
	match := garbledMark.FindStringSubmatch(text)
	if match == nil {
		return text, nil
	}
	rest := text[len(match[0]):]
	_, isDOSPage := ungarbled(match[0], powerShellPages)
	if boxDrawing.MatchString(rest) || !isDOSPage && !isASCII(rest) {
		return "", errors.New("the names in the file have been garbled by PowerShell.\n\n" + powerShellAdvice)
	}
	return "e" + match[1] + rest, nil
}
