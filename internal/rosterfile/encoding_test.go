package rosterfile

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"terraform-provider-ard/internal/ard"
)

var accentedNames = []string{
	"Zoë Ørsted", "O’Brien", "Łucja Wąs", "Nguyễn Thị", "Weiß", "Иван", "Γιώργος", "山田", "IT部长", "Zoe\u0308", "김민준", "محمد", "Petr PĚŠA",
}

func exportOf(name string) string {
	return "email,name,country_code\nada@example.org," + name + ",DNK\n"
}

func named(name string) []Person {
	return onlyAda(func(p *ard.Profile) { p.Name = norm.NFC.String(name) })
}

// inEachFormat writes a file whose one person has a name.
func inEachFormat(name string) map[string]string {
	return map[string]string{
		"CSV":        exportOf(name),
		"padded CSV": exportOf(` "` + name + `" `),
		"YAML":       "- {email: ada@example.org, country_code: DNK, name: \"" + name + "\"}",
		"JSON":       `[{"email": "ada@example.org", "country_code": "DNK", "name": "` + name + `"}]`,
	}
}

func TestANameIsWhateverTheFileSays(t *testing.T) {
	for _, name := range append([]string{"ZoÃ«", "'ZoÃ«", "Zo├½", "Zo\ufffd", "NULL", "'t Hooft", "'Ōhai"}, accentedNames...) {
		for format, content := range inEachFormat(name) {
			wantTeam(t, name+" in "+format, content, Options{}, named(name))
		}
	}
}

func TestTheOptionNamesTheEncoding(t *testing.T) {
	for option, c := range map[string]struct {
		page encoding.Encoding
		name string
	}{
		"shift_jis": {japanese.ShiftJIS, "髙橋"}, "EUC-KR": {korean.EUCKR, "김똠"}, "big5": {traditionalchinese.Big5, "陳"}, "gbk": {simplifiedchinese.GBK, "陈"},
		"latin1": {charmap.ISO8859_1, "Zoë"}, "windows-1250": {charmap.Windows1250, "Łucja"}, "windows-874": {charmap.Windows874, "สมชาย"},
		"utf-16le": {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Zoë"}, "UTF-8": {unicode.UTF8, "Zoë"}, "windows-1251": {unicode.UTF8, "Ada"},
	} {
		wantTeam(t, option, encode(t, c.page, exportOf(c.name)), Options{Encoding: option}, named(c.name))
	}
}

func TestACodePageIsRefusedForUTF8(t *testing.T) {
	for _, name := range accentedNames {
		for _, page := range []string{"windows-1252", "gbk"} {
			wantProblems(t, exportOf(name), Options{Encoding: page}, "the file is UTF-8", "Remove the option encoding")
		}
	}
}

func TestAFileThatDoesNotDecodeIsRefusedWithItsLine(t *testing.T) {
	const cy = "cy@example.org,Cy M\xfcller,DEU\n"
	for _, content := range []string{exportOf("Ada") + cy, exportOf("Zoë") + cy, byteOrderMark + exportOf("Ada") + cy, strings.ReplaceAll(exportOf("Ada")+cy, "\n", "\r")} {
		wantProblems(t, content, Options{}, "line 3 is not text in UTF-8", "CSV UTF-8", "encoding =")
	}
	wantProblems(t, exportOf("\x81"), Options{Encoding: "shift_jis"}, "line 2 is not text in shift_jis")

	wantProblems(t, exportOf("A\x00da"), Options{}, "line 2 has a NUL character")
	unmarked := encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), exportOf("Zoë"))
	for _, content := range []string{unmarked, "PK\x03\x04\x14\x00", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00"} {
		wantProblems(t, content, Options{}, "line 1 has a NUL character", "workbook", "CSV UTF-8")
	}
}

func TestAFileWithoutAHeaderShowsItsFirstLine(t *testing.T) {
	for firstLine, rest := range map[string]string{
		"∩╗┐email,name,country_code": "ada@example.org,Zo├½,DNK",
		"email|name|country_code":    "ada@example.org|Ada|DNK",
		"```yaml":                    inEachFormat("Ada")["YAML"] + "\n```",
	} {
		wantProblems(t, "\n"+firstLine+"\n"+rest, Options{}, "Its first line is:\n  \""+firstLine+"\"\n")
	}
	wantProblems(t, "```csv\n"+exportOf("Ada")+"```", Options{}, "Row 4 has fewer cells than the header (1 of 3) in \"```\"")
}
