//go:build !js

package main

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"

	"cavaco/internal/workload"
)

// An input waits for the task that the page is in. Each visit does what is heaviest in some part of the app.
func BenchmarkLongestTaskOfAVisit(b *testing.B) {
	const inspect = "finish orbit editor editor view-top rewind replay replay section measure compare files export-stl files export-picture files export-sheet setup setup new-blank home"
	for _, visit := range []struct{ name, address, steps string }{
		{"stations", "", "machine-fanuc home machine-klartext home machine-sinumerik-lathe home machine-sinumerik-mill home machine-fadal home machine-apt"},
		{"surface", "?machine=romi-d800", "surface " + inspect},
		{"lathe", "?machine=skt-802d", inspect},
		{"loop", "?machine=romi-d800", "loop start speed-50 speed-end"},
		{"course", "", "course lesson-romi-frame lang-pt tab-drawing lesson-check tab-lesson example-example.nc course"},
		{"lesson", "?lesson=tnc-sl-cycles", "tab-drawing lesson-check wait tab-result lang-pt editor course"},
	} {
		b.Run(visit.name, func(b *testing.B) {
			tab := newTab(b, "en").open(visit.address)
			time.Sleep(2 * time.Second)
			longest := tab.watchTasks()
			var waits []float64
			for step := range strings.FieldsSeq(visit.steps) {
				tab.take(step)
				time.Sleep(2 * time.Second)
				waits = append(waits, longest())
				assert.Less(b, waits[len(waits)-1], 100.0, step)
			}
			reportAll(b, map[string]float64{"ms-longest-task": slices.Max(waits)})
		})
	}
}

// take does a step of a visit. Most are a click on a control.
func (t *tab) take(step string) {
	switch step {
	case "wait":
	case "surface":
		t.drop("surface.json", workload.Setup, "surface.nc", workload.Surface(200, 500))
		t.untilText("screen", "G21 G90 G17")
	case "loop":
		t.drop("loop.nc", workload.Loop(200_000))
	case "start":
		t.click("CYCLE START")
	case "finish":
		t.click("speed-end", "CYCLE START")
		t.untilText("notes", "Finished")
	case "orbit":
		t.do(chromedp.MouseEvent(chromedp.MousePressed, 100, 300, chromedp.ButtonLeft))
		for x := 100.0; x < 300; x += 8 {
			t.do(chromedp.MouseEvent(chromedp.MouseMoved, x, 300, chromedp.ButtonLeft))
		}
		t.do(chromedp.MouseEvent(chromedp.MouseReleased, 300, 300, chromedp.ButtonLeft))
	case "rewind":
		t.do(chromedp.MouseClickXY(t.place("timeline", 0.3)))
	default:
		t.click(step)
	}
}
