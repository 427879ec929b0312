// Package settings turns a provider block, the environment and the SDK's config file into a client configuration.
package settings

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strconv"
	"strings"
	"time"

	"terraform-provider-ard/internal/ard"
)

// The values of settings that nobody gave.
const (
	DefaultEndpoint       = "https://ard.maxar.com/api/v1"
	DefaultMaxRetries     = "5"
	DefaultRequestTimeout = "30s"
)

// Block holds the settings of the provider block. An empty string is not set.
type Block struct {
	Endpoint, AccountID        string
	Username, Password         string
	AccessToken, RefreshToken  string
	ConfigFile                 string
	MaxRetries, RequestTimeout string
}

// Environment looks a variable up, as os.Getenv does.
type Environment func(name string) string

// or is the value from the block, else that of the variable, without the whitespace that pasting leaves.
func (env Environment) or(fromBlock, variable string) string {
	return cmp.Or(strings.TrimSpace(fromBlock), strings.TrimSpace(env(variable)))
}

// Resolve fills what the block leaves out, and reports every setting that is wrong.
func Resolve(block Block, env Environment) (ard.Config, error) {
	endpoint := env.or(block.Endpoint, "ARD_ENDPOINT")
	if hostname := env.or("", "MAXAR_ARD_HOSTNAME"); endpoint == "" && hostname != "" {
		endpoint = "https://" + strings.TrimPrefix(hostname, "https://")
	}

	config := ard.Config{AccountID: env.or(block.AccountID, "ARD_ACCOUNT_ID")}
	var errs [4]error
	config.Endpoint, errs[0] = parseEndpoint(cmp.Or(endpoint, DefaultEndpoint))
	config.MaxRetries, errs[1] = parseRetries(cmp.Or(env.or(block.MaxRetries, "ARD_MAX_RETRIES"), DefaultMaxRetries))
	config.Timeout, errs[2] = ParseTimeout(cmp.Or(env.or(block.RequestTimeout, "ARD_REQUEST_TIMEOUT"), DefaultRequestTimeout))
	if errs[2] != nil {
		errs[2] = fmt.Errorf("request_timeout (or ARD_REQUEST_TIMEOUT): %w", errs[2])
	}
	config.Login, errs[3] = resolveLogin(block, env, endpoint != "")
	return config, errors.Join(errs[:]...)
}

// DescribeChanges takes nil if the block leaves describe_changes out.
func DescribeChanges(fromBlock *bool, env Environment) (bool, error) {
	if fromBlock != nil {
		return *fromBlock, nil
	}
	text := cmp.Or(env.or("", "ARD_DESCRIBE_CHANGES"), "false")
	isOn, err := strconv.ParseBool(text)
	if err != nil {
		return false, fmt.Errorf("ARD_DESCRIBE_CHANGES must be true or false, not %q", text)
	}
	return isOn, nil
}

// parseEndpoint never quotes its input, which may hold a password.
func parseEndpoint(text string) (*url.URL, error) {
	const setting = "endpoint (or ARD_ENDPOINT, or MAXAR_ARD_HOSTNAME)"
	u, err := url.Parse(text)
	switch {
	case err != nil || u.Hostname() == "" || u.Scheme != "https" && u.Scheme != "http":
		return nil, errors.New(setting + " must be a URL such as " + DefaultEndpoint)
	case u.User != nil || u.RawQuery != "" || u.Fragment != "":
		return nil, errors.New(setting + " must hold no user, password, query or fragment; use the provider's own sign-in settings")
	case u.Scheme == "http" && !strings.EqualFold(u.Hostname(), "localhost") && !net.ParseIP(u.Hostname()).IsLoopback():
		return nil, errors.New(setting + " must use https: plain http would expose the token, and is allowed only for loopback")
	}
	return u, nil
}

func parseRetries(text string) (int, error) {
	retries, err := strconv.Atoi(text)
	if err != nil || retries < 0 {
		return 0, fmt.Errorf("max_retries (or ARD_MAX_RETRIES) must be a whole number from 0 up, not %q", text)
	}
	return retries, nil
}

// ParseTimeout reads a duration such as "90s", or a plain number of seconds.
func ParseTimeout(text string) (time.Duration, error) {
	timeout, err := time.ParseDuration(text)
	if err != nil {
		timeout, err = time.ParseDuration(text + "s")
	}
	if err != nil || timeout <= 0 {
		return 0, fmt.Errorf(`%q is not a positive duration such as "30s" or "2m"`, text)
	}
	return timeout, nil
}
