package release

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/cli"
)

// asProduct names the environment variable that makes the test binary act as today's ratebook, for a server that can be killed.
const asProduct = "RATEBOOK_TEST_AS_PRODUCT"

func TestMain(m *testing.M) {
	if os.Getenv(asProduct) != "" {
		os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return data
}

// A product is a ratebook binary at work in a copy of a user's folder.
type product struct {
	t        *testing.T
	binary   string
	isToday  bool // its commands run in this process, which is quicker
	dir      string
	database string
	secrets  map[string]string // by the key's name
	url      string            // of its server, once a request has started it
	location string            // where the last redirect pointed
}

func newProduct(t *testing.T, binary string, r release) *product {
	t.Helper()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(r.path("user"))))
	return &product{t: t, binary: binary, dir: dir, database: filepath.Join(dir, "ratebook.db")}
}

// today returns the product as it is in this checkout.
func today(t *testing.T, r release) *product {
	t.Helper()
	binary, err := os.Executable()
	must(t, err)
	p := newProduct(t, binary, r)
	p.isToday = true
	return p
}

// enter gives this process the product's folder and environment until the test ends.
func (p *product) enter() {
	p.t.Chdir(p.dir)
	p.t.Setenv("RATEBOOK_MANUALS", "manuals")
	p.t.Setenv("RATEBOOK_USER", "underwriter-1")
	p.t.Setenv("RATEBOOK_DB", p.database)
}

func (p *product) command(args ...string) *exec.Cmd {
	cmd := exec.CommandContext(p.t.Context(), p.binary, args...)
	cmd.Env = append(os.Environ(), asProduct+"=1")
	return cmd
}

// An output is what a command or a request gave.
type output struct {
	status    int
	mediaType string
	body      []byte
	messages  string
}

func (p *product) run(args ...string) output {
	p.t.Helper()
	p.enter()
	var stdout, stderr bytes.Buffer
	if p.isToday {
		status := cli.Main(args, strings.NewReader(""), &stdout, &stderr)
		return output{status: status, body: stdout.Bytes(), messages: stderr.String()}
	}
	cmd := p.command(args...)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	err := cmd.Run()
	var exit *exec.ExitError
	if !errors.As(err, &exit) {
		must(p.t, err)
	}
	return output{status: cmd.ProcessState.ExitCode(), body: stdout.Bytes(), messages: stderr.String()}
}

var serverURL = regexp.MustCompile(`http://127\.0\.0\.1:\d+`)

// serve starts a server on loopback, which is killed when the test ends.
func (p *product) serve() {
	p.t.Helper()
	p.enter()
	var stderr strings.Builder
	cmd := p.command("serve", "--addr", "127.0.0.1:0")
	cmd.Env = append(cmd.Env, "TMPDIR="+p.t.TempDir())
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	must(p.t, err)
	must(p.t, cmd.Start())
	p.t.Cleanup(func() { _ = cmd.Wait() }) // its error says only that it was killed
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		p.url = serverURL.FindString(lines.Text())
		if p.url != "" {
			return
		}
	}
	err = cmd.Wait()
	p.t.Fatalf("the server did not start: %v: %s", err, stderr.String())
}

// request sends a request with the key of that name, if there is one, and follows no redirect.
// In the path, {location} stands for where the last redirect pointed.
func (p *product) request(method, path, keyName, body string) output {
	p.t.Helper()
	if p.url == "" {
		p.serve()
	}
	content, contentType := p.content(body)
	address := p.url + strings.Replace(path, "{location}", p.location, 1)
	r, err := http.NewRequestWithContext(p.t.Context(), method, address, bytes.NewReader(content))
	must(p.t, err)
	if contentType != "" {
		r.Header.Set("Content-Type", contentType)
	}
	if p.secrets[keyName] != "" {
		r.Header.Set("Authorization", "Bearer "+p.secrets[keyName])
	}
	response, err := http.DefaultTransport.RoundTrip(r)
	must(p.t, err)
	answer, err := io.ReadAll(response.Body)
	must(p.t, errors.Join(err, response.Body.Close()))
	if response.Header.Get("Location") != "" {
		p.location = response.Header.Get("Location")
	}
	mediaType, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type")) // a redirect may have none
	out := output{status: response.StatusCode, mediaType: mediaType, body: answer}
	if out.status >= http.StatusBadRequest {
		out.messages = string(answer)
	}
	return out
}

// content reads a step's body: JSON, @FILE, FIELD=@FILE for an upload, or a form.
func (p *product) content(body string) (content []byte, contentType string) {
	field, file, isUpload := strings.Cut(body, "=@")
	switch {
	case body == "":
		return nil, ""
	case body[0] == '{':
		return []byte(body), "application/json"
	case body[0] == '@':
		return readFile(p.t, p.dir, body[1:]), ""
	case isUpload:
		var form bytes.Buffer
		w := multipart.NewWriter(&form)
		must(p.t, w.WriteField("job", "rate"))
		must(p.t, w.WriteField("format", "csv"))
		part, err := w.CreateFormFile(field, file)
		must(p.t, err)
		_, err = part.Write(readFile(p.t, p.dir, file))
		must(p.t, errors.Join(err, w.Close()))
		return form.Bytes(), w.FormDataContentType()
	}
	return []byte(body), "application/x-www-form-urlencoded"
}
