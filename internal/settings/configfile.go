package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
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

func parseConfig(raw []byte) (configFile, error) {
	const form = "; it needs the lines [ard], user_name = <email> and user_password = <password>, equally indented"
	decoded, _, err := transform.Bytes(decoderFor(raw), raw)
	if err != nil {
		return configFile{}, errors.New("its text encoding is unknown; save it as UTF-8")
	}
	sections, err := parseINI(string(decoded))
	if err != nil {
		return configFile{}, errors.New(err.Error() + form)
	}
	values, found := ardSection(sections)
	if !found {
		return configFile{}, errors.New("it has no [ard] section" + form)
	}
	for _, key := range []string{"user_name", "user_password"} {
		if values[key] == "" {
			return configFile{}, errors.New("it gives no " + key + form)
		}
		if strings.ContainsRune(values[key], utf8.RuneError) {
			return configFile{}, errors.New("its " + key + " is neither UTF-8 nor UTF-16; save the file as UTF-8")
		}
	}
	return configFile{username: values["user_name"], password: values["user_password"], authURL: values["auth_url"]}, nil
}

// ardSection is [ard] on top of [DEFAULT], as in Python. Only without an [ard] does another letter case count.
func ardSection(sections map[string]section) (section, bool) {
	for _, name := range slices.Concat([]string{"ard"}, slices.Sorted(maps.Keys(sections))) {
		if own, exists := sections[name]; exists && strings.EqualFold(name, "ard") {
			values := maps.Clone(sections[defaultSection])
			maps.Copy(values, own)
			return values, true
		}
	}
	return nil, false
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
