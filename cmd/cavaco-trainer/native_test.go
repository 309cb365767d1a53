//go:build linux

package main

import (
	"bufio"
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"cavaco/game/ui"
	"cavaco/internal/needs"
)

// launch starts a process that ends with the test.
func launch(t *testing.T, command *exec.Cmd) {
	require.NoError(t, command.Start())
	t.Cleanup(func() {
		_ = command.Process.Signal(os.Interrupt)
		_ = command.Wait()
	})
}

func TestNativeAppCutsAProgramAndReportsItsOwnEnd(t *testing.T) {
	server := exec.Command(needs.Program(t, "xvfb libgl1 libgl1-mesa-dri", "Xvfb"), "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp")
	mouse, camera := needs.Program(t, "xdotool", "xdotool"), needs.Program(t, "imagemagick", "import")
	app := filepath.Join(scratch, "cavaco-trainer")
	out, err := exec.Command("go", "build", "-o", app, ".").CombinedOutput()
	require.NoError(t, err, "%s", out)
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "slot.nc"), []byte(slotProgram), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "slot.json"), []byte(slotSetup), 0o600))

	pipe, err := server.StdoutPipe()
	require.NoError(t, err)
	launch(t, server)
	display, err := bufio.NewReader(pipe).ReadString('\n')
	require.NoError(t, err)
	onDisplay := func(name string, args ...string) *exec.Cmd {
		command := exec.Command(name, args...)
		command.Dir, command.Env, command.Stderr = folder, append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(display)), os.Stderr
		return command
	}
	first := onDisplay(app, "--lang", "en", "--data", folder, "slot.nc", "slot.json")
	first.Stderr = nil
	launch(t, first)

	// until presses a point, if it has one, as often as it takes, until the picture is right.
	until := func(name string, press image.Point, holds func(image.Image) bool) {
		for deadline := time.Now().Add(*patience); ; time.Sleep(300 * time.Millisecond) {
			require.True(t, time.Now().Before(deadline), "waiting for %s", name)
			if press != (image.Point{}) {
				require.NoError(t, onDisplay(mouse, "mousemove", strconv.Itoa(press.X), strconv.Itoa(press.Y), "sleep", "0.2", "mousedown", "1", "sleep", "0.2", "mouseup", "1").Run())
			}
			data, err := onDisplay(camera, "-window", "root", "png:-").Output()
			require.NoError(t, err)
			picture, err := png.Decode(bytes.NewReader(data))
			require.NoError(t, err)
			if holds(picture) {
				keep(t, name, data)
				return
			}
		}
	}
	until("native-ready", image.Point{}, func(picture image.Image) bool {
		r, g, _, _ := picture.At(1220, 698).RGBA()
		return g > 2*r && freshCut(picture) < 0.002
	})
	until("native-cutting", image.Pt(1220, 698), func(picture image.Image) bool { return freshCut(picture) > 0.015 })
	saved, err := os.ReadFile(filepath.Join(folder, "romi.json"))
	require.NoError(t, err)
	require.Contains(t, string(saved), "O0007")

	// The runtime ends on this signal as it does on a fault that nothing can recover from.
	require.NoError(t, first.Process.Signal(syscall.SIGABRT))
	require.Error(t, first.Wait())
	launch(t, onDisplay(app, "--lang", "pt-BR", "--data", folder))
	button := image.Pt(400, 0)
	until("native-stopped", image.Point{}, func(picture image.Image) bool {
		for button.Y = 100; button.Y < 700; button.Y++ {
			if share(image.Rect(380, button.Y-10, 480, button.Y+10), func(x, y int) bool { return color.RGBAModel.Convert(picture.At(x, y)) == ui.Raised }) == 1 {
				return true
			}
		}
		return false
	})
	until("native-reported", button, func(image.Image) bool {
		saved, err = os.ReadFile(filepath.Join(folder, "files", "cavaco-report.json"))
		return err == nil
	})
	require.Regexp(t, `(?s)SIGABRT.*O0007`, string(saved))
}
