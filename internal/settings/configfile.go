package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"gopkg.in/ini.v1"
)

// configFile is what the provider takes from the Python SDK's file.
type configFile struct{ username, password, authURL string }

// readConfigFile names the file in its errors, and never quotes it.
func readConfigFile(path string) (configFile, error) {
	var file configFile
	raw, err := os.ReadFile(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err == nil {
		file, err = parseConfig(raw)
	}
	if err != nil {
		return configFile{}, fmt.Errorf("cannot use the config file %s: %w", path, err)
	}
	return file, nil
}

// Python takes values literally, while the library reads quotes and backticks at the start of one.
// A marker put in front of each value hides them from it.
const marker = "|"

var beforeValue = regexp.MustCompile(`(?m)^[ \t]*[^\s#;\[=:][^\n=:]*[=:]`)

func parseConfig(raw []byte) (configFile, error) {
	const form = "; it needs the lines [ard], user_name = <email> and user_password = <password>, equally indented"
	decoded, _, err := transform.Bytes(decoderFor(raw), raw)
	if err != nil {
		return configFile{}, errors.New("its text encoding is unknown; save it as UTF-8")
	}
	text := beforeValue.ReplaceAllString(foldContinuations(string(decoded)), "${0}"+marker)
	file, err := ini.LoadSources(ini.LoadOptions{InsensitiveKeys: true, IgnoreContinuation: true, IgnoreInlineComment: true}, []byte(text))
	if err != nil {
		return configFile{}, errors.New("a line is neither a [section], a key with a value, nor a comment" + form)
	}
	section, found := ardSection(file)
	if !found {
		return configFile{}, errors.New("it has no [ard] section" + form)
	}

	value := func(key string) string {
		from := section
		if !from.HasKey(key) {
			from = file.Section(ini.DefaultSection)
		}
		return strings.TrimSpace(strings.ReplaceAll(strings.TrimPrefix(from.Key(key).Value(), marker), fold, "\n"))
	}
	for _, key := range []string{"user_name", "user_password"} {
		if value(key) == "" {
			return configFile{}, errors.New("it gives no " + key + form)
		}
		if strings.ContainsRune(value(key), utf8.RuneError) {
			return configFile{}, errors.New("its " + key + " is neither UTF-8 nor UTF-16; save the file as UTF-8")
		}
	}
	return configFile{username: value("user_name"), password: value("user_password"), authURL: value("auth_url")}, nil
}

// ardSection is [ard], as in Python. Only without one does another letter case count.
func ardSection(file *ini.File) (*ini.Section, bool) {
	if file.HasSection("ard") {
		return file.Section("ard"), true
	}
	for _, section := range file.Sections() {
		if strings.EqualFold(section.Name(), "ard") {
			return section, true
		}
	}
	return nil, false
}

// fold stands for a line break inside a value.
const fold = "\x00"

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// foldContinuations joins to a value each line that is indented deeper than its key, as Python does.
// The library's own option takes any indentation for that, even when all keys have it.
func foldContinuations(text string) string {
	var lines []string
	inValue, keyIndent := false, 0
	for line := range strings.Lines(lineEndings.Replace(text)) {
		content := strings.TrimSpace(line)
		indent := strings.Index(line, content)
		switch {
		case strings.HasPrefix(content, "#") || strings.HasPrefix(content, ";"):
		case inValue && (content == "" || indent > keyIndent):
			lines[len(lines)-1] += fold + content
		case content != "":
			lines = append(lines, content)
			inValue, keyIndent = !strings.HasPrefix(content, "["), indent
		}
	}
	return strings.Join(lines, "\n")
}

// decoderFor follows a byte-order mark, and without one knows UTF-16 by the zero byte of its first character.
func decoderFor(raw []byte) transform.Transformer {
	fallback := unicode.UTF8
	switch bytes.IndexByte(raw, 0) {
	case 0:
		fallback = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case 1:
		fallback = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return unicode.BOMOverride(fallback.NewDecoder())
}
