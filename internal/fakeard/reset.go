package fakeard

import (
	"bytes"
	"crypto/tls"
	"net/http"

	"golang.org/x/net/http2"
)

// serveResetting serves HTTP/2 on a connection whose frames can be rewritten, which net/http does not offer.
func serveResetting(server *http.Server, conn *tls.Conn, handler http.Handler) {
	//nolint:staticcheck // deprecated, but its successor takes no wrapped connection
	new(http2.Server).ServeConn(resettingConn{conn}, &http2.ServeConnOpts{BaseConfig: server, Handler: handler})
}

// resettingConn makes PROTOCOL_ERROR the code of every stream reset. Go's server would send INTERNAL_ERROR.
type resettingConn struct{ *tls.Conn }

func (c resettingConn) Write(frames []byte) (int, error) {
	const frameSize = 13 // the last byte is the code
	resetHeader := []byte{0, 0, 4, byte(http2.FrameRSTStream), 0}
	frames = bytes.Clone(frames)
	for i := 0; i+frameSize <= len(frames); i++ {
		if bytes.HasPrefix(frames[i:], resetHeader) {
			frames[i+frameSize-1] = byte(http2.ErrCodeProtocol)
		}
	}
	return c.Conn.Write(frames)
}
