//go:build !js

package main

import (
	"image"
	"math"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"

	"cavaco/core/geom"
	"cavaco/core/render"
)

// The slot is 10 wide and 4 deep, at 20° to X through X50 Y30. The hole is Ø16 and 6 deep, at X20 Y45.
const (
	plateSetup   = `{"stock": {"box": {"min": [0, 0, -30], "max": [100, 60, 0]}, "material": "aluminium"}, "tools": [{"number": 1, "diameter": 10}, {"number": 2, "diameter": 16}]}`
	plateProgram = "O0011\nT1 M6\nS4000 M3 M8\nG68 X50 Y30 R20\nG0 X-20 Y30\nG43 H1 Z-4\nG1 X120 F700\nG0 Z20\nG69\nT2 M6\nS3000 M3\nG0 X20 Y45\nG43 H2 Z2\nG1 Z-6 F150\nG0 Z150\nM30\n"
)

var plate = geom.Box{Min: geom.Vec{Z: -30}, Max: geom.Vec{X: 100, Y: 60, Z: 50}}

// touchPart clicks a point of the plate, as the oblique view shows it at 1366x768.
func (t *tab) touchPart(at geom.Vec) {
	const middleX, middleY, side = 8 + 642/2, 48 + 528/2, 528
	camera := render.Look(render.Iso, plate)
	right, off := geom.Polar(1, camera.Yaw).AtZ(0), at.Sub(camera.Target).Scale(side/camera.Span)
	t.do(chromedp.MouseClickXY(middleX+off.Dot(right), middleY-off.Dot(camera.Towards().Cross(right))))
	t.frames()
}

func onSlot(along, across, z float64) geom.Vec {
	return geom.Vec2{X: along, Y: across}.Rotate(geom.Radians(20)).Add(geom.Vec2{X: 50, Y: 30}).AtZ(z)
}

func (t *tab) untilPicture(name string, holds func(image.Image) bool) {
	t.Helper()
	for i := 0; !holds(t.picture(name)); i++ {
		if !assert.Less(t, i, 200, name) {
			t.FailNow()
		}
	}
}

func coloured(picture image.Image, test func(r, g, b uint32) bool) float64 {
	return share(workArea, func(x, y int) bool { r, g, b, _ := picture.At(x, y).RGBA(); return test(r, g, b) })
}

func red(r, g, b uint32) bool { return r > 0x9000 && r > 3*g && r > 3*b }

func TestAFirstVisitCutsInTwoClicksAndCanBeContinued(t *testing.T) {
	tab := newTab(t, "pt-BR").open("")
	assert.False(t, eval[bool](tab, `!!document.querySelector('[data-control="continue"]')`))
	tab.shot("home-pt")
	tab.click("machine-klartext", "NC START")
	tab.click("speed-5")
	tab.until(`/ [1-9][\d.]* cm³/.test(document.querySelector('[data-control="cutting-data"]')?.ariaLabel)`)
	tab.click("speed-1")
	// π × 16 × 4000 / 1000
	assert.Contains(t, tab.attribute("cutting-data", "aria-label"), "Vc 201 m/min")
	tab.shot("cutting-pt")
	tab.click("effects", "chips", "sound")

	tab.untilAllKept()
	tab.open("?lang=en")
	assert.Equal(t, "Continue: TNC 640  ›  PLACA.H", tab.attribute("continue", "aria-label"))
	tab.shot("home-en")
	tab.click("continue", "effects")
	assert.Equal(t, []string{"false", "true", "false"}, []string{tab.attribute("chips", "aria-pressed"), tab.attribute("coolant", "aria-pressed"), tab.attribute("sound", "aria-pressed")})
}

func TestMeasuringRewindingAndComparing(t *testing.T) {
	tab := newTab(t, "en").open(atRomi)
	tab.drop("plate.json", plateSetup, "plate.nc", plateProgram)
	tab.untilText("screen", "O0011")
	tab.click("path", "speed-end", "CYCLE START")
	tab.untilText("notes", "Finished")
	tab.untilPicture("plate-en", func(p image.Image) bool { return freshCut(p) > 0.02 })
	whole := freshCut(tab.picture("plate-en"))

	tab.touchPart(onSlot(20, 3, -4))
	tab.untilText("notes", "Cut by T1 in O0011, line 7")
	tab.click("measure", "bore")
	tab.touchPart(geom.Vec{X: 20 - 8*math.Sin(0.55), Y: 45 + 8*math.Cos(0.55), Z: -3})
	tab.untilText("notes", "Diameter: 16.000 mm, round within 0.000 mm. Centre: X20.000 Y45.000")
	tab.shot("bore-en")
	tab.click("depth")
	tab.touchPart(geom.Vec{X: 80, Y: 10})
	tab.touchPart(onSlot(20, 3, -4))
	tab.untilText("notes", "Depth: 4.000 mm")
	tab.click("caliper")
	tab.touchPart(onSlot(10, 5, -2))
	tab.touchPart(geom.Vec{X: 20 - 8*math.Sin(0.55), Y: 45 + 8*math.Cos(0.55), Z: -3})
	// The hole's centre is 30 sin 20° + 15 cos 20° from the middle of the slot.
	tab.untilText("notes", "Caliper: 27.356 mm. From the face to the centre: 19.356 mm")
	tab.click("lang-pt")
	tab.shot("caliper-pt")
	tab.click("lang-en", "measure", "section")
	tab.shot("section-en")
	tab.click("section", "compare", "target-keep", "compare")

	tab.do(chromedp.MouseClickXY(tab.place("timeline", 0.05)))
	tab.untilText("notes", "Looking back")
	tab.untilPicture("rewound-start", func(p image.Image) bool { return freshCut(p) < 0.002 })
	tab.do(chromedp.MouseClickXY(tab.place("timeline", 0.35)))
	tab.untilPicture("rewound-en", func(p image.Image) bool { return freshCut(p) > 0.1*whole && freshCut(p) < 0.8*whole })
	tab.click("replay")
	tab.untilText("notes", "Finished")
	tab.untilPicture("replayed", func(p image.Image) bool { return math.Abs(freshCut(p)-whole) < 0.0005 })

	// The same part again, with the slot 1 deeper and no hole.
	tab.drop("deep.nc", "O0012\nT1 M6\nS4000 M3\nG68 X50 Y30 R20\nG0 X-20 Y30\nG43 H1 Z-5\nG1 X120 F700\nG0 Z150\nG69\nM30\n")
	tab.untilText("screen", "O0012")
	tab.click("compare", "CYCLE START")
	tab.untilText("notes", "Finished")
	tab.untilPicture("compared-en", func(p image.Image) bool { return coloured(p, red) > 0.01 })
	tab.touchPart(onSlot(20, 3, -5))
	tab.untilText("notes", "1.000 mm too much")
	tab.touchPart(geom.Vec{X: 20, Y: 45})
	tab.untilText("notes", "6.000 mm is left")
}

func TestACrashStopsMarksAndExplains(t *testing.T) {
	tab := newTab(t, "pt-BR").open(atRomi)
	tab.drop("plate.json", plateSetup, "crash.nc", "O0014\nT1 M6\nS4000 M3\nG0 X50 Y30\nZ5\nG1 Z-1 F200\nM30\n")
	tab.untilText("screen", "O0014")
	tab.click("path", "speed-end", "CYCLE START")
	tab.untilText("notes", "O0014, linha 5")
	tab.untilText("notes", "G43")
	tab.untilPicture("crash-pt", func(p image.Image) bool { return coloured(p, red) > 0.003 })
}

func TestSettingUpAndTurningOver(t *testing.T) {
	tab := newTab(t, "pt-BR").open(atRomi)
	tab.drop("plate.json", plateSetup, "plate.nc", plateProgram)
	tab.untilText("screen", "O0011")
	tab.click("setup", "holding-clamps", "material-mild-steel", "size-X")
	tab.do(chromedp.KeyEvent("9000\r"))
	tab.untilText("notes", "9000")
	tab.click("size-X")
	tab.do(chromedp.KeyEvent("120,5\r"))
	tab.frames()
	tab.shot("setup-pt")
	tab.click("setup-tools", "tool-add")
	tab.shot("crib-pt")
	tab.click("crib-TAP_M8", "holder-shrink", "tool-stickout-more", "lang-en")
	tab.shot("tools-en")
	tab.click("setup-part", "holding-chuck")
	tab.shot("chuck-en")
	tab.click("holding-vise", "material-plastic", "setup-apply", "speed-end", "CYCLE START")
	tab.untilText("notes", "Finished")

	tab.click("setup", "offsets-shop", "turn-x")
	tab.untilText("notes", "yours to find")
	tab.click("OFFSET SETTING")
	assert.Regexp(t, `001 +0.000`, tab.text("screen"))
	tab.untilAllKept()
	tab.open(atRomi + "&lang=en")
	tab.click("section")
	tab.shot("turned-en")
	tab.click("setup")
	assert.Equal(t, "Size in X, mm 120.5", tab.attribute("size-X", "aria-label"))
	assert.Equal(t, "start from a raw blank", tab.attribute("turn-none", "aria-label"))
}
