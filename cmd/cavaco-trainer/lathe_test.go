//go:build !js

package main

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheLatheTurnsItsSampleAndHitsTheJaws(t *testing.T) {
	tab := newTab(t, "pt-BR").open("?machine=skt-802d")
	tab.untilText("screen", "EIXO.MPF")
	tab.shot("lathe-pt")
	tab.click("path")
	assert.Less(t, freshCut(tab.picture("lathe-blank-pt")), 0.005)
	tab.click("speed-end", "CYCLE START", "lang-en")
	tab.untilText("notes", "Finished")
	tab.untilPicture("lathe-part-en", func(p image.Image) bool { return freshCut(p) > 0.005 })
	tab.click("section")
	tab.shot("lathe-section-en")
	tab.click("section", "setup")
	tab.shot("lathe-setup-en")
	tab.click("setup-tools", "tool-add")
	tab.shot("lathe-crib-en")

	tab.untilAllKept()
	tab.open("?machine=skt-802d&lang=pt")
	tab.drop("BATE.MPF", "G18 DIAMON\nT1 D1\nG95 S1000 M4\nG0 X60 Z5\nZ-90\nM30\n")
	tab.untilText("screen", "BATE.MPF")
	tab.click("speed-end", "CYCLE START")
	tab.untilText("notes", "castanhas")
	tab.untilPicture("lathe-crash-pt", func(p image.Image) bool { return coloured(p, red) > 0.001 })
}
