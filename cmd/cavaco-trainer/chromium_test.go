//go:build !js

package main

import (
	"context"
	"net/http"
	"os"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"cavaco/internal/needs"
)

// otherComputer is a name for this one that the browser does not trust as it does localhost.
const otherComputer = "classroom.test"

func findBrowser(tb testing.TB) string {
	return needs.Program(tb, "chromium", "chromium", "chromium-browser", "google-chrome")
}

// chromium is the one browser of all the tests.
var chromium struct {
	once, hold sync.Once
	ctx        context.Context
	stop       func()
	err        error
}

func launchChromium(tb testing.TB, more ...chromedp.ExecAllocatorOption) (browser context.Context, stop func(), err error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findBrowser(tb)),
		chromedp.Flag("use-angle", "swiftshader"), chromedp.Flag("enable-unsafe-swiftshader", true),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP "+otherComputer+" 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stopBrowser := chromedp.NewExecAllocator(context.Background(), append(options, more...)...)
	ctx, closeTab := chromedp.NewContext(ctx)
	return ctx, func() { closeTab(); stopBrowser() }, chromedp.Do(ctx)
}

// startChromium gives a benchmark a browser of its own, which works as a student's does.
func startChromium(tb testing.TB) context.Context {
	if findBrowser(tb); timed(tb) {
		browser, stop, err := launchChromium(tb)
		tb.Cleanup(stop)
		require.NoError(tb, err)
		return browser
	}
	chromium.once.Do(func() {
		// Optimising the app takes longer than it saves in a test, and nobody sees the browser's own bars.
		chromium.ctx, chromium.stop, chromium.err = launchChromium(tb, chromedp.Flag("process-per-site", true), chromedp.Flag("js-flags", "--liftoff-only"),
			chromedp.Flag("disable-features", "Translate,BackForwardCache,OriginKeyedProcessesByDefault,SpareRendererForSitePerProcess,"+
				"WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton"))
	})
	require.NoError(tb, chromium.err)
	return chromium.ctx
}

func timed(tb testing.TB) bool {
	_, is := tb.(*testing.B)
	return is
}

// unwatched has the app draw only while watched is set: with no graphics card, drawing is most of a
// test's time. The app asks once in each of its frames, which are not all of the browser's.
const unwatched = `window.appFrames = 0; WebGL2RenderingContext.prototype.isContextLost = () => { appFrames++; return !window.watched }`

// unpacked gives the loader the app as a second visit has it.
const unpacked = `Object.defineProperty(window, "cavacoOffline", {get: () => ({app: async () => (await fetch("/app.wasm")).body, keep: async () => {}}), set() {}})`

func serveUnpacked(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	http.ServeFile(w, r, "../../bin/app.wasm")
}

// holdCompiled leaves the app in the browser's first tab. The tabs of its context are in the same
// process, and share the machine code instead of compiling their own.
func holdCompiled(tb testing.TB, address string) {
	chromium.hold.Do(func() {
		first := &tab{tb, chromium.ctx, address}
		first.visit("/manifest.json")
		eval[bool](first, `WebAssembly.compileStreaming(fetch("/app.wasm")).then(app => !!(window.app = app))`)
	})
}
