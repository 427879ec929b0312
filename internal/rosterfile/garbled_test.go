package rosterfile

import (
	"fmt"
	"slices"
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
	"Zoë Ørsted", "Émile", "Álvaro Íñiguez", "O’Brien", "Łucja Wąs", "Ștefan", "Nguyễn Thị", "Şule Yıldız", "Weiß", "Иван", "Γιώργος", "山田", "王 伟", "IT部长", "Lê Anh", "Zoe\u0308", "김민준", "محمد",
}

func exportOf(name string) string {
	return "email,name,country_code\nada@example.org," + name + ",DNK\n"
}

// misreadIn is how Windows reads UTF-8 in a code page.
func misreadIn(page *charmap.Charmap, text string) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		if r := page.DecodeByte(b); r != '\ufffd' {
			out.WriteRune(r)
		} else {
			out.WriteRune(rune(b))
		}
	}
	return out.String()
}

func savedByPowerShell(t *testing.T, text string) string {
	t.Helper()
	return encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(text, "\n", "\r\n"))
}

func named(name string) []Person {
	return onlyAda(func(p *ard.Profile) { p.Name = norm.NFC.String(name) })
}

func TestAnExportThatPowerShellHasGarbledRenamesNobody(t *testing.T) {
	for _, page := range powerShellPages {
		for _, mark := range []string{"", byteOrderMark} {
			for _, name := range accentedNames {
				wantProblems(t, savedByPowerShell(t, misreadIn(page, mark+exportOf(name))), Options{},
					"garbled by PowerShell", "\n"+`  cmd /c "terraform output -raw team_csv > team.csv"`+"\n")
			}
			plain := misreadIn(page, mark+exportOf("Ada"))
			wantTeam(t, "no accents", savedByPowerShell(t, plain), Options{}, named("Ada"))
			wantTeam(t, "an accent typed later", savedByPowerShell(t, strings.Replace(plain, "Ada", "Müller", 1)), Options{}, named("Müller"))
		}
	}
	wantProblems(t, exportOf("Zo├½ ├ÿrsted")+"cy@example.org,Cy Müller,DEU", Options{}, "a problem", `looks like "Zoë Ørsted"`)
	wantProblems(t, "- {email: ada@example.org, name: Ada, country_code: DK, job_title: G├⌐om├¿tre}", Options{}, `Line 1 has "G├⌐om├¿tre" for job_title`, "Géomètre")
}

func TestPowerShellInAnyOtherCodePage(t *testing.T) {
	for _, page := range []encoding.Encoding{charmap.CodePage862, japanese.ShiftJIS, simplifiedchinese.GBK, traditionalchinese.Big5, korean.EUCKR} {
		misread := func(name string) string {
			text, err := page.NewDecoder().String(byteOrderMark + exportOf(name))
			if err != nil {
				t.Fatal(err)
			}
			return savedByPowerShell(t, strings.ReplaceAll(text, "\ufffd", "・")) // as Windows shows bytes that it cannot read
		}
		wantTeam(t, fmt.Sprint(page), misread("Ada"), Options{}, named("Ada"))
		wantProblems(t, misread("Zoë Ørsted"), Options{}, "PowerShell")
	}
}

func TestAnExportThatExcelHasGarbledRenamesNobody(t *testing.T) {
	for _, page := range excelPages {
		for _, name := range accentedNames {
			wantProblems(t, byteOrderMark+misreadIn(page, exportOf(name)), Options{}, "Row 2 has", "such as Excel")
		}
	}
}

func TestRealNamesAreNotTakenForGarbledOnes(t *testing.T) {
	for _, name := range slices.Concat(accentedNames, []string{
		"Úžasná", "JOSÉ’S", "CAUÃ", "SÃO JOÃO", "Åsa Ärla", "Tomáš\u00a0Novák", "Friðólfur", "Weiß“", "Віталій", "Лі", "сад", "рад", "Ångström", "Bâ", "Ça",
		"Petr PĚŠA", "ION RĂŞCANU", "Pešáč Petr",
	}) {
		wantTeam(t, name, exportOf(name), Options{}, named(name))
	}
	wantTeam(t, "pasted", exportOf("CAUÃ\u00a0"), Options{}, named("CAUÃ"))
	wantTeam(t, "in its code page", encode(t, charmap.Windows1250, "Úžice,Novák\n"+exportOf("Úžice")), Options{Encoding: "windows-1250"}, named("Úžice"))
}

func TestAFileInItsNamedCodePageIsReadThoughANameIsValidUTF8(t *testing.T) {
	for name, page := range map[string]*charmap.Charmap{"Petr PĚŠA": charmap.Windows1250, "ION RĂŞCANU": charmap.Windows1250, "Pešáč Petr": charmap.CodePage852} {
		options := Options{Encoding: map[*charmap.Charmap]string{charmap.Windows1250: "windows-1250", charmap.CodePage852: "cp852"}[page]}
		sarka := Person{Profile: ard.Profile{Email: "sarka@example.org", Name: "Šárka Nová", CountryCode: "CZE", Active: true}}
		wantTeam(t, name, encode(t, page, exportOf(name)+"sarka@example.org,Šárka Nová,CZE\n"), options, append(named(name), sarka))
		wantTeam(t, name+" alone", encode(t, page, exportOf(name)), options, named(name))
		wantTeam(t, name+" saved as UTF-8", exportOf(name), options, named(name))
	}
}

func TestUTF8IsReadThoughTheOptionNamesAnOldCodePage(t *testing.T) {
	for _, name := range slices.Concat(accentedNames, []string{"David王", "IT部", "HR人", "Amy林", "Resp. QUALITà"}) {
		for _, page := range []string{"windows-1252", "windows-1250", "windows-1251"} {
			wantTeam(t, name+" as "+page, exportOf(name), Options{Encoding: page}, named(name))
		}
	}
}

func TestAFileInTwoEncodingsIsGivenNoCodePage(t *testing.T) {
	const cy = "cy@example.org,Cy M\xfcller,DEU\n"
	for content, place := range map[string]string{
		exportOf("Zoë Ørsted") + cy:                              `Row 3 has "Cy M?ller"`,
		exportOf("\"Zoë\nØrsted\"") + cy:                         `Row 3 has "Cy M?ller"`,
		exportOf("Иван") + cy:                                    "Row 3 has",
		byteOrderMark + exportOf("Ada") + cy:                     "Row 3 has",
		"email;name;country_code;job_title\na@b.org;Zoë;FR;\xe9": `Row 2 has "?"`,
		"- name: Zoë\n- name: M\xfcller\n":                       `Line 2 has "- name: M?ller"`,
	} {
		for _, option := range []string{"", "windows-1252"} {
			_, err := Decode([]byte(content), Options{Encoding: option})
			if text := fmt.Sprint(err); !strings.Contains(text, "a problem:\n\n"+place) || strings.Contains(text, "option encoding") {
				t.Errorf("%q as %q: got %v", content, option, err)
			}
		}
	}
	wantProblems(t, exportOf("Zo\xeb")+cy, Options{}, "option encoding")
}

// inEachFormat writes a file whose one person has a name, as the advice says to.
func inEachFormat(name string) map[string]string {
	return map[string]string{
		"CSV":        exportOf(name),
		"padded CSV": exportOf(` "` + name + `" `),
		"YAML":       "- {email: ada@example.org, country_code: DNK, name: \"" + name + "\"}",
		"JSON":       `[{"email": "ada@example.org", "country_code": "DNK", "name": "` + name + `"}]`,
	}
}

func TestEachGuessAboutANameHasAWayOut(t *testing.T) {
	for name, cause := range map[string]string{
		"ZoÃ«": "such as Excel", "Zo├½": "by PowerShell", "Zo\ufffd": "a letter has been lost", "Ada #GO!": "error value", "#N/A": "error value", "NULL": "a database writes",
		"Ada CarrÃ\u00a0": `looks like "Ada Carrà"`, "ZoÃ« CarrÃ\u00a0": `looks like "Zoë Carrà"`, "ZoÃ«\u00a0": `looks like "Zoë"`,
	} {
		for _, content := range inEachFormat(name) {
			wantProblems(t, content, Options{}, "a problem", "for name", cause, "put an apostrophe before it")
		}
		for format, content := range inEachFormat("'" + name) {
			wantTeam(t, name+" in "+format, content, Options{}, named(strings.TrimSpace(name)))
		}
	}
	wantProblems(t, "email,name,country_code,job_title\nada@example.org,Ada,DK,G\ufffdomètre", Options{}, "Row 2 has", "for job_title", "opens a file in a code page as UTF-8")
}

func TestAnApostropheIsTakenOffOnlyWhereItCanBeTheMark(t *testing.T) {
	for written, name := range map[string]string{
		"'Petr PĚŠA": "Petr PĚŠA", "'ION RĂŞCANU": "ION RĂŞCANU", "'Pešáč Petr": "Pešáč Petr",
		"'t Hooft": "'t Hooft", "'t Hooft\u00a0": "'t Hooft", "'Ōhai": "'Ōhai", "'s-Gravesande, Zoë": "'s-Gravesande, Zoë",
	} {
		for format, content := range inEachFormat(written) {
			if format != "CSV" || !strings.Contains(name, ",") {
				wantTeam(t, written+" in "+format, content, Options{}, named(name))
			}
		}
	}
}
