package cli

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/reload"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

func init() { register((*app).serveCommand) }

type serveFlags struct {
	addr, db, cert, key, level string
	hosts                      []string
	uploadMiB, memoryMiB       int64
	limits                     upload.Limits
}

func (a *app) serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the web pages and the API",
		Long: `Serve the web pages and the API, whose description is at /docs.

On loopback it needs no key until the database has one. On any other address it will not start without one: see
"ratebook key add".

It picks up changes to the --manuals folders as it runs. The pages write figures and editions in the last of them,
which a server on loopback makes if it is not there.`,
		Args: takes(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error { return a.serve(cmd.Context(), f) },
	}
	flags := cmd.Flags()
	defaults := upload.DefaultLimits
	flags.StringVar(&f.addr, "addr", "127.0.0.1:8080", "listen on `HOST:PORT`; port 0 picks a free one")
	dbFlag(cmd, &f.db)
	flags.StringArrayVar(&f.hosts, "host", nil, "answer to this `name`, as behind a proxy, and need keys (repeatable)")
	flags.StringVar(&f.cert, "tls-cert", "", "serve HTTPS with the certificate in this PEM `file`")
	flags.StringVar(&f.key, "tls-key", "", "the PEM `file` of that certificate's private key")
	flags.Int64Var(&f.uploadMiB, "max-upload", defaults.MaxBytes>>20, "refuse a book of more than this many `MiB`")
	flags.Int64Var(&f.memoryMiB, "max-memory", defaults.MaxMemory>>20, "keep the server within about this many `MiB` of memory")
	flags.IntVar(&f.limits.MaxJobs, "max-jobs", defaults.MaxJobs, "run at most this `number` of books at once")
	flags.DurationVar(&f.limits.Timeout, "job-timeout", defaults.Timeout, "stop a book that takes longer than this `time`, upload included")
	flags.StringVar(&f.level, "log-level", "info", "log from this `level` up: debug, info, warn or error")
	return cmd
}

func (f *serveFlags) config() (c server.Config, level slog.Level, err error) {
	host, _, err := net.SplitHostPort(f.addr)
	switch {
	case err != nil:
		return c, level, fmt.Errorf("--addr %q is not of the form HOST:PORT, such as 127.0.0.1:8080", f.addr)
	case f.uploadMiB < 1 || f.uploadMiB > 1<<20 || f.limits.MaxJobs < 1 || f.limits.Timeout <= 0:
		return c, level, errors.New("--max-upload, --max-jobs and --job-timeout must each be above zero")
	case f.memoryMiB < leastMemoryMiB || f.memoryMiB > 1<<30:
		return c, level, fmt.Errorf("--max-memory %d is out of range; give a number of MiB, at least %d", f.memoryMiB, leastMemoryMiB)
	case (f.cert == "") != (f.key == ""):
		return c, level, errors.New("--tls-cert and --tls-key go together")
	case level.UnmarshalText([]byte(f.level)) != nil:
		return c, level, fmt.Errorf("--log-level %q is not known; use debug, info, warn or error", f.level)
	}
	f.limits.MaxBytes = f.uploadMiB << 20
	f.limits.MaxMemory = f.memoryMiB << 20
	f.limits.Stall = upload.DefaultLimits.Stall
	return server.Config{Exposed: !server.IsLoopback(host) || len(f.hosts) > 0, Hosts: f.hosts, Limits: f.limits, Now: time.Now, Version: version().Version}, level, nil
}

func (a *app) serve(ctx context.Context, f serveFlags) (err error) {
	c, level, err := f.config()
	if err != nil {
		return err
	}
	c.Log = slog.New(slog.NewJSONHandler(a.stderr, &slog.HandlerOptions{Level: level}))
	// A server for others must not take a mistyped folder for a new one, and charge the bundled rates.
	if !c.Exposed {
		a.makeLastFolder(c.Log)
	}
	c.Folders, err = reload.Open(a.manualDirs(), c.Log)
	if err != nil {
		return err
	}
	c.Manuals = c.Folders.Catalog()
	c.Store, err = openForServing(ctx, dbLocation(f.db), c.Exposed)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, c.Store.Close()) }()
	slog.SetDefault(c.Log)
	for _, fault := range c.Manuals.Faulty() {
		c.Log.Error("a program is faulty, and is not served", "program", fault.Program, "error", fault.Err.Error())
	}
	s, err := server.New(c)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.Close()) }()

	listener, scheme, err := f.listen(ctx)
	if err != nil {
		return err
	}
	setGCPercent(serveGCPercent)
	setMemoryLimit(c.Limits.MaxMemory)
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt ends it at once
	fmt.Fprintf(a.stdout, "Ratebook is serving at %s://%s\n", scheme, listener.Addr())
	return s.Serve(ctx, listener)
}

// makeLastFolder makes the last --manuals folder, in which the pages write. If it cannot, reading the folder says why.
func (a *app) makeLastFolder(log *slog.Logger) {
	if len(a.manuals) == 0 {
		return
	}
	dir := a.manuals[len(a.manuals)-1]
	if os.Mkdir(dir, 0o777) == nil {
		log.Warn("the manuals folder was not there, and has been made", "folder", dir)
	}
}

const leastMemoryMiB = 128

// setMemoryLimit makes the garbage collector work harder near the server's limit, unless the user has set GOMEMLIMIT.
// It leaves a quarter for what the collector does not count, and for its overshoot.
func setMemoryLimit(bytes int64) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(bytes - bytes/4)
	}
}

func openForServing(ctx context.Context, location string, exposed bool) (*store.Store, error) {
	errNoKeys := errors.New("other machines could reach this server, and its database has no key in force; add one with: ratebook key add NAME --role underwriter")
	if exposed && store.Absent(location) {
		return nil, errNoKeys
	}
	s, err := store.Open(ctx, location)
	if err != nil || !exposed {
		return s, err
	}
	keys, err := s.Keys(ctx)
	if err == nil && !slices.ContainsFunc(keys, func(k store.Key) bool { return k.RevokedAt == "" }) {
		err = errNoKeys
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (f *serveFlags) listen(ctx context.Context) (listener net.Listener, scheme string, err error) {
	var certificate tls.Certificate
	if f.cert != "" {
		certificate, err = tls.LoadX509KeyPair(f.cert, f.key)
		if err != nil {
			return nil, "", fmt.Errorf("--tls-cert and --tls-key: %w", err)
		}
	}
	listener, err = new(net.ListenConfig).Listen(ctx, "tcp", f.addr)
	if err != nil {
		return nil, "", fmt.Errorf("%w; choose another address with --addr", err)
	}
	if f.cert == "" {
		return listener, "http", nil
	}
	return tls.NewListener(listener, &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}), "https", nil
}
