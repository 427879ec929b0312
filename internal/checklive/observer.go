package checklive

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strings"

	"terraform-provider-ard/internal/ard"
)

// observer is a transport that notes the answers which only the traffic shows, because the client accepts each of them.
// The checks run one at a time.
type observer struct {
	next    http.RoundTripper
	answers answers
}

func (o observer) RoundTrip(req *http.Request) (*http.Response, error) {
	var sent []byte
	var err error
	if req.Method == http.MethodPatch {
		req = req.Clone(req.Context())
		if sent, err = readAndRestore(&req.Body); err != nil {
			return nil, err
		}
	}
	resp, err := o.next.RoundTrip(req)
	if err != nil {
		return nil, err
	}
	body, err := readAndRestore(&resp.Body)
	if err != nil {
		return nil, err
	}

	if bytes.Contains(sent, []byte(":null")) {
		o.noteNull(resp.StatusCode)
	}
	if resp.StatusCode < http.StatusMultipleChoices {
		o.noteReply(req, body)
	}
	return resp, nil
}

// readAndRestore leaves a body in place for whoever reads it next.
func readAndRestore(body *io.ReadCloser) ([]byte, error) {
	const beyondTheClientsLimit = 1 << 27 // so that the client's own still applies
	original := *body
	defer original.Close()
	content, err := io.ReadAll(io.LimitReader(original, beyondTheClientsLimit))
	*body = io.NopCloser(bytes.NewReader(content))
	return content, err
}

func (o observer) noteNull(status int) {
	switch status {
	case http.StatusOK, http.StatusAccepted, http.StatusNoContent:
		o.answers.note(nullInAPatch, "accepted")
	case http.StatusBadRequest, http.StatusNotFound, http.StatusUnprocessableEntity:
		o.answers.note(nullInAPatch, "refused, so the provider tries an empty title and -1")
	}
}

func (o observer) noteReply(req *http.Request, body []byte) {
	switch {
	case req.Method == http.MethodPatch || req.Method == http.MethodDelete:
		o.answers.note(replyToAWrite, "a "+req.Method+" gives "+formOf(body))
	case strings.HasSuffix(req.URL.Path, "/resend_verification"):
		o.answers.note(replyToAWrite, "a resend gives "+formOf(body))
	case strings.HasSuffix(req.URL.Path, "/user"):
		o.notePage(req.URL, body)
	}
}

func formOf(body []byte) string {
	switch {
	case len(bytes.TrimSpace(body)) == 0:
		return "no body"
	case !json.Valid(body):
		return "text"
	case bytes.Contains(body, []byte(`"user_id"`)):
		return "the user"
	}
	return "JSON without the user"
}

// notePage learns nothing from an account whose users all fit on one page of the size that the client asks for.
func (o observer) notePage(address *url.URL, body []byte) {
	var page struct {
		Data, Users []struct{}
		HasMore     bool `json:"has_more"`
		Links       struct {
			Next string `json:"next_page"`
		}
	}
	if json.Unmarshal(body, &page) != nil {
		return
	}
	if next, err := address.Parse(page.Links.Next); err == nil && page.Links.Next != "" {
		o.answers.note(linkOrigin, either(ard.SameOrigin(next, address), "the endpoint's", "another, so the provider uses only the link's query"))
	}
	size, continues := len(page.Data)+len(page.Users), page.HasMore || page.Links.Next != ""
	switch {
	case size > ard.PageSize:
		o.answers.note(pageSize, "ignored, as pages are longer")
	case continues && size < ard.PageSize:
		o.answers.note(pageSize, "ignored or capped, as pages are shorter")
	case continues:
		o.answers.note(pageSize, "honoured")
	}
}
