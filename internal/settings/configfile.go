package settings

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxConfigBytes = 1 << 20

// configFile is what the provider takes from the Python SDK's file.
type configFile struct{ username, password, authURL string }

// readConfigFile names the file in its errors, and never quotes it.
func readConfigFile(path string) (configFile, error) {
	var file configFile
	raw, err := readWithinLimit(path)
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

func readWithinLimit(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	raw, err := io.ReadAll(io.LimitReader(file, maxConfigBytes+1))
	if len(raw) > maxConfigBytes {
		return nil, errors.New("it is larger than 1 MiB; keep only the lines [ard], user_name = <email> and user_password = <password>")
	}
	return raw, err
}

func parseConfig(raw []byte) (configFile, error) {
	const form = "; it needs the lines [ard], user_name = <email> and user_password = <password>, equally indented"
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unicode.UTF8.NewDecoder()), raw)
	if err != nil || slices.Contains(decoded, 0) {
		return configFile{}, errors.New("it is not UTF-8 text; save the file as UTF-8")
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
			return configFile{}, errors.New("its " + key + " is not UTF-8 text; save the file as UTF-8")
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
