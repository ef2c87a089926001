package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strconv"
	"sync"
	"time"
)

// A request is ready to send, with what its answer must hold.
type request struct{ bytes, want []byte }

func newRequest(line, body, key, want string) request {
	head := line + " HTTP/1.1\r\nHost: localhost\r\n"
	if key != "" {
		head += "Authorization: Bearer " + key + "\r\n"
	}
	if body != "" {
		head += "Content-Type: application/json\r\nContent-Length: " + strconv.Itoa(len(body)) + "\r\n"
	}
	return request{[]byte(head + "\r\n" + body), []byte(want)}
}

// A load is what some connections got done.
type load struct {
	elapsed   time.Duration
	latencies []time.Duration
	bytes     int
}

func (l *load) add(more load) {
	l.elapsed = l.elapsed + more.elapsed
	l.latencies = append(l.latencies, more.latencies...)
	l.bytes = l.bytes + more.bytes
}

func (l *load) rate() float64 { return float64(len(l.latencies)) / l.elapsed.Seconds() }

func (l *load) percentile(p int) time.Duration {
	slices.Sort(l.latencies)
	return l.latencies[len(l.latencies)*p/100].Round(10 * time.Microsecond)
}

// drive keeps connections busy with the requests for a time. Any failure, or any wrong answer, is an error.
func drive(address string, requests []request, connections int, duration time.Duration) (load, error) {
	loads := make([]load, connections)
	errs := make([]error, connections)
	started := time.Now()
	var wg sync.WaitGroup
	for i := range connections {
		wg.Go(func() { loads[i], errs[i] = runConnection(address, requests, i, started.Add(duration)) })
	}
	wg.Wait()
	total := load{elapsed: time.Since(started)}
	for _, l := range loads {
		total.add(l)
	}
	return total, errors.Join(errs...)
}

// runConnection speaks HTTP itself. A full client would cost as much as the server
// does, on the same cores, and that shared cost would flatter the ratio.
func runConnection(address string, requests []request, next int, until time.Time) (l load, err error) {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return l, err
	}
	defer func() { err = errors.Join(err, conn.Close()) }()
	if err := conn.SetDeadline(until.Add(30 * time.Second)); err != nil {
		return l, err
	}
	in := bufio.NewReaderSize(conn, 64<<10)
	var body []byte
	for sent := time.Now(); sent.Before(until); next++ {
		r := requests[next%len(requests)]
		if _, err := conn.Write(r.bytes); err != nil {
			return l, err
		}
		body, err = readAnswer(in, body)
		if err != nil {
			return l, err
		}
		if !bytes.Contains(body, r.want) {
			return l, fmt.Errorf("an answer lacks %s: %.300s", r.want, body)
		}
		now := time.Now()
		l.latencies = append(l.latencies, now.Sub(sent))
		l.bytes = l.bytes + len(body)
		sent = now
	}
	return l, nil
}

func readAnswer(in *bufio.Reader, body []byte) ([]byte, error) {
	line, err := in.ReadSlice('\n')
	if err == nil && !bytes.HasPrefix(line, []byte("HTTP/1.1 200")) {
		return nil, fmt.Errorf("the server answered %q", line)
	}
	length := 0
	for err == nil && len(line) > len("\r\n") {
		if digits, ok := bytes.CutPrefix(line, []byte("Content-Length: ")); ok {
			length, err = strconv.Atoi(string(bytes.TrimSpace(digits)))
			if err != nil {
				return nil, err
			}
		}
		line, err = in.ReadSlice('\n')
	}
	if err != nil {
		return nil, err
	}
	body = slices.Grow(body[:0], length)[:length]
	_, err = io.ReadFull(in, body)
	return body, err
}
