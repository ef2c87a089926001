package server

import (
	"bufio"
	"io"
	"sync"
	"time"
)

// logDelay is the longest that a line waits to be written.
const logDelay = 50 * time.Millisecond

// A LogWriter gathers lines, so that a busy server makes one write for many requests. Flush it before exiting.
type LogWriter struct {
	mu  sync.Mutex
	w   io.Writer
	buf *bufio.Writer
}

// NewLogWriter returns a LogWriter to w.
func NewLogWriter(w io.Writer) *LogWriter {
	return &LogWriter{w: w, buf: bufio.NewWriterSize(w, 32<<10)}
}

// Write takes one line, and keeps it in one piece.
func (l *LogWriter) Write(line []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(line) > l.buf.Available() {
		l.flush()
	}
	if l.buf.Buffered() == 0 {
		time.AfterFunc(logDelay, l.Flush)
	}
	return l.buf.Write(line)
}

// Flush writes the lines that are waiting.
func (l *LogWriter) Flush() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.flush()
}

func (l *LogWriter) flush() {
	_ = l.buf.Flush() // there is nowhere else to report it
	l.buf.Reset(l.w)  // a full disk must not end the log for good
}
