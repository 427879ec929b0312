package ard

import (
	"errors"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

func TestAListWithoutAnEndIsRefused(t *testing.T) {
	const more = `,"has_more":true`
	for name, pages := range map[string][]fakeard.Fault{
		"in one page":    {pageOf(0, 6, more)},
		"over its pages": {pageOf(0, 2, more), pageOf(2, 4, more), pageOf(4, 6, more)},
	} {
		t.Run(name, func(t *testing.T) {
			fake := start(t, fakeard.PlainHTTP)
			client := connect(t, fake, admin)
			for _, page := range pages {
				page.Times = 1
				fake.Inject(page)
			}
			list := client.userList()
			list.maxItems = 5
			_, err := list.all(t.Context(), client, 0)
			wantError(t, err, "more than 5 items")
			wantRequests(t, fake, "", len(pages))
		})
	}
}

func TestAListOfLargePagesIsRefusedBeforeItFillsTheMemory(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	client := connect(t, fake, admin)
	for i := range 10 {
		page := pageOf(i, i+1, `,"has_more":true,"padding":"`+strings.Repeat("x", 400<<10)+`"`)
		page.Times = 1
		fake.Inject(page)
	}
	list := client.userList()
	list.maxBytes = 1 << 20
	_, err := list.all(t.Context(), client, 0)
	wantError(t, err, "larger than 1 MiB")
	wantRequests(t, fake, "", 3)
}

func TestAListIsReadNoFurtherThanItsFirstBadItem(t *testing.T) {
	const items = 100_000
	zeros := []byte(`{"data":[` + strings.Repeat("0,", items) + "0]}")
	refuse := func([]byte) (User, error) { return User{}, errors.New("it is no user") }
	allocations := testing.AllocsPerRun(1, func() {
		_, err := decodePage(zeros, "users", maxUsers, refuse)
		wantError(t, err, "item 1: it is no user")
	})
	if allocations > items/10 {
		t.Errorf("%.0f allocations", allocations)
	}
}
