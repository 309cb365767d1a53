//go:build !js

package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"cavaco/web"
	"cavaco/web/classroom"
)

const atRomi = "?machine=romi-d800"

// patience is how long anything may take. No test measures it.
var patience = flag.Duration("patience", 3*time.Minute, "how long to wait for the app")

var scratch string

func TestMain(m *testing.M) {
	classroom.Work()
	var err error
	if scratch, err = os.MkdirTemp("", "cavaco-test"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if m.Run(); chromium.stop != nil {
		chromium.stop()
	}
}

var buildSite = sync.OnceValue(func() error {
	if out, err := exec.Command("go", "run", "cavaco/web/internal/pack", filepath.Join(scratch, "site"), "test").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	return nil
})

// tab is Chromium showing the app, served on loopback.
type tab struct {
	testing.TB
	ctx context.Context
	url string
}

func siteHandler(tb testing.TB, withClass bool) http.Handler {
	require.NoError(tb, buildSite())
	handler, err := web.Handler(os.DirFS(filepath.Join(scratch, "site")), withClass)
	require.NoError(tb, err)
	return handler
}

// newTab is a window with a language, at 1366x768, on a site of its own. A benchmark's loads and draws as a student's does.
func newTab(tb testing.TB, language string) *tab {
	findBrowser(tb)
	site := http.NewServeMux()
	site.Handle("/", siteHandler(tb, false))
	site.HandleFunc("/app.wasm", serveUnpacked)
	// It stays open, or a later test could get this port, and with it this one's storage.
	server := httptest.NewServer(site)
	if timed(tb) {
		return newTabAt(tb, language, server.URL)
	}
	browser := startChromium(tb)
	holdCompiled(tb, server.URL)
	return openTab(tb, browser, language, server.URL).inject(unpacked)
}

// newTabAt shares nothing with another: no cookies, and no process.
func newTabAt(tb testing.TB, language, address string) *tab {
	if timed(tb) {
		return openTab(tb, startChromium(tb), language, address)
	}
	return openTab(tb, startChromium(tb), language, address, chromedp.WithNewBrowserContext())
}

func openTab(tb testing.TB, browser context.Context, language, address string, options ...chromedp.ContextOption) *tab {
	ctx, closeTab := chromedp.NewContext(browser, options...)
	tb.Cleanup(closeTab)
	t := &tab{tb, ctx, address}
	require.NoError(tb, chromedp.Do(ctx, chromedp.EmulateViewport(1366, 768)))
	_, err := chromedp.Call(ctx, emulation.SetUserAgentOverride, emulation.SetUserAgentOverrideParams{UserAgent: eval[string](t, "navigator.userAgent"), AcceptLanguage: language})
	require.NoError(tb, err)
	if !timed(tb) {
		t.inject(unwatched)
	}
	return t
}

func (t *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.ctx, *patience)
	defer cancel()
	require.NoError(t, chromedp.Do(ctx, steps...))
}

// inject runs a script in every page before the page's own.
func (t *tab) inject(script string) *tab {
	_, err := chromedp.Call(t.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	require.NoError(t, err)
	return t
}

func (t *tab) open(query string) *tab {
	t.do(chromedp.Navigate(t.url + "/" + query))
	return t.loaded()
}

func (t *tab) loaded() *tab {
	t.until(`document.getElementById("loading")?.hidden`)
	t.frames()
	return t
}

func eval[T any](t *tab, script string) T {
	t.Helper()
	result, err := chromedp.Run(t.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	require.NoError(t, err)
	return result
}

func (t *tab) until(condition string) {
	t.Helper()
	for deadline := time.Now().Add(*patience); ; time.Sleep(50 * time.Millisecond) {
		// A page that is being left gives an error.
		if holds, _ := chromedp.Run(t.ctx, chromedp.Evaluate[bool]("!!("+condition+")")); holds {
			return
		} else if time.Now().After(deadline) {
			t.picture("stuck")
			t.Fatalf("waiting for %s\n%s", condition, eval[string](t, "document.body.textContent"))
		}
	}
}

// frames waits until the app has taken the input so far, and has shown the result.
func (t *tab) frames() {
	eval[bool](t, `(async () => {
		const last = window.appFrames + 3;
		const behind = () => window.appFrames < last || document.querySelector("[aria-busy=true]");
		for (let i = 0; i < 3 || behind() && document.getElementById("loading")?.hidden; i++) await new Promise(requestAnimationFrame);
		return true;
	})()`)
}

func (t *tab) text(id string) string {
	return eval[string](t, fmt.Sprintf(`document.getElementById(%q).textContent`, id))
}

func (t *tab) untilText(id, text string) {
	t.Helper()
	t.until(fmt.Sprintf(`document.getElementById(%q).textContent.includes(%q)`, id, text))
}

// untilNotice waits for what the page says in the place of the app.
func (t *tab) untilNotice(text string) {
	t.Helper()
	t.until(fmt.Sprintf(`document.querySelector("#loading:not([hidden])").innerText.includes(%q)`, text))
}

func selector(control string) string { return fmt.Sprintf(`[data-control=%q]`, control) }

func (t *tab) attribute(control, name string) string {
	return eval[string](t, fmt.Sprintf(`document.querySelector(%q).getAttribute(%q)`, selector(control), name))
}

// place is a point of a control, from 0 at its left to 1 at its right. The canvas
// is what lies there for the pointer.
func (t *tab) place(control string, across float64) (x, y float64) {
	t.Helper()
	at := eval[[]float64](t, fmt.Sprintf(`{ const r = document.querySelector(%q).getBoundingClientRect(); [r.x + %g * r.width, r.y + r.height / 2] }`, selector(control), across))
	require.Equal(t, "CANVAS", eval[string](t, fmt.Sprintf(`document.elementFromPoint(%g, %g).tagName`, at[0], at[1])))
	return at[0], at[1]
}

func (t *tab) click(controls ...string) {
	t.Helper()
	for _, control := range controls {
		t.do(chromedp.MouseClickXY(t.place(control, 0.5)))
		t.frames()
	}
}

func (t *tab) drag(x, y, dx, dy float64, button chromedp.MouseOption) {
	t.do(chromedp.MouseEvent(chromedp.MousePressed, x, y, button), chromedp.MouseEvent(chromedp.MouseMoved, x+dx, y+dy, button),
		chromedp.MouseEvent(chromedp.MouseReleased, x+dx, y+dy, button))
	t.frames()
}

// touch reports where the fingers now are, as x and y in turn.
func (t *tab) touch(kind input.DispatchTouchEventType, fingers ...float64) {
	params := input.DispatchTouchEventParams{Type: kind, TouchPoints: []*input.TouchPoint{}}
	for i := 0; i < len(fingers); i += 2 {
		params.TouchPoints = append(params.TouchPoints, &input.TouchPoint{X: fingers[i], Y: fingers[i+1], ID: new(float64(i))})
	}
	_, err := chromedp.Call(t.ctx, input.DispatchTouchEvent, params)
	require.NoError(t, err)
	t.frames()
}

// drop lets go of files on the page, given as name and text in turn.
func (t *tab) drop(files ...string) {
	t.pickUp(files...)
	t.letGo()
}

// pickUp brings files into the page, for letGo.
func (t *tab) pickUp(files ...string) {
	var script strings.Builder
	for i := 0; i < len(files); i += 2 {
		fmt.Fprintf(&script, "dragged.items.add(new File([%q], %q));", files[i+1], files[i])
	}
	eval[bool](t, `window.dragged = new DataTransfer(); `+script.String()+` true`)
}

func (t *tab) letGo() {
	eval[bool](t, `document.querySelector("canvas").dispatchEvent(new DragEvent("drop", {dataTransfer: dragged, bubbles: true, cancelable: true}))`)
}

// keep saves a screenshot, if CAVACO_SCREENSHOTS names a folder for them.
func keep(tb testing.TB, name string, data []byte) {
	if folder := os.Getenv("CAVACO_SCREENSHOTS"); folder != "" {
		require.NoError(tb, os.WriteFile(filepath.Join(folder, name+".png"), data, 0o600))
	}
}

// shot is a picture for people only, and so is not drawn unless it would be kept.
func (t *tab) shot(name string) {
	if os.Getenv("CAVACO_SCREENSHOTS") == "" {
		t.frames()
	} else {
		t.picture(name)
	}
}

func (t *tab) picture(name string) image.Image {
	eval[bool](t, `window.watched = true`)
	t.frames()
	eval[bool](t, `window.watched = false`)
	data, err := chromedp.Run(t.ctx, chromedp.CaptureScreenshot())
	require.NoError(t, err)
	keep(t, name, data)
	picture, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	return picture
}

// workArea is the middle of the 3D picture at 1366x768, clear of its buttons.
var workArea = image.Rect(40, 110, 620, 500)

// share is the part of an area's pixels for which a test holds.
func share(area image.Rectangle, test func(x, y int) bool) float64 {
	n := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if test(x, y) {
				n++
			}
		}
	}
	return float64(n) / float64(area.Dx()*area.Dy())
}

// difference is the part of the work area in which two pictures clearly differ.
func difference(a, b image.Image) float64 {
	return share(workArea, func(x, y int) bool {
		r1, _, b1, _ := a.At(x, y).RGBA()
		r2, _, b2, _ := b.At(x, y).RGBA()
		return max(r1, r2)-min(r1, r2)+max(b1, b2)-min(b1, b2) > 0x3000
	})
}

// freshCut is the part of the work area that has the warm colour of a cut surface.
func freshCut(picture image.Image) float64 {
	return share(workArea, func(x, y int) bool {
		r, g, b, _ := picture.At(x, y).RGBA()
		return r > g && g > b+0x1000 && g*10 > r*8
	})
}
