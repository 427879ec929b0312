package ard

import (
	"net/http"
	"sync/atomic"

	"github.com/hashicorp/go-cleanhttp"
)

const idleConnections = 32 // above Terraform's usual parallelism, so that workers reuse them

// pool reuses connections until a request times out, and then starts afresh. HTTP/2 would otherwise
// send every retry down the same connection, which may have died without a word.
type pool struct {
	adjust  func(*http.Transport) http.RoundTripper
	current atomic.Pointer[connections]
}

type connections struct {
	http.RoundTripper
	closeIdle func()
}

func newPool(adjust func(*http.Transport) http.RoundTripper) *pool {
	p := &pool{adjust: adjust}
	p.current.Store(p.fresh())
	return p
}

func (p *pool) fresh() *connections {
	transport := cleanhttp.DefaultPooledTransport()
	transport.MaxIdleConnsPerHost = idleConnections
	fresh := &connections{RoundTripper: transport, closeIdle: transport.CloseIdleConnections}
	if p.adjust != nil {
		fresh.RoundTripper = p.adjust(transport)
	}
	return fresh
}

// retire leaves the other requests on the old connections to finish or time out.
func (p *pool) retire(old *connections) {
	if p.current.CompareAndSwap(old, p.fresh()) {
		old.closeIdle()
	}
}
