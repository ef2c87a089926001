package upload

import (
	"io"
	"net/http"
	"time"
)

const (
	// leastProgress is how many bytes an upload must bring within Limits.Stall, so that a trickle cannot hold a job.
	leastProgress = 1 << 10
	// A client that has stopped reading gets this many times Limits.Stall, since the network's buffers hide a slow reader's progress.
	readerPatience = 6
	// timeToRefuse is how long a job that is out of time has to say so.
	timeToRefuse = 5 * time.Second
)

// A watchdog moves a connection's deadlines on for as long as its job makes progress.
type watchdog struct {
	control *http.ResponseController
	stall   time.Duration
	end     time.Time // the job's own deadline
}

func (d watchdog) expectRead() error {
	return d.control.SetReadDeadline(earlier(time.Now().Add(d.stall), d.end))
}

func (d watchdog) expectWrite() error {
	return d.control.SetWriteDeadline(earlier(time.Now().Add(readerPatience*d.stall), d.end.Add(timeToRefuse)))
}

// allowAnswer gives the answer all of the time that is left.
func (d watchdog) allowAnswer() error { return d.control.SetWriteDeadline(d.end.Add(timeToRefuse)) }

func earlier(a, b time.Time) time.Time {
	if a.Before(b) {
		return a
	}
	return b
}

// A watchedBody fails with os.ErrDeadlineExceeded when its upload stalls.
type watchedBody struct {
	io.ReadCloser
	watchdog
	arrived int // since the deadline was moved
}

func (b *watchedBody) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	b.arrived += n
	// At the body's end net/http lifts the deadline, and a new one would cancel the request.
	if err == nil && b.arrived >= leastProgress {
		b.arrived = 0
		err = b.expectRead()
	}
	return n, err
}

// A watchedAnswer fails when its client stops reading.
type watchedAnswer struct {
	http.ResponseWriter
	watchdog
}

func (w watchedAnswer) Write(p []byte) (int, error) {
	err := w.expectWrite()
	if err != nil {
		return 0, err
	}
	n, err := w.ResponseWriter.Write(p)
	if err != nil {
		return n, err
	}
	return n, w.allowAnswer()
}
