package web_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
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

// The sizes of window that the pages are made for.
var (
	desk  = [2]int64{1366, 768}
	phone = [2]int64{375, 1400}
)

var stopChromium = func() {}

func TestMain(m *testing.M) {
	m.Run()
	stopChromium()
}

// chromium starts the one headless browser that all the tests share. Its context is nil if none is installed.
var chromium = sync.OnceValues(func() (context.Context, error) {
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path == "" {
			path, _ = exec.LookPath(name)
		}
	}
	if path == "" {
		return nil, nil
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("lang", "en-US"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it will not start as root otherwise
	}
	ctx, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stopBrowser := chromedp.NewContext(ctx)
	stopChromium = func() {
		stopBrowser()
		stopAllocator()
	}
	return ctx, chromedp.Do(ctx)
})

// browse opens a tab. A script error, or anything that the content security policy blocks, fails the test.
func browse(t *testing.T, server *servertest.Server) *browser {
	shared, err := chromium()
	if err != nil {
		t.Fatal(err)
	}
	if shared == nil {
		t.Skip("Chromium is not on PATH, so the pages are not driven")
	}
	ctx, closeTab := chromedp.NewContext(shared, chromedp.WithNewBrowserContext(), chromedp.WithListener(func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("the script failed: %+v", e.ExceptionDetails.Exception)
		case *log.EventEntryAdded:
			if e.Entry.Source == "security" {
				t.Errorf("the browser blocked something: %s", e.Entry.Text)
			}
		}
	}))
	t.Cleanup(closeTab)
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(desk[0], desk[1])); err != nil {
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
	b.until(fmt.Sprintf(`[...document.querySelectorAll(%q)].some((e) => e.checkVisibility({ visibilityProperty: true }) && e.innerText.includes(%q))`, selector, text))
}

func (b *browser) seeNo(selector string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`!document.querySelector(%q)?.checkVisibility({ visibilityProperty: true })`, selector))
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

// click clicks with the mouse, some number of times in a row, at the place where an element is at first.
func (b *browser) click(selector string, times int) {
	b.t.Helper()
	b.see(selector, "")
	at := run(b, chromedp.Evaluate[[]float64](fmt.Sprintf(`{
		const e = document.querySelector(%q);
		e.scrollIntoView({ block: "nearest" });
		const box = e.getBoundingClientRect();
		[box.x + box.width / 2, box.y + box.height / 2];
	}`, selector)))
	for i := range times {
		run(b, chromedp.MouseClickXY(at[0], at[1], chromedp.ClickCount(i+1)))
		time.Sleep(60 * time.Millisecond) // as a hand would
	}
}

// back presses the browser's Back button.
func (b *browser) back() {
	b.t.Helper()
	run(b, chromedp.Evaluate[bool](`setTimeout(() => history.back()), true`))
}

// places returns where each match is on the screen, for telling whether any has moved.
func (b *browser) places(selector string) string {
	b.t.Helper()
	b.until("true")
	return run(b, chromedp.Evaluate[string](fmt.Sprintf(`[...document.querySelectorAll(%q)]
		.map((e) => e.id + " " + Math.round(e.getBoundingClientRect().x) + "," + Math.round(e.getBoundingClientRect().y)).join("; ")`, selector)))
}

// fill types over a field. In a list it types the start of a choice.
func (b *browser) fill(id, keys string) {
	b.t.Helper()
	b.see(fmt.Sprintf("[id=%q]", id), "")
	run(b, chromedp.Evaluate[bool](fmt.Sprintf(`{ const e = document.getElementById(%q); e.blur(); e.focus(); e.select?.(); true }`, id)))
	run(b, chromedp.KeyEvent(keys))
}

// look checks the page at a desk's width and a phone's: nothing may stick out, and every control has a name.
// If RATEBOOK_SCREENSHOTS names a folder, it saves both views there.
func (b *browser) look(name string) {
	b.t.Helper()
	for _, size := range [][2]int64{phone, desk} {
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
