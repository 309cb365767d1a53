//go:build !js

package main

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
)

func TestADiscoveryFromColdToAPart(t *testing.T) {
	tab := newTab(t, "pt-BR").open("?machine=discovery-810d&start=off")
	tab.click("speed-end", "MAIN SWITCH", "EMERGENCY STOP", "RESET", "MACHINE ON", "CYCLE START")
	tab.until(`(document.getElementById("screen").textContent.match(/0\.000 +REF/g) || []).length == 3`)

	tab.click("PROGRAM MANAGER", "[Novo]")
	tab.do(chromedp.KeyEvent("bolsa"))
	tab.click("[OK]")
	tab.do(chromedp.KeyEvent("t1 m6\rg0 x0 y0 z10 s3000 m3"))
	tab.click("[Fresamento]", "[POCKET4]")
	tab.do(chromedp.KeyEvent("10\r0\r2\r-3\r30\r0\r0\r3\r0\r0\r900\r200\r0\r11\r"))
	tab.frames()
	tab.shot("sinumerik-form-pt")
	tab.click("[OK]")
	tab.untilText("screen", "POCKET4(10,0,2,-3,30,0,0,3,0,0,900,200,0,11)")

	tab.click("lang-en", "[Executar]", "path")
	assert.Less(t, freshCut(tab.picture("sinumerik-blank-en")), 0.005)
	tab.click("CYCLE START")
	tab.untilText("notes", "Finished")
	tab.frames()
	assert.Greater(t, freshCut(tab.picture("sinumerik-part-en")), 0.02)

	tab.untilAllKept()
	tab.open("?machine=discovery-810d")
	tab.untilText("screen", "BOLSA.MPF")
}

func TestTheLathesPresetterMeasuresATool(t *testing.T) {
	tab := newTab(t, "pt-BR").open("?machine=skt-802d")
	// The cube's top is at a radius of 130, and its middle at machine Z200.
	tab.click("speed-end", "MDA")
	tab.do(chromedp.KeyEvent("t1\rg0 supa x260.3 z215"))
	tab.click("CYCLE START")
	tab.untilText("screen", "260.300")
	tab.click("JOG", "[Medir ferram.]", "[Medição autom.]", "INC", "INC", "INC", "INC")
	for range 15 {
		tab.click("Z-")
	}
	tab.click("INC", "INC", "INC", "INC", "X-", "X-", "X-")
	tab.untilText("notes", "T1 D1 agora é 87")
	tab.shot("sinumerik-presetter-pt")
}
