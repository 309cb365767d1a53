//go:build !js

package main

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
)

func TestAFadalProgramIsTypedAsksForItsSizeAndCuts(t *testing.T) {
	tab := newTab(t, "pt-BR").open("?machine=fadal-vmc15&start=off")
	tab.clicks("speed-end; MAIN SWITCH; 4; START")
	tab.untilText("screen", "1-SETUP")
	tab.clicks("2237; ENTER; I")
	tab.do(chromedp.KeyEvent("m6t1\rs4000m3e1x0y0\rh1z2.\r#print \"diametro?\"\r#input v1\r#r2=v1\rg1z-1.f200.\rl9801r0+2000.r1+0\rm2\r\r"))
	tab.untilText("screen", "N10 M2")
	tab.shot("fadal-editor-pt")

	tab.clicks("path; AUTO; START")
	tab.untilText("screen", "valor para V1")
	assert.Contains(t, tab.text("screen"), "DIAMETRO?")
	assert.Less(t, freshCut(tab.picture("fadal-input-pt")), 0.005)
	tab.clicks("lang-en; 60; ENTER")
	tab.untilText("notes", "Finished")
	tab.frames()
	assert.Greater(t, freshCut(tab.picture("fadal-part-en")), 0.02)

	tab.untilAllKept()
	tab.open("?machine=fadal-vmc15")
	tab.untilText("screen", "#INPUT V1")
	tab.do(chromedp.EmulateViewport(390, 800))
	tab.frames()
	tab.click("tab-panel")
	tab.shot("fadal-phone")
}
