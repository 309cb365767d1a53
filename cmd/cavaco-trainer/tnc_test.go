//go:build !js

package main

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
)

// clicks works keys with ";" between them. A number stands for its digits and its sign.
func (t *tab) clicks(keys string) {
	t.Helper()
	for key := range strings.SplitSeq(keys, "; ") {
		if strings.Trim(key, "-0123456789") != "" {
			t.click(key)
			continue
		}
		for _, r := range key {
			t.do(chromedp.MouseClickXY(t.place(strings.Replace(string(r), "-", "-/+", 1), 0.5)))
		}
	}
}

func TestTheFirstKlartextTutorialByClicks(t *testing.T) {
	tab := newTab(t, "pt-BR").open("?machine=tnc-640&start=off")
	tab.untilText("screen", "Interrup")
	tab.clicks("speed-end; CE; CONTROL ON; PROGRAMMING; PGM MGT")
	tab.do(chromedp.KeyEvent("novo.h"))
	tab.frames()
	tab.shot("tnc-files-pt")
	tab.clicks("ENT; [MM]; [BOX]; ENT; 0; ENT; 0; ENT; -40; ENT; 100; ENT; 100; ENT; 0; ENT; TOOL CALL; 16; ENT; ENT; 6500; END")
	tab.clicks("L; Z; 250; ENT; ENT; ENT; 3; END; L; X; -20; Y; -20; ENT; ENT; ENT; END; L; Z; -5; ENT; ENT; 3000; ENT; 8; END")
	tab.clicks("APPR DEP; [APPR CT]; X; 5; Y; 5; ENT; 90; ENT; 8; ENT; [RL]; 700; END")
	tab.clicks("L; Y; 95; END; L; X; 95; END; CHF; 10; END; L; Y; 5; END; CHF; 20; END; L; X; 5; END")
	tab.clicks("APPR DEP; [DEP CT]; 90; ENT; 8; ENT; 3000; ENT; 9; END; L; Z; 250; ENT")
	tab.shot("tnc-dialog-pt")
	tab.clicks("ENT; ENT; 30; END")
	assert.Regexp(t, `(?s)7 APPR CT X\+5 Y\+5 CCA90 R\+8 RL F700.*12 CHF 20.*15 L Z\+250 R0 FMAX M30`, tab.text("screen"))

	tab.clicks("lang-en; TEST RUN; [RESET + START]")
	tab.untilText("notes", "Finished")
	tab.shot("tnc-test-en")
	tab.clicks("FULL SEQUENCE; PGM MGT")
	tab.do(chromedp.KeyEvent("novo\r"))
	tab.clicks("path")
	assert.Less(t, freshCut(tab.picture("tnc-blank-en")), 0.005)
	tab.clicks("NC START")
	tab.untilText("notes", "Finished")
	tab.frames()
	assert.Greater(t, freshCut(tab.picture("tnc-part-en")), 0.02)

	tab.untilAllKept()
	tab.open("?machine=tnc-640")
	tab.untilText("screen", "BEGIN PGM NOVO MM")
	tab.do(chromedp.EmulateViewport(390, 800))
	tab.frames()
	tab.click("tab-panel")
	tab.shot("tnc-phone")
}
