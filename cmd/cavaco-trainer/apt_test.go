//go:build !js

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAPTFromTheHomePageToThePart(t *testing.T) {
	tab := newTab(t, "pt-BR").open("")
	tab.shot("apt-home-pt")
	tab.click("machine-apt")
	tab.untilText("editor", "G2 X-10. Y30. I-8.636 J37.006")
	tab.untilText("editor", "18 CIRCLE   28.0000   30.0000   -3.0000   38.0000 CLW")
	tab.shot("apt-posted-pt")

	tab.click("lang-en", "editor-apt-klartext")
	tab.untilText("editor", "CC X+72.0 Y+30.0")
	tab.click("editor-apt-panel", "path", "speed-end")
	tab.clicks("CYCLE START")
	tab.untilText("notes", "Finished")
	tab.frames()
	assert.Greater(t, freshCut(tab.picture("apt-part-en")), 0.005)

	tab.click("editor-apt-output", "editor", "editor") // it takes the keyboard as it opens
	tab.chords("ctrl+Home End")
	tab.write("\nGOTO/P9")
	tab.untilText("editor", "GOTO/P9")
	tab.until(`document.body.textContent.includes("Nothing is posted until line 2 is right. P9 has not been defined")`)
	tab.shot("apt-mistake-en")
	tab.untilAllKept()
	tab.open(atRomi)
	tab.untilText("screen", "GOTO/ P9") // the control puts a space before an address
}
