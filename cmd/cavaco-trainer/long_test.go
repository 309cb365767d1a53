//go:build linux

package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/internal/workload"
)

// endless cuts a coarse surface again and again.
func endless() string { return strings.Replace(workload.Surface(20, 100), "M5\nM2\n", "M99\n", 1) }

// untilMachined waits for a run to the end to show so many minutes.
func (t *tab) untilMachined(minutes int) {
	t.Helper()
	t.until(fmt.Sprintf(`/(\d+):\d\d /.exec(document.querySelector(%q).getAttribute("aria-label"))[1] >= %d`, selector("headway"), minutes))
}

func TestARunToTheEndShowsItsHeadwayAndCanBeCancelled(t *testing.T) {
	tab := newTab(t, "pt-BR").open(atRomi)
	tab.drop("surface.json", workload.Setup, "surface.nc", endless())
	tab.untilText("screen", "G21 G90 G17")
	tab.click("speed-end", "CYCLE START")
	tab.untilMachined(1)
	tab.picture("headway-pt")
	tab.click("hurry-cancel")
	assert.Equal(t, "true", tab.attribute("speed-1", "aria-pressed"))
	assert.False(t, eval[bool](tab, fmt.Sprintf(`!!document.querySelector(%q)`, selector("headway"))))
	assert.Contains(t, tab.text("screen"), "MEM STRT")
}

// With no set-up, the program is read for its stock. It is over a megabyte, and so is stored in another way.
func TestAKeyPressedWhileALongProgramOpensActsAfterwards(t *testing.T) {
	tab := newTab(t, "pt-BR").open(atRomi)
	eval[bool](tab, fmt.Sprintf(`!new MutationObserver((_, watch) => {
		if (document.getElementById("notes").textContent == "Abrindo…") { watch.disconnect(); document.querySelector(%q).click(); window.pressed = true }
	}).observe(document.getElementById("notes"), {childList: true})`, selector("SINGL BLOCK")))
	tab.drop("surface.nc", workload.Surface(100, 500))
	tab.until("window.pressed")
	tab.untilText("screen", "G21 G90 G17")
	tab.frames()
	assert.Equal(t, "true", tab.attribute("SINGL BLOCK", "aria-pressed"))
	tab.untilAllKept()
	assert.Contains(t, eval[string](tab, `cavacoStore.load("romi").then(kept => new TextDecoder().decode(kept.data.subarray(0, 20000)))`), "G21 G90 G17")
}

// The page presses the keys itself, as soon as there is a notice, so that the opening cannot be over first.
func TestOpeningALongProgramCanBeCancelled(t *testing.T) {
	tab := newTab(t, "en")
	// The program takes the second to another control.
	for machine, start := range map[string]string{"romi-d800": "CYCLE START", "tnc-640": "NC START"} {
		tab.open("?machine=" + machine)
		before := tab.text("screen")
		eval[bool](tab, fmt.Sprintf(`!new MutationObserver((_, watch) => {
		if (document.getElementById("notes").textContent != "Opening…") return;
		watch.disconnect();
		document.querySelector(%q).click();
		document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "Escape"}));
	}).observe(document.getElementById("notes"), {childList: true})`, selector(start)))
		tab.drop("surface.nc", workload.Surface(400, 500))
		tab.untilText("notes", "Opening was cancelled")
		tab.frames()
		assert.Equal(t, before, tab.text("screen"), "the sample is there, and has not been started")
	}
}

func BenchmarkSurfaceToItsEnd(b *testing.B) {
	tab := newTab(b, "en").open(atRomi)
	longest := tab.watchTasks()
	tab.pickUp("surface.json", workload.Setup, "surface.nc", workload.Surface(200, 500))
	time.Sleep(2 * time.Second)
	longest()
	dropped := time.Now()
	tab.letGo()
	tab.untilText("screen", "G21 G90 G17")
	opened := time.Since(dropped).Seconds()
	tab.click("speed-end")
	opening, start := longest(), time.Now()
	tab.click("CYCLE START")
	tab.untilText("notes", "Finished")
	seconds := time.Since(start).Seconds()
	time.Sleep(3 * time.Second)
	waited, megabytes := longest(), tab.megabytes()
	reportAll(b, map[string]float64{"s": seconds, "s-opening": opened, "ms-longest-opening": opening, "ms-longest-task": waited, "MB": megabytes})
	assert.LessOrEqual(b, seconds, 15.0)
	assert.Less(b, max(opening, waited), 100.0)
	assert.Less(b, megabytes, 512.0)
}

func BenchmarkMemoryOverAnHour(b *testing.B) {
	tab := newTab(b, "en").open(atRomi)
	tab.drop("surface.json", workload.Setup, "surface.nc", endless())
	tab.untilText("screen", "G21 G90 G17")
	tab.click("speed-end", "CYCLE START")
	b.ReportMetric(0, "ns/op")
	var sizes []float64
	for _, minutes := range []int{20, 40, 60, 120} {
		tab.untilMachined(minutes)
		sizes = append(sizes, tab.megabytes())
		b.ReportMetric(sizes[len(sizes)-1], fmt.Sprintf("MB-at-%d-min", minutes))
	}
	b.Log(sizes)
	assert.Less(b, slices.Max(sizes), 512.0)
	assert.Less(b, sizes[3], 1.1*sizes[2])
}

// megabytes is the memory of the page's process that no other shares: the app's, its machine code and the browser's own.
func (t *tab) megabytes() (most float64) {
	info, err := chromedp.CallBrowser(t.ctx, systeminfo.GetProcessInfo, struct{}{})
	require.NoError(t, err)
	for _, process := range info.ProcessInfo {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.ID))
		if found := regexp.MustCompile(`RssAnon:\s*(\d+)`).FindSubmatch(status); process.Type == "renderer" && found != nil {
			kilobytes, _ := strconv.ParseFloat(string(found[1]), 64)
			most = max(most, kilobytes*1024/1e6)
		}
	}
	require.Positive(t, most)
	return most
}
