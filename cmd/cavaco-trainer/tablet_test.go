//go:build !js

package main

import (
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (t *tab) tap(controls ...string) {
	for _, control := range controls {
		x, y := t.place(control, 0.5)
		t.touch("touchStart", x, y)
		t.touch("touchEnd")
	}
}

// A touch keyboard comes up for a focus that is given within a tap, and sends text without naming keys.
func TestATabletTypesASizeAndAnAnswer(t *testing.T) {
	tab := newTab(t, "pt-BR")
	tab.do(chromedp.EmulateViewport(1180, 820, chromedp.EmulateTouch))
	tab.open(atRomi)
	eval[bool](tab, `!addEventListener("pointerup", () => window.focused = document.activeElement.id)`)
	fill := func(control, text string) {
		tab.tap(control)
		assert.Equal(t, "typing", eval[string](tab, "focused"), control)
		_, err := chromedp.Call(tab.ctx, input.InsertText, input.InsertTextParams{Text: text})
		require.NoError(t, err)
		tab.frames()
	}
	tab.tap("setup")
	fill("size-X", "120,5")
	fill("size-Y", "80")
	tab.tap("size-Y-more")
	assert.Contains(t, tab.attribute("size-X", "aria-label"), " 120.5")
	assert.Contains(t, tab.attribute("size-Y", "aria-label"), " 85")
	tab.tap("setup-cancel", "home", "course", "lesson-axes")
	fill("answer-floor", "-8")
	assert.Contains(t, tab.attribute("answer-floor", "aria-label"), ": -8")
	tab.shot("tablet-answer-pt")
}
