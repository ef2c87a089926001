package server

import (
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/ratebook-go/ratebook/internal/server/upload"
	"github.com/ratebook-go/ratebook/result"
)

// Every label takes a fixed set of values, so that no request can make the metrics grow.
type metrics struct {
	registry         *prometheus.Registry
	requests, quotes *prometheus.CounterVec
	durations        *prometheus.HistogramVec
}

func newMetrics(books *upload.Runner) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "ratebook_book_jobs", Help: "Book jobs that are running."}, func() float64 { return float64(books.Running()) })
	return &metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{Name: "ratebook_http_requests_total", Help: "Requests answered."}, []string{"route", "status"}),
		quotes:   add.NewCounterVec(prometheus.CounterOpts{Name: "ratebook_quotes_total", Help: "Risks quoted through the API."}, []string{"program", "status"}),
		durations: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "ratebook_http_request_duration_seconds", Help: "Time taken to answer.", Buckets: prometheus.ExponentialBuckets(0.0001, 4, 12),
		}, []string{"route"}),
	}
}

func (m *metrics) handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{})
}

func (m *metrics) answered(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.durations.WithLabelValues(route).Observe(took.Seconds())
}

func (m *metrics) quoted(res *result.Result) {
	program := res.Program
	if res.Edition == "" {
		program = "" // it may be any text that the request had
	}
	m.quotes.WithLabelValues(program, string(res.Status)).Inc()
}
