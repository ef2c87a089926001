package web_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

// patience only keeps a broken page from hanging the tests.
const patience = time.Minute

type browser struct {
	t      *testing.T
	ctx    context.Context
	server *servertest.Server
}

// browse starts headless Chromium. A script error, or anything that the content security policy blocks, fails the test.
func browse(t *testing.T, server *servertest.Server) *browser {
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path == "" {
			path, _ = exec.LookPath(name)
		}
	}
	if path == "" {
		t.Skip("Chromium is not on PATH, so the pages are not driven")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("lang", "en-US"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it will not start as root otherwise
	}
	ctx, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stopBrowser := chromedp.NewContext(ctx, chromedp.WithListener(func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("the script failed: %+v", e.ExceptionDetails.Exception)
		case *log.EventEntryAdded:
			if e.Entry.Source == "security" {
				t.Errorf("the browser blocked something: %s", e.Entry.Text)
			}
		}
	}))
	t.Cleanup(func() { stopBrowser(); stopAllocator() })
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(1440, 900)); err != nil {
		t.Fatal(err)
	}
	return &browser{t, ctx, server}
}

func run[T any](b *browser, action chromedp.Action[T]) T {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	v, err := chromedp.Run(ctx, action)
	if err != nil {
		b.t.Fatal(err)
	}
	return v
}

func (b *browser) open(address string) {
	b.t.Helper()
	run(b, chromedp.Navigate(b.server.URL+address))
}

// until waits for a condition, through any change of page, and for the live parts to be up to date.
func (b *browser) until(condition string) {
	b.t.Helper()
	condition = `document.readyState === "complete" && !document.querySelector("[data-stale]") && Boolean(` + condition + ")"
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](condition))
		if err == nil && holds {
			return
		}
	}
	b.t.Fatalf("never true: %s\nthe page says: %.1500s", condition, run(b, chromedp.Evaluate[string](`(document.querySelector("#result") ?? document.body).innerText`)))
}

func (b *browser) see(selector, text string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`[...document.querySelectorAll(%q)].some((e) => e.checkVisibility() && e.innerText.includes(%q))`, selector, text))
}

func (b *browser) seeNo(selector string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`!document.querySelector(%q)?.checkVisibility()`, selector))
}

// press works a link, a button or a checkbox by keyboard, as the first visible match that has the text.
func (b *browser) press(selector, text string) {
	b.t.Helper()
	b.see(selector, text)
	isBox := run(b, chromedp.Evaluate[bool](fmt.Sprintf(`{
		const e = [...document.querySelectorAll(%q)].find((e) => e.checkVisibility() && e.innerText.includes(%q));
		e.focus();
		e.matches("input");
	}`, selector, text)))
	run(b, chromedp.KeyEvent(map[bool]string{true: " ", false: "\r"}[isBox]))
}

// fill types over a field. In a list it types the start of a choice.
func (b *browser) fill(id, keys string) {
	b.t.Helper()
	b.see("#"+id, "")
	run(b, chromedp.Evaluate[bool](fmt.Sprintf(`{ const e = document.getElementById(%q); e.blur(); e.focus(); e.select?.(); true }`, id)))
	run(b, chromedp.KeyEvent(keys))
}

// look checks the page at a desk's width and a phone's: nothing may stick out, and every control has a name.
// If RATEBOOK_SCREENSHOTS names a folder, it saves both views there.
func (b *browser) look(name string) {
	b.t.Helper()
	for _, size := range [][2]int64{{375, 1400}, {1440, 900}} {
		run(b, chromedp.EmulateViewport(size[0], size[1]))
		faults := run(b, chromedp.Evaluate[[]string](`[
			...[...document.querySelectorAll("input:not([type=hidden]), select, textarea")].filter((e) => !e.labels.length && !e.ariaLabel).map((e) => e.name + " has no label"),
			...(document.documentElement.scrollWidth > innerWidth ? ["the page is wider than the window"] : []),
			...(document.querySelector("main img, main script, main iframe") ? ["text was taken for markup"] : []),
		]`))
		if len(faults) > 0 {
			b.t.Errorf("%s at %d px: %s", name, size[0], strings.Join(faults, "; "))
		}
		dir := os.Getenv("RATEBOOK_SCREENSHOTS")
		if dir != "" {
			if name == "quote" { // the README's picture
				run(b, chromedp.Evaluate[bool](`scrollTo(0, 0), true`))
			}
			time.Sleep(300 * time.Millisecond) // for the transitions to end
			if err := os.WriteFile(filepath.Join(dir, fmt.Sprintf("%s-%d.png", name, size[0])), run(b, chromedp.CaptureScreenshot()), 0o644); err != nil {
				b.t.Fatal(err)
			}
		}
	}
}

// download fetches a link's target as the signed-in browser, and returns its Content-Disposition and its start.
func (b *browser) download(selector string) string {
	b.t.Helper()
	b.see(selector, "")
	run(b, chromedp.Evaluate[bool](fmt.Sprintf(`window.got = "", fetch(document.querySelector(%q).href)
		.then(async (r) => { window.got = r.headers.get("Content-Disposition") + "\n" + (await r.text()).slice(0, 2000) }), true`, selector)))
	b.until("window.got")
	return run(b, chromedp.Evaluate[string]("window.got.toWellFormed()"))
}
