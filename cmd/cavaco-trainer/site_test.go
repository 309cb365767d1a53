//go:build !js

package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const firstLoadBudget = 6_000_000 // bytes

// wire is a server that counts all that it sends, and can be cut off.
type wire struct {
	net.Listener
	url  string
	sent atomic.Int64
	down atomic.Bool
}

type countedConn struct {
	net.Conn
	sent *atomic.Int64
}

func (w *wire) Accept() (net.Conn, error) {
	conn, err := w.Listener.Accept()
	return countedConn{conn, &w.sent}, err
}

func (c countedConn) Write(data []byte) (int, error) {
	c.sent.Add(int64(len(data)))
	return c.Conn.Write(data)
}

func newWire(tb testing.TB, handler http.Handler) *wire {
	w := &wire{}
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(reply http.ResponseWriter, r *http.Request) {
		if w.down.Load() {
			panic(http.ErrAbortHandler)
		}
		handler.ServeHTTP(reply, r)
	}))
	w.Listener, server.Listener = server.Listener, w
	server.Start()
	tb.Cleanup(server.Close)
	w.url = server.URL
	return w
}

func siteFiles(t *testing.T) fstest.MapFS {
	require.NoError(t, buildSite())
	files := fstest.MapFS{}
	entries, err := os.ReadDir(filepath.Join(scratch, "site"))
	require.NoError(t, err)
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(scratch, "site", entry.Name()))
		require.NoError(t, err)
		files[entry.Name()] = &fstest.MapFile{Data: content}
	}
	return files
}

// nextBuild has every digest changed, as if every file had.
func nextBuild(site fstest.MapFS) fstest.MapFS {
	digest, next := regexp.MustCompile(`-[0-9a-f]{12}\.`), fstest.MapFS{}
	for name, file := range site {
		next[digest.ReplaceAllString(name, "-000000000002.")] = file
	}
	next["index.html"] = &fstest.MapFile{Data: digest.ReplaceAll(site["index.html"].Data, []byte("-000000000002."))}
	return next
}

func (t *tab) untilKept(what string) { t.until(fmt.Sprintf(`document.body.dataset.kept == %q`, what)) }

// keptNames are those of the site's files that the browser keeps.
const keptNames = `(async () => {
	const names = (await transactor("cavaco-app", "apps")("readonly", store => store.getAllKeys())).map(key => key.join(""));
	for (const cache of await caches.keys()) names.push(...(await (await caches.open(cache)).keys()).map(request => request.url));
	return names;
})()`

// The host gives no encoding, and forbids the browser's own cache.
func TestTheStaticSiteLoadsOnceFromASubPathAndThenWorksOffline(t *testing.T) {
	findBrowser(t)
	first := siteFiles(t)
	var site atomic.Pointer[fstest.MapFS]
	site.Store(&first)
	host := newWire(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name, inside := strings.CutPrefix(r.URL.Path, "/turma/cnc/")
		content, err := fs.ReadFile(site.Load(), path.Join(name, map[string]string{"": "index.html"}[name]))
		if w.Header().Set("Cache-Control", "no-store"); err != nil || !inside {
			http.NotFound(w, r)
			return
		}
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	}))
	tab := newTabAt(t, "en", host.url+"/turma/cnc").open(atRomi)
	assert.Equal(t, 1.0, eval[float64](tab, `document.querySelector("progress").position`), "the bar counts the whole app")
	tab.untilKept("site")
	assert.Less(t, host.sent.Load(), int64(firstLoadBudget))
	assert.Contains(t, eval[string](tab, `fetch(document.querySelector("link[rel=license]").href).then(r => r.text())`), "Bigelow & Holmes")
	faults, err := chromedp.Call(tab.ctx, page.GetInstallabilityErrors, struct{}{})
	require.NoError(t, err)
	for _, fault := range faults.InstallabilityErrors {
		assert.Equal(t, "in-incognito", fault.ErrorID)
	}
	tab.typeProgram(42)
	tab.untilAllKept()

	// A new build that arrives in part leaves the old one whole.
	partial := nextBuild(first)
	partial["app-000000000002.bin"] = &fstest.MapFile{Data: partial["app-000000000002.bin"].Data[:100_000]}
	site.Store(&partial)
	tab.visit("/")
	tab.untilNotice("could not be downloaded")
	host.down.Store(true)
	tab.open("index.html?lang=pt&machine=romi-d800").untilText("screen", "O0042")

	second := nextBuild(first)
	site.Store(&second)
	host.down.Store(false)
	host.sent.Store(0)
	tab.open(atRomi).untilKept("site")
	assert.Less(t, host.sent.Load(), int64(firstLoadBudget))
	assert.NotRegexp(t, `-[0-9a-f]{12}\.`, strings.ReplaceAll(fmt.Sprint(eval[[]string](tab, keptNames)), "-000000000002.", ""))
	host.down.Store(true)
	tab.open(atRomi).untilText("screen", "O0042")
	assert.Equal(t, "app-000000000002.bin", eval[string](tab, "document.body.dataset.app"))
}

func TestPlainHTTPFromAnotherComputerLoadsTheAppOnce(t *testing.T) {
	findBrowser(t)
	server := newWire(t, siteHandler(t, false))
	tab := newTabAt(t, "en", strings.Replace(server.url, "127.0.0.1", otherComputer, 1)).open(atRomi)
	require.False(t, eval[bool](tab, "isSecureContext"))
	tab.untilKept("app")
	assert.Less(t, server.sent.Swap(0), int64(firstLoadBudget))
	tab.open(atRomi).untilText("screen", "O0100")
	assert.Less(t, server.sent.Load(), int64(5000))
	assert.Zero(t, eval[int](tab, `document.querySelector("progress").value`), "nothing is unpacked again")
}
