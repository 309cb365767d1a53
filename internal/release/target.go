// Package release has what the site's packer and the archives' share: the go command for some
// system, and the notices of what it links.
package release

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// Target is a system and a processor, as Go names them.
type Target struct{ OS, Arch string }

// Browser is the target of the web app.
var Browser = Target{"js", "wasm"}

// The two programs.
const (
	Command = "cavaco/cmd/cavaco"
	Trainer = "cavaco/cmd/cavaco-trainer"
)

// Go runs the go command, and gives what it prints.
func (t Target) Go(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.OS, "GOARCH="+t.Arch), os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s/%s: %w", args[0], t.OS, t.Arch, err)
	}
	return strings.TrimSpace(string(out)), nil
}
