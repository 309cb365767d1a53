//go:build !js

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/tracing"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// timings are in ms, in order of time. Processor time is what the budgets are for: with no graphics card, the
// browser's software renderer takes the same cores, and adds to the elapsed time.
type timings struct {
	// frames is the processor time of each animation callback, down to the calls to WebGL, and elapsed its elapsed time.
	frames, elapsed []float64
	// steps is that of each timer's call, as in the place of a late frame.
	steps []float64
	// all is the sum for every call of the app, and wall the time that has passed.
	all, wall float64
}

func traceFrames(b *testing.B, tab *tab, work func()) (t timings) {
	done := make(chan struct{})
	ctx, stop := context.WithCancel(tab.ctx)
	defer stop()
	require.NoError(b, chromedp.Listen(ctx, func(event any) {
		switch event := event.(type) {
		case *tracing.EventDataCollected:
			for _, data := range event.Value {
				var span struct {
					Name      string
					Dur, Tdur float64 // µs
				}
				switch _ = json.Unmarshal(data, &span); span.Name {
				case "FireAnimationFrame":
					t.frames, t.elapsed = append(t.frames, span.Tdur/1000), append(t.elapsed, span.Dur/1000)
				case "TimerFire":
					t.steps = append(t.steps, span.Tdur/1000)
				case "FunctionCall", "RunMicrotasks":
					t.all += span.Tdur / 1000
				}
			}
		case *tracing.EventTracingComplete:
			close(done)
		}
	}))
	_, err := chromedp.Call(tab.ctx, tracing.Start, tracing.StartParams{TraceConfig: &tracing.TraceConfig{IncludedCategories: []string{"devtools.timeline"}}})
	require.NoError(b, err)
	start := time.Now()
	work()
	t.wall = 1000 * time.Since(start).Seconds()
	_, err = chromedp.Call(tab.ctx, tracing.End, struct{}{})
	require.NoError(b, err)
	<-done
	return t
}

func percentile(values []float64, percent int) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[len(values)*percent/100]
}

// timeFrames reports those. A budget that is not 0 is for frames and steps alike.
func timeFrames(b *testing.B, tab *tab, budget float64, work func()) {
	t := traceFrames(b, tab, work)
	require.NotEmpty(b, t.frames)
	reportAll(b, map[string]float64{
		"median-cpu-ms": percentile(t.frames, 50), "p95-cpu-ms": percentile(t.frames, 95), "p95-elapsed-ms": percentile(t.elapsed, 95),
		"p95-step-ms": percentile(t.steps, 95), "frames/s": 1000 * float64(len(t.frames)) / t.wall, "%-of-a-core": 100 * t.all / t.wall,
	})
	if budget > 0 {
		assert.LessOrEqual(b, max(percentile(t.frames, 95), percentile(t.steps, 95)), budget)
	}
}

// reportAll logs the figures too, as a benchmark that fails prints none.
func reportAll(b *testing.B, figures map[string]float64) {
	b.ReportMetric(0, "ns/op")
	var line strings.Builder
	for _, unit := range slices.Sorted(maps.Keys(figures)) {
		b.ReportMetric(figures[unit], unit)
		fmt.Fprintf(&line, "%.1f %s  ", figures[unit], unit)
	}
	b.Log(line.String())
}

// watchTasks gives the way to ask for the longest task since it was last asked, in elapsed ms. An input waits for the
// task that the page is in. The browser tells of none under 50 ms.
func (t *tab) watchTasks() (longest func() float64) {
	eval[bool](t, `window.longest = 0; !new PerformanceObserver(list => list.getEntries().forEach(e => longest = Math.max(longest, e.duration))).observe({type: "longtask"})`)
	return func() float64 { return eval[float64](t, `[longest, longest = 0][0]`) }
}

func BenchmarkFrameWhileCuttingTheSample(b *testing.B) { timeCutting(b, newTab(b, "pt-BR")) }

func BenchmarkFrameWhileAnotherMachineCuts(b *testing.B) {
	for _, id := range slices.Sorted(maps.Keys(startKeys)) {
		b.Run(id, func(b *testing.B) {
			tab := newTab(b, "pt-BR").open("?machine=" + id)
			tab.click(startKeys[id])
			time.Sleep(8 * time.Second)
			timeFrames(b, tab, 8, func() { time.Sleep(20 * time.Second) })
		})
	}
}

var startKeys = map[string]string{"tnc-640": "NC START", "discovery-810d": "CYCLE START", "skt-802d": "CYCLE START", "fadal-vmc15": "START"}

func BenchmarkFrameWhileCuttingAtFullRate(b *testing.B) { timeCutting(b, newUndrawnTab(b, "pt-BR")) }

// newUndrawnTab takes the calls to WebGL and draws nothing. So frames come as often, and the cores are as free, as with a graphics card.
func newUndrawnTab(b *testing.B, language string) *tab {
	server := httptest.NewServer(siteHandler(b, false))
	b.Cleanup(server.Close)
	browser, stop, err := launchChromium(b, chromedp.Flag("disable-gl-drawing-for-tests", true))
	b.Cleanup(stop)
	require.NoError(b, err)
	return openTab(b, browser, language, server.URL)
}

func timeCutting(b *testing.B, tab *tab) {
	tab.open(atRomi).click("CYCLE START")
	tab.untilText("screen", ">N90 ")
	// The first tool cuts for this long, and is the most work. Polling would take time from the page.
	timeFrames(b, tab, 8, func() { time.Sleep(28 * time.Second) })
}

func BenchmarkFrameWhileTheFourthAxisTurns(b *testing.B) {
	for name, newTab := range map[string]func(*testing.B) *tab{
		"drawn": func(b *testing.B) *tab { return newTab(b, "pt-BR") }, "full-rate": func(b *testing.B) *tab { return newUndrawnTab(b, "pt-BR") },
	} {
		b.Run(name, func(b *testing.B) {
			tab := newTab(b).open(atRomi)
			tab.click("files", "sample-rotary", "speed-5", "CYCLE START")
			tab.until(`/^>N1[6-9]0 /m.test(document.getElementById("screen").textContent)`)
			tab.click("speed-1")
			tab.until(`/^>N(19|2.)0 /m.test(document.getElementById("screen").textContent)`)
			timeFrames(b, tab, 8, func() { time.Sleep(7 * time.Second) })
		})
	}
}

func BenchmarkFrameWhileOrbitingTheFinishedSample(b *testing.B) {
	tab := newTab(b, "pt-BR").open(atRomi)
	tab.click("speed-end", "CYCLE START")
	tab.untilText("notes", "Concluído")
	time.Sleep(2 * time.Second)
	tab.do(chromedp.MouseEvent(chromedp.MousePressed, 100, 300, chromedp.ButtonLeft))
	timeFrames(b, tab, 16, func() {
		for x := 100.0; x < 600; x += 2 {
			tab.do(chromedp.MouseEvent(chromedp.MouseMoved, x, 300, chromedp.ButtonLeft))
		}
	})
}

// The job feeds 600 mm through a block at F600. The page's own clock notes when the
// screen shows the tool past two marks, and how far past.
func BenchmarkMinuteOfMachining(b *testing.B) {
	const slowFrames = `window.requestAnimationFrame = callback => setTimeout(() => callback(performance.now()), %d)`
	for name, script := range map[string]string{"free-frame-rate": "", "2-frames-a-second": fmt.Sprintf(slowFrames, 500)} {
		b.Run(name, func(b *testing.B) {
			tab := newTab(b, "en").inject(script + ";").open(atRomi)
			tab.drop("long.json", `{"stock": {"box": {"min": [0, 0, -20], "max": [640, 60, 0]}}}`,
				"long.nc", "O0009\nS3000 M3\nG0 X-10 Y30\nG43 H1 Z-2\nG1 X650 F600\nM30\n")
			tab.untilText("screen", "O0009")
			eval[bool](tab, `window.marks = []; !new MutationObserver(() => {
				const text = document.getElementById("screen").textContent, x = +/^ X +(\S+)/m.exec(text)[1];
				if (text.includes(">G1 X650") && x >= 600 * marks.length) marks.push([performance.now(), x]);
			}).observe(document.getElementById("screen"), {childList: true})`)
			tab.click("CYCLE START")
			time.Sleep(time.Minute)
			tab.until("marks.length == 2")
			marks := eval[[2][2]float64](tab, "marks")
			minute := (marks[1][0] - marks[0][0]) / 1000 * 600 / (marks[1][1] - marks[0][1])
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(minute, "s")
			require.InEpsilon(b, 60, minute, 0.01)
		})
	}
}

func BenchmarkFirstLoad(b *testing.B) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(newTab(b, "en").open(atRomi).wireBytes()/1e6, "MB")
}

// The time of a jump is that of its frames, until the page is no longer busy and the part is all on show.
// The picture is then drawn once more, finely and out of sight, as after an orbit.
func BenchmarkJumpAlongTheTimeline(b *testing.B) {
	tab := newTab(b, "pt-BR").inject(unwatched + "; window.watched = true").open(atRomi)
	tab.click("speed-end", "CYCLE START")
	tab.untilText("notes", "Concluído")
	time.Sleep(2 * time.Second)
	eval[bool](tab, `window.changes = []; !new MutationObserver(() => changes.push(appFrames)).observe(document.getElementById("controls"), {attributeFilter: ["aria-busy"]})`)
	var slowest, sharpening float64
	for _, to := range []float64{0.05, 0.8, 0.3, 0.6, 0.15, 0.75, 0.45} {
		x, y := tab.place("timeline", to)
		eval[int](tab, `changes.length = 0`)
		traced := traceFrames(b, tab, func() {
			tab.do(chromedp.MouseClickXY(x, y))
			time.Sleep(3 * time.Second)
		})
		frames := 1 + eval[int](tab, `changes.length ? changes[1] - changes[0] : 0`)
		// The frames before the click are idle. The click itself has a task of its own.
		const idle = 6
		busy := traced.frames[slices.IndexFunc(traced.frames, func(frame float64) bool { return frame > idle }):]
		sum := slices.Max(append(traced.steps, 0))
		for _, frame := range busy[:frames] {
			sum += frame
		}
		b.Logf("%.0f, then %.0f", busy[:frames], slices.Max(busy[frames:]))
		slowest, sharpening = max(slowest, sum), max(sharpening, slices.Max(busy[frames:]))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(slowest, "slowest-cpu-ms")
	b.ReportMetric(sharpening, "sharpening-cpu-ms")
	require.LessOrEqual(b, slowest, 200.0)
}
