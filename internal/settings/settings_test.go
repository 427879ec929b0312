package settings

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"terraform-provider-ard/internal/ard"
)

type variables map[string]string

func (v variables) get(name string) string { return v[name] }

func homeWith(t *testing.T, content string) string {
	t.Helper()
	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, ".ard-config"), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return home
}

func TestEndpointPrecedence(t *testing.T) {
	both := variables{"ARD_ENDPOINT": "https://env.test/v1", "MAXAR_ARD_HOSTNAME": "sdk.test/api/v1"}
	for expected, c := range map[string]struct {
		block string
		env   variables
	}{
		"http://[::1]:8/v1":       {"http://[::1]:8/v1", both},
		"http://localhost:8":      {"http://localhost:8", both},
		"https://env.test/v1":     {"", both},
		"https://sdk.test/api/v1": {"", variables{"MAXAR_ARD_HOSTNAME": "sdk.test/api/v1"}},
		DefaultEndpoint:           {},
	} {
		config, err := Resolve(Block{Endpoint: c.block, AccessToken: "t"}, c.env.get)
		if err != nil || config.Endpoint.String() != expected {
			t.Errorf("got %v, %v; want %s", config.Endpoint, err, expected)
		}
	}
}

func TestOtherSettingsFallBackToVariablesAndDefaults(t *testing.T) {
	env := variables{"ARD_ACCESS_TOKEN": "t", "ARD_ACCOUNT_ID": " 1\n", "ARD_MAX_RETRIES": "2", "ARD_REQUEST_TIMEOUT": "1m"}
	for _, c := range []struct {
		block   Block
		env     variables
		account string
		retries int
		timeout time.Duration
	}{
		{Block{AccessToken: "t"}, nil, "", 5, 30 * time.Second},
		{Block{}, env, "1", 2, time.Minute},
		{Block{AccountID: "2", MaxRetries: "0", RequestTimeout: "1.5"}, env, "2", 0, 1500 * time.Millisecond},
	} {
		got, err := Resolve(c.block, c.env.get)
		if err != nil || got.AccountID != c.account || got.MaxRetries != c.retries || got.Timeout != c.timeout {
			t.Errorf("%+v: got %+v, %v", c.block, got, err)
		}
	}
}

func TestBadSettingsAreNamedWithoutSecrets(t *testing.T) {
	const withLogin = "https://me:" + "secret@ard.test"
	for block, phrase := range map[Block]string{
		{Endpoint: "http://ard.test"}:           "must use https",
		{Endpoint: "http://127.0.0.1.ard.test"}: "must use https",
		{Endpoint: "ard.test/api/v1"}:           "must be a URL",
		{Endpoint: withLogin}:                   "no user, password",
		{Endpoint: withLogin + "/%"}:            "must be a URL",
		{MaxRetries: "-1"}:                      "max_retries",
		{RequestTimeout: "0"}:                   "request_timeout",
		{Username: "me"}:                        "no password",
		{Password: "secret"}:                    "no username",
		{ConfigFile: t.TempDir()}:               "cannot use the config file",
	} {
		_, err := Resolve(block, variables{"HOME": t.TempDir()}.get)
		if err == nil || !strings.Contains(err.Error(), phrase) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%+v: got %v, want %q", block, err, phrase)
		}
	}
}

func TestCredentialPrecedence(t *testing.T) {
	home := homeWith(t, "[ard]\nuser_name=file\nuser_password=filepw\n")
	everything := variables{"ARD_ACCESS_TOKEN": " envtoken\n", "ARD_USERNAME": "env", "ARD_PASSWORD": " envpw", "ARD_CONFIG_FILE": "/missing"}
	fromFile := ard.Login{Username: "file", Password: "filepw"}
	for name, c := range map[string]struct {
		block Block
		env   variables
		want  ard.Login
	}{
		"block password beats a token": {Block{Username: "me", Password: "pw"}, everything, ard.Login{Username: "me", Password: "pw"}},
		"variable completes a pair":    {Block{Username: "me"}, everything, ard.Login{Username: "me", Password: " envpw"}},
		"block token beats a password": {Block{AccessToken: "mine\n"}, everything, ard.Login{AccessToken: "mine"}},
		"block refresh beats a token":  {Block{RefreshToken: "mine"}, everything, ard.Login{RefreshToken: "mine"}},
		"environment beats the file":   {Block{}, everything, ard.Login{AccessToken: "envtoken", Username: "env", Password: " envpw"}},
		"file in the home folder":      {Block{}, variables{"HOME": home, "USERPROFILE": home, "ARD_USERNAME": "half"}, fromFile},
		"file from the variable":       {Block{}, variables{"ARD_CONFIG_FILE": filepath.Join(home, ".ard-config")}, fromFile},
	} {
		config, err := Resolve(c.block, c.env.get)
		if config.Login.Source = ""; err != nil || config.Login != c.want {
			t.Errorf("%s: got %+v, %v", name, config.Login, err)
		}
	}
}

func TestConfigFileAsPeopleSaveIt(t *testing.T) {
	utf16 := func(order unicode.Endianness) func(string) string {
		return func(text string) string {
			encoded, _ := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(text)
			return encoded
		}
	}
	forms := map[string]func(string) string{
		"plain":         strings.Clone,
		"BOM":           func(text string) string { return "\ufeff" + text },
		"UTF-16 LE":     utf16(unicode.LittleEndian),
		"UTF-16 BE":     utf16(unicode.BigEndian),
		"CRLF":          strings.NewReplacer("\n", "\r\n").Replace,
		"CR":            strings.NewReplacer("\n", "\r").Replace,
		"letter case":   strings.NewReplacer("[ard]", "[ARD]", "user_", "User_").Replace,
		"colons":        strings.NewReplacer("name = ", "name:", "password = ", "password : ").Replace,
		"comments":      strings.NewReplacer("[ard]\n", "# note\n[ard]\n; user_password = old\n\n").Replace,
		"indented":      strings.NewReplacer("user_", "  user_").Replace,
		"[ARD] first":   strings.NewReplacer("[ard]", "[ARD]\nuser_name = other\nuser_password = other\n[ard]").Replace,
		"continuations": strings.NewReplacer("[ard]", "[x]\nnote = a\n  b\n\n\t[ard]\n  user_name = c\n[ard]", "stale", "{\n  \"a\"\n }").Replace,
		"DEFAULT":       strings.NewReplacer("[ard]", "[DEFAULT]", "[ard_token]", "[ard]").Replace,
	}
	passwords := []string{
		"a #b ;c", "#a", ";a", "100%", "%(ref)s", "a=b:c", `"quoted"`, `'quoted'`, `"""three`, "`tick`", "`open", `trailing\`, "|bar", "pæß密", "[x]",
	}
	for name, form := range forms {
		for _, password := range passwords {
			content := form("[ard]\nuser_password = " + password + "\nuser_name = me@example.org \n\n[ard_token]\naccess_token = stale\n")
			got, err := parseConfig([]byte(content))
			if err != nil || got != (configFile{username: "me@example.org", password: password}) {
				t.Errorf("%s with %s: got %q, %v", name, password, got, err)
			}
		}
	}
}

func TestAValueContinuesOnAnIndentedLine(t *testing.T) {
	got, err := parseConfig([]byte("[ard]\r\nuser_name =\r\n  me\r\nuser_password = a\r\n  # note\r\n\r\n  b = c\r\n\r\n"))
	if err != nil || got.username != "me" || got.password != "a\n\nb = c" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAPasswordForAnotherHostDoesNotGoToTheDefaultOne(t *testing.T) {
	home := homeWith(t, "[ard]\nuser_name = me\nuser_password = hunter2\nauth_url = https://other.test/auth/authenticate\n")
	env := variables{"HOME": home, "USERPROFILE": home}
	config, err := Resolve(Block{}, env.get)
	if err == nil || !strings.Contains(err.Error(), "sets auth_url") || strings.Contains(err.Error(), "hunter2") || config.Login.Password != "" {
		t.Errorf("got %v", err)
	}
	for _, block := range []Block{{Endpoint: "https://other.test"}, {AccessToken: "not from the file"}} {
		if _, err := Resolve(block, env.get); err != nil {
			t.Errorf("%+v: got %v", block, err)
		}
	}
}

func TestUnusableConfigFileIsNamedButNotQuoted(t *testing.T) {
	for content, cause := range map[string]string{
		"[ard]\nuser_name = me\nhunter2\n":          "a line is neither",
		"[hunter2\n":                                "a line is neither",
		"user_name = me\nuser_password = hunter2\n": "no [ard] section",
		"":                                 "no [ard] section",
		"[ard]\nuser_password = hunter2\n": "no user_name",
		"[ard]\nuser_name = me\nuser_password =\n":                   "no user_password",
		"[ard]\nuser_name = me\nuser_password = hunter2\xe9\n":       "save the file as UTF-8",
		"\ufeff[ard]\nuser_name = me\nuser_password = hunter2\xe9\n": "save the file as UTF-8",
		"[\x00a\x00r\x00d\x00]\x00\n\x00":                            "save the file as UTF-8", // UTF-16 without a byte-order mark
	} {
		path := filepath.Join(homeWith(t, content), ".ard-config")
		_, err := readConfigFile(path)
		if err == nil || !strings.Contains(err.Error(), path) || !strings.Contains(err.Error(), cause) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q: got %v, want %q", content, err, cause)
		}
	}
}

func TestAConfigFileMayFillItsLimitButNotPassIt(t *testing.T) {
	const login = "[ard]\nuser_name = me\nuser_password = hunter2"
	full := login + strings.Repeat("\n", maxConfigBytes-len(login))
	got, err := readConfigFile(filepath.Join(homeWith(t, full), ".ard-config"))
	if err != nil || got != (configFile{username: "me", password: "hunter2"}) {
		t.Errorf("got %q, %v", got, err)
	}
	_, err = readConfigFile(filepath.Join(homeWith(t, full+"\n"), ".ard-config"))
	if err == nil || !strings.Contains(err.Error(), "larger than 1 MiB") {
		t.Errorf("got %v", err)
	}
}
