// Command cavaco traces and simulates CNC programs, and serves the trainer.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/internal/version"
	"cavaco/web/classroom"
)

// Exit statuses.
const (
	exitFine   = 0
	exitFailed = 1 // an alarm or an error finding
	exitWrong  = 2 // a wrong call or an unreadable file
)

// errFailed is returned by a command that has already said what failed.
var errFailed = errors.New("failed")

// commands is the command line. Each name has its help under "help." in assets, unless a tag gives another.
type commands struct {
	Lang    string         `placeholder:"L" enum:",pt-BR,en" default:""`
	Trace   traceCommand   `cmd:""`
	Run     runCommand     `cmd:""`
	Operate operateCommand `cmd:""`
	Lessons lessonsCommand `cmd:""`
	Grade   gradeCommand   `cmd:""`
	Post    postCommand    `cmd:""`
	Send    sendCommand    `cmd:""`
	Receive receiveCommand `cmd:""`
	Status  statusCommand  `cmd:""`
	Serve   serveCommand   `cmd:""`
	Invite  inviteCommand  `cmd:""`
	Backup  backupCommand  `cmd:""`
	Version versionCommand `cmd:""`
}

type versionCommand struct{}

func (versionCommand) Run(c *console) error {
	_, err := fmt.Fprintln(c.out, version.Line(version.Name()))
	return err
}

// console is where a command talks to its user.
type console struct {
	ctx      context.Context
	out, err io.Writer
	language assets.Language
	in       io.Reader
}

func (c *console) tell(w io.Writer, m *message.Message) { _, _ = fmt.Fprintln(w, c.language.Say(m)) }

func (c *console) warn(place stream.Place, m *message.Message) {
	c.tell(c.err, message.New("cli.warning", place.Where(), m))
}

func main() {
	classroom.Work()
	c := &console{context.Background(), os.Stdout, os.Stderr, assets.SystemLanguage(os.Getenv), os.Stdin}
	os.Exit(c.execute(os.Args[1:]))
}

func (c *console) execute(args []string) int {
	// The language is needed even if the rest of the call cannot be read.
	for i, arg := range args {
		if value, ok := strings.CutPrefix(arg, "--lang="); ok {
			c.language = assets.Choose(value)
		} else if i > 0 && args[i-1] == "--lang" {
			c.language = assets.Choose(arg)
		}
	}
	if slices.Equal(args, []string{"--version"}) {
		args = []string{"version"}
	}
	helped := false
	parser := kong.Must(&commands{}, kong.Name("cavaco"), kong.Writers(c.out, c.err), kong.Help(c.help),
		kong.Exit(func(int) { helped = true }), kong.Vars{"maxBlocks": strconv.Itoa(job.DefaultMaxBlocks)})
	call, err := parser.Parse(args)
	switch {
	case helped:
		return exitFine
	case err != nil:
		c.tell(c.err, message.New("cli.wrong-call", err))
		return exitWrong
	}
	switch err := call.Run(c); {
	case err == nil:
		return exitFine
	case errors.Is(err, errFailed):
		return exitFailed
	default:
		_, _ = fmt.Fprintln(c.err, c.language.Explain(err))
		return exitWrong
	}
}

// usualData is the folder that the native app has too. Without the system's own, the working folder serves.
func usualData() string {
	config, _ := os.UserConfigDir()
	return filepath.Join(config, "cavaco")
}
