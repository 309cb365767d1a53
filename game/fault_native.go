//go:build !js

package game

import (
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
)

// lastFault gives, once, what the runtime said as it ended the last run, and has it write there again.
// With no data folder there is no report, and the stores say why.
func lastFault(data string) string {
	_ = os.MkdirAll(data, 0o750)
	file, err := os.OpenFile(filepath.Join(data, "fault.txt"), os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	said, _ := io.ReadAll(io.LimitReader(file, 1<<20))
	if _, err := file.Seek(0, io.SeekStart); err != nil || file.Truncate(0) != nil {
		return "" // or it would be shown at every start
	}
	_ = debug.SetCrashOutput(file, debug.CrashOptions{})
	return string(said)
}

// Reload reports false: a window goes on in the same process.
func Reload(Options) bool { return false }
