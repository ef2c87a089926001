package server

import (
	"context"
	"errors"
	"net"
	"net/http"
	"sync"
)

// net/http sends the first 4 KiB of an answer by itself and then the rest. A
// worksheet is longer than that, and sending it at once saves a system call on each side.
const (
	leastBatch = 3 << 10
	mostBatch  = 64 << 10
)

var batches = sync.Pool{New: func() any { return new([]byte) }}

type batchingListener struct{ net.Listener }

func (l batchingListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if plain, ok := conn.(*net.TCPConn); ok {
		return &batchingConn{TCPConn: plain}, err
	}
	return conn, err
}

// A batchingConn carries HTTP/1 only, so one handler at a time writes to it.
type batchingConn struct {
	*net.TCPConn
	held *[]byte // nil unless a batch is being gathered
}

type connKey struct{}

func withConn(ctx context.Context, conn net.Conn) context.Context {
	return context.WithValue(ctx, connKey{}, conn)
}

func (c *batchingConn) Write(p []byte) (int, error) {
	if c.held == nil {
		return c.TCPConn.Write(p)
	}
	*c.held = append(*c.held, p...)
	return len(p), nil
}

// writeBatched is w.Write(p), in one send with the headers if that pays.
func writeBatched(ctx context.Context, w http.ResponseWriter, p []byte) (int, error) {
	if len(p) < leastBatch || len(p) > mostBatch || w.Header()["Content-Length"] == nil {
		return w.Write(p)
	}
	c, ok := ctx.Value(connKey{}).(*batchingConn)
	if !ok {
		return w.Write(p)
	}
	batch := batches.Get().(*[]byte) // the pool holds nothing else
	defer batches.Put(batch)
	*batch, c.held = (*batch)[:0], batch
	n, err := w.Write(p)
	err = errors.Join(err, http.NewResponseController(w).Flush())
	c.held = nil
	_, sending := c.Write(*batch)
	return n, errors.Join(err, sending)
}
