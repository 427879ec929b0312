package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"gopkg.in/ini.v1"

	"terraform-provider-ard/internal/ard"
)

// readConfigFile reads the Python SDK's file. Its errors name the file and never quote it.
func readConfigFile(path string) (ard.Login, error) {
	login := ard.Login{Source: path}
	raw, err := os.ReadFile(path)
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err == nil {
		login.Username, login.Password, err = parseConfig(raw)
	}
	if err != nil {
		return ard.Login{}, fmt.Errorf("cannot use the config file %s: %w", path, err)
	}
	return login, nil
}

// Python takes values literally, while the library reads quotes and backticks at the start of one.
// A marker put in front of each value hides them from it.
const marker = "|"

var beforeValue = regexp.MustCompile(`(?m)^[ \t]*[^\s#;\[=:][^\n=:]*[=:]`)

func parseConfig(raw []byte) (username, password string, err error) {
	const form = "; it needs the lines [ard], user_name = <email> and user_password = <password>"
	text, _, err := transform.Bytes(decoderFor(raw), raw)
	if err != nil {
		return "", "", errors.New("its text encoding is unknown; save it as UTF-8")
	}
	text = beforeValue.ReplaceAll(bytes.ReplaceAll(text, []byte("\r"), []byte("\n")), []byte("${0}"+marker))
	file, err := ini.LoadSources(ini.LoadOptions{InsensitiveKeys: true, IgnoreContinuation: true, IgnoreInlineComment: true}, text)
	if err != nil {
		return "", "", errors.New("a line is neither a [section], a key with a value, nor a comment" + form)
	}
	sections := file.Sections()
	position := slices.IndexFunc(sections, func(s *ini.Section) bool { return strings.EqualFold(s.Name(), "ard") })
	if position < 0 {
		return "", "", errors.New("it has no [ard] section" + form)
	}

	var values [2]string
	for i, key := range []string{"user_name", "user_password"} {
		section := sections[position]
		if !section.HasKey(key) {
			section = file.Section(ini.DefaultSection)
		}
		values[i] = strings.TrimSpace(strings.TrimPrefix(section.Key(key).Value(), marker))
		switch {
		case values[i] == "":
			return "", "", errors.New("it gives no " + key + form)
		case strings.ContainsRune(values[i], utf8.RuneError):
			return "", "", errors.New("its " + key + " is neither UTF-8 nor UTF-16; save the file as UTF-8")
		}
	}
	return values[0], values[1], nil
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
