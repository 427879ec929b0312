package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"terraform-provider-ard/internal/ard"
)

// The questions about lists. They come after the invitation, which makes sure of two users, one of them with limits.

type listItem struct {
	User json.RawMessage `json:"user"`
}

type listPage struct {
	Data    []listItem `json:"data"`
	Users   []listItem `json:"users"`
	HasMore bool       `json:"has_more"`
	Links   struct {
		NextPage string `json:"next_page"`
	} `json:"links"`
}

func (p listPage) items() []listItem { return slices.Concat(p.Data, p.Users) }
func (p listPage) continues() bool   { return p.HasMore || p.Links.NextPage != "" }

func (t *throwaway) firstPage(ctx context.Context, size int) (page listPage, err error) {
	query := url.Values{"limit": {strconv.Itoa(size)}, "active_only": {"false"}}
	body, err := t.client.Probe(ctx, ard.Probe{Method: http.MethodGet, Path: []string{"user"}, Query: query})
	if ard.IsRejection(err) {
		return page, fmt.Errorf("%w, as ARD refused a page of %d with %d", errOpen, size, ard.StatusOf(err))
	}
	if err == nil && (json.Unmarshal(body, &page) != nil || len(page.items()) == 0) {
		err = fmt.Errorf("%w, as the first page had another shape or no users", errOpen)
	}
	return page, err
}

func (t *throwaway) listKey(ctx context.Context) (string, error) {
	page, err := t.firstPage(ctx, 1)
	return either(len(page.Data) > 0, "data", "users"), err
}

func (t *throwaway) listItems(ctx context.Context) (string, error) {
	page, err := t.firstPage(ctx, 1)
	if err != nil {
		return "", err
	}
	return either(page.items()[0].User == nil, "bare", "wrapped"), nil
}

func (t *throwaway) listOrder(ctx context.Context) (string, error) {
	all, _, err := t.list(ctx)
	switch slices.IndexFunc(all, func(u ard.User) bool { return u.ID == t.records[0] }) {
	case -1:
		return "not listed", err
	case 0:
		return "first", err
	case len(all) - 1:
		return "last", err
	}
	return "among the others", err
}

func (t *throwaway) paging(ctx context.Context) (string, error) {
	page, err := t.firstPage(ctx, 1)
	switch {
	case page.Links.NextPage != "":
		return "links.next_page", err
	case len(page.items()) > 1 && !page.HasMore:
		return "none", err
	}
	return "starting_after", err
}

func (t *throwaway) shortPages(ctx context.Context) (string, error) {
	const asked = 100
	page, err := t.firstPage(ctx, asked)
	return either(page.continues() && len(page.items()) < asked, "yes", "not seen"), err
}

func (t *throwaway) listedLimits(ctx context.Context) (string, error) {
	user, err := t.listed(ctx)
	return either(user.Summary, "summaries without limits", "whole users"), err
}

func (t *throwaway) listedTimes(ctx context.Context) (string, error) {
	user, err := t.listed(ctx)
	return either(user.Modified == "", "absent", "present"), err
}

func (t *throwaway) listed(ctx context.Context) (ard.User, error) {
	user, found, err := t.awaitListed(ctx)
	if err == nil && !found {
		err = errors.New("ARD does not list the record that it made")
	}
	return user, err
}
