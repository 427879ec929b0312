package ard

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Effect is what a failed write did at the server.
type Effect int

const (
	// NoEffect means that ARD refused the request or never got it.
	NoEffect Effect = iota
	// UnknownEffect means that the request is over and may have been carried out.
	UnknownEffect
	// PendingEffect means that the request may have been carried out, or may yet be.
	PendingEffect
)

// Error is a request that failed. Its text names the request and holds no secret.
type Error struct {
	text         string
	status       int // zero without a reply
	code         string
	message      string // as it was sent, so it may hold a secret
	fromAPI      bool   // the reply has the form of ARD's own errors
	fromFrontEnd bool   // a refusal that cannot be ARD's, whose status says nothing about the login or the record
	effect       Effect
	retryAfter   time.Duration
	cause        error // context.Canceled after Ctrl-C
}

func (e *Error) Error() string { return e.text }

func (e *Error) Unwrap() error { return e.cause }

func details(err error) Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return *e
	}
	return Error{}
}

// StatusOf is the HTTP status behind err, or zero.
func StatusOf(err error) int { return details(err).status }

// EffectOf is what the write that failed with err did at the server.
func EffectOf(err error) Effect { return details(err).effect }

// Is404 reports a 404 from ARD, which does not prove absence: ARD also uses it for bad input.
func Is404(err error) bool { return StatusOf(err) == http.StatusNotFound && !details(err).fromFrontEnd }

// IsContentRefused reports that ARD or a front end objected to what the request held, not to who sent it or when.
func IsContentRefused(err error) bool {
	switch StatusOf(err) {
	case http.StatusBadRequest, http.StatusNotFound, http.StatusConflict,
		http.StatusRequestEntityTooLarge, http.StatusUnprocessableEntity:
		return true
	}
	return false
}

// isCleanRefusal reports that a write was refused for what it held, and that no attempt at it was carried out. So another form of it may be sent.
func isCleanRefusal(err error) bool { return IsContentRefused(err) && EffectOf(err) == NoEffect }

// IsBodyRefused reports a clean refusal that can be about a value in the body. A conflict, or a record that is not found, is about something else.
func IsBodyRefused(err error) bool {
	status := StatusOf(err)
	return isCleanRefusal(err) && (status == http.StatusBadRequest || status == http.StatusUnprocessableEntity || blamesInput(err))
}

// blamesInput reports the codes with which ARD answers 404 to bad input.
func blamesInput(err error) bool {
	code := details(err).code
	return Is404(err) && (code == "invalid_input" || code == "unparsable_body")
}

// IsOutage reports a failure that is about ARD or the way to it, so that any other request would likely fail too.
func IsOutage(err error) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && (e.effect != NoEffect || e.status == 0 || e.status == http.StatusTooManyRequests)
}

func neverConnected(err error) bool {
	_, notSent := errors.AsType[notSentError](err)
	return notSent
}

func isBadCertificate(err error) bool {
	_, bad := errors.AsType[*tls.CertificateVerificationError](err)
	return bad
}

func notUnderstood(r request, cause error) error {
	return &Error{
		text: fmt.Sprintf("%s: the reply was not understood: %s.\n\nCheck that endpoint is the root of the ARD API. "+
			"If it is, report this with the output of `terraform-provider-ard check-live`.", r, cause),
		status: http.StatusOK,
		effect: PendingEffect,
	}
}

// notRepeated is how net/http wraps a stream reset that it did not retry, with advice for programmers.
var notRepeated = regexp.MustCompile(`^http2: Transport: cannot retry err \[(.*)\] after Request\.Body.*`)

// lostPing is how net/http words a ping that got no answer. As after a timeout, ARD may still be at work on the request.
const lostPing = "http2: client connection lost"

func (c *Client) noReply(r request, cause error) error {
	if wrapper, ok := errors.AsType[*url.Error](cause); ok {
		cause = wrapper.Err
	}
	e := &Error{effect: UnknownEffect}
	problem := notRepeated.ReplaceAllString(c.session.redact(cause.Error()), "the request was cut off ($1)")
	_, unknownAuthority := errors.AsType[x509.UnknownAuthorityError](cause)
	switch {
	case errors.Is(cause, context.Canceled):
		e.effect, e.cause, problem = PendingEffect, context.Canceled, "interrupted."
	case unknownAuthority:
		problem += ".\n\nIf a proxy or a private authority signs for this host, name its PEM certificate in SSL_CERT_FILE. " +
			"On macOS and Windows, add it to the system's store instead."
	case neverConnected(cause):
		problem += ".\n\nThere was no connection. Check endpoint, the network and HTTPS_PROXY, then run again."
	case errors.Is(cause, context.DeadlineExceeded):
		e.effect = PendingEffect
		problem = fmt.Sprintf("no reply within %s.\n\nRun again, or raise request_timeout.", c.config.Timeout)
	case strings.Contains(problem, lostPing):
		e.effect, problem = PendingEffect, "the connection went silent.\n\nCheck the network, then run again."
	default:
		problem += ".\n\nCheck endpoint and the network, then run again."
	}
	if neverConnected(cause) {
		e.effect = NoEffect
	}
	e.text = fmt.Sprintf("%s: %s", r, problem)
	return e
}

var errorCode = regexp.MustCompile(`^[a-z_]{1,40}$`)

func (c *Client) refusal(r request, resp *http.Response, body []byte) error {
	var reply struct{ Message, Code, Type string }
	_ = json.Unmarshal(body, &reply) // any other shape leaves them empty

	e := &Error{status: resp.StatusCode, message: reply.Message, fromAPI: reply.Code != "" || reply.Type != "", retryAfter: retryAfter(resp)}
	switch {
	case e.status == http.StatusGatewayTimeout, e.status == http.StatusSeeOther:
		e.effect = PendingEffect
	case e.status >= http.StatusInternalServerError:
		e.effect = UnknownEffect
	}
	sender := "ARD"
	if e.fromFrontEnd = isFromFrontEnd(r, e, body); e.fromFrontEnd {
		sender = "something other than ARD"
	}
	e.text = fmt.Sprintf("%s: %s answered %d %s", r, sender, e.status, http.StatusText(e.status))
	if errorCode.MatchString(reply.Code) {
		e.code = reply.Code
		e.text += " (" + c.session.redact(e.code) + ")"
	}
	if mayShowMessage(r, e) {
		e.text += ": " + Printable(hideQueries(c.session.redact(e.message)))
	}
	if advice := c.advice(r, e); advice != "" {
		e.text += "\n\n" + advice
	}
	return e
}

// gatewayPhrases are fixed answers that say more than their status. Any other message from a gateway could quote the request,
// and every request holds a password or a token.
var gatewayPhrases = []string{
	"Missing Authentication Token", "Too Many Requests", "Rate exceeded", "Limit Exceeded", "Invalid request body", "Endpoint request timed out",
}

func mayShowMessage(r request, e *Error) bool {
	if e.fromAPI {
		return e.message != "" && !r.secret
	}
	return slices.Contains(gatewayPhrases, e.message)
}

// isFromFrontEnd knows a front end's refusal by a body that is not one of ARD's errors. An empty one gets the benefit of the doubt,
// except at the sign-in, whose errors are documented. Who sent a 429 or a 5xx makes no difference.
func isFromFrontEnd(r request, e *Error, body []byte) bool {
	refused := e.status >= http.StatusBadRequest && e.status < http.StatusInternalServerError && e.status != http.StatusTooManyRequests
	return refused && !e.fromAPI && (!isEmpty(body) || r.path == signInPath)
}

func (c *Client) advice(r request, e *Error) string {
	denied := e.status == http.StatusUnauthorized || e.status == http.StatusForbidden
	switch {
	case e.status < http.StatusBadRequest:
		return "The provider follows no redirect to another origin or method. Set endpoint to the API's own address."
	case e.retryAfter > maxRetryAfter:
		return fmt.Sprintf("ARD asks for a pause of %s. Run again after that.", e.retryAfter.Round(time.Second))
	case e.status == http.StatusTooManyRequests && c.config.MaxRetries < retriesToFindRate:
		return fmt.Sprintf("ARD is limiting requests, and max_retries is only %d. Raise it to %d or more.", c.config.MaxRetries, retriesToFindRate)
	case e.status == http.StatusTooManyRequests:
		return "ARD kept limiting requests, though the provider slowed down. Run again later."
	case e.status >= http.StatusInternalServerError:
		return "The fault is on ARD's side. Run again when it has recovered."
	case e.fromFrontEnd:
		return c.frontEndAdvice(e) + movedAdvice(r, e)
	case isAboutSignIn(r):
		if isRefusedLogin(e) {
			return ""
		}
		return fmt.Sprintf("Check that endpoint (%s) is the root of the ARD API, which ends in /api/v1.", c.config.Endpoint) + movedAdvice(r, e)
	case c.AccountID() != c.caller.AccountID && (denied || r.path == c.accountPath()):
		return fmt.Sprintf("%s belongs to account %s, not %s. First check that this is the right login. "+
			"Change account_id or ARD_ACCOUNT_ID only if you mean to manage the people of account %[2]s.",
			c.caller.Email, c.caller.AccountID, c.AccountID())
	case denied && !c.caller.Admin:
		return c.caller.Email + " is not an admin of the account. Sign in as one."
	case denied:
		return "Check that " + c.caller.Email + " is still an active admin of the account."
	}
	return ""
}

func (c *Client) frontEndAdvice(e *Error) string {
	advice := fmt.Sprintf("This reply is not one of ARD's own errors, so it probably comes from a gateway. Check that endpoint (%s) "+
		"is the root of the ARD API, which ends in /api/v1, and that no proxy or firewall blocks this machine. "+
		"If the reply speaks of too many requests, wait and run again.", c.config.Endpoint)
	if e.status == http.StatusUnauthorized && c.config.Login.AccessToken != "" {
		advice += " Also check that your access token has not expired."
	}
	return advice
}

// isAboutSignIn includes the read of the caller, which is the first request when the login is an access token.
func isAboutSignIn(r request) bool { return strings.HasPrefix(r.path, "/auth/") }

func movedAdvice(r request, e *Error) string {
	if isAboutSignIn(r) && (e.status == http.StatusNotFound || e.status == http.StatusGone) {
		return "\n\nIf your settings are right, the service may have moved or been retired. Ask ARD Support for its address."
	}
	return ""
}
