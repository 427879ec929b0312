package settings

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"terraform-provider-ard/internal/ard"
)

// resolveLogin takes the first of block, environment and file that gives credentials.
// A variable may complete a pair that the block began, but never goes ahead of the block: it could be someone else's.
func resolveLogin(block Block, env Environment, endpointGiven bool) (ard.Login, error) {
	login := ard.Login{
		AccessToken: strings.TrimSpace(block.AccessToken), RefreshToken: strings.TrimSpace(block.RefreshToken),
		Username: strings.TrimSpace(block.Username), Password: block.Password,
	}
	inBlock := login != ard.Login{}
	login.Source = "the provider block"
	if !inBlock {
		login.Source, login.AccessToken = "the environment", env.or("", "ARD_ACCESS_TOKEN")
	}
	if !inBlock || login.AccessToken != "" {
		login.RefreshToken = env.or(login.RefreshToken, "ARD_REFRESH_TOKEN")
	}
	if !inBlock || login.Username+login.Password != "" {
		login.Username, login.Password = env.or(login.Username, "ARD_USERNAME"), cmp.Or(login.Password, env("ARD_PASSWORD"))
	}

	missing := whatIsMissing(login)
	if missing == nil || inBlock {
		return login, missing
	}

	path := expandHome(cmp.Or(env.or(block.ConfigFile, "ARD_CONFIG_FILE"), "~/.ard-config"), env)
	file, err := readConfigFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return ard.Login{}, fmt.Errorf("%w; the config file %s does not exist either", missing, path)
	}
	if err != nil {
		return ard.Login{}, err
	}
	if file.authURL != "" && !endpointGiven && !strings.HasPrefix(file.authURL, DefaultEndpoint+"/") {
		return ard.Login{}, fmt.Errorf("the config file %s sets auth_url, so its password is for another host than %s, and was not sent. "+
			"Set endpoint or ARD_ENDPOINT to the root of that host's API, or remove auth_url", path, DefaultEndpoint)
	}
	return ard.Login{Username: file.username, Password: file.password, Source: path}, nil
}

func whatIsMissing(login ard.Login) error {
	switch {
	case login.AccessToken+login.RefreshToken != "", login.Username != "" && login.Password != "":
		return nil
	case login.Username != "":
		return errors.New("a username is set but no password: set password or ARD_PASSWORD")
	case login.Password != "":
		return errors.New("a password is set but no username: set username or ARD_USERNAME")
	}
	return errors.New("no credentials were found: set ARD_USERNAME and ARD_PASSWORD, or ARD_ACCESS_TOKEN or ARD_REFRESH_TOKEN, " +
		"or the same settings in the provider block")
}

func expandHome(path string, env Environment) string {
	home := env("HOME")
	if runtime.GOOS == "windows" {
		home = env("USERPROFILE")
	}
	if len(path) > 1 && path[0] == '~' && os.IsPathSeparator(path[1]) && home != "" {
		return filepath.Join(home, path[2:])
	}
	return path
}
