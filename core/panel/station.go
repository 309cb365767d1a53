package panel

import (
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// Options say how a panel starts.
type Options struct {
	// Off starts with the machine as a shift finds it. Otherwise it is on and homed, with
	// the door closed and editing unlocked.
	Off bool
	// Rays is as for job.Options.
	Rays int
	// Say words what a control writes into programs, until Screen is given another wording.
	Say message.Wording
}

// Station is a panel with all that lies around it: the set-up, and the student's files.
type Station interface {
	Panel
	Rewriter
	Job() *job.Job

	// Load sets the machine up for a job, with right offsets, and selects its program.
	// If that fails, all stays as it was.
	Load(job.Request) error
	// Open takes files that the student has brought: a program with its subprograms, a
	// set-up, or both. library is where else the program may find what it calls.
	Open(files source.Files, library source.Library) error
	// OwnSetup is the set-up file that the student has opened, or nil.
	OwnSetup() *source.File
	// KeepSetup makes the set-up that the panel has been made with the student's own.
	KeepSetup(*source.File)
	CancelBy(cancelled func() bool)
	NewBlank() error
	// Stored is all of the student's work, for Encode. It shares nothing that the panel changes.
	Stored() any

	// Programs are in the control's memory, and Selected is the one at hand, or nil.
	Programs() source.Files
	Selected() *source.File
	// Card has the files that are kept apart from those: on a memory card, or the control's own
	// tables. PutFiles brings files in, and changes nothing else.
	Card() source.Files
	PutFiles(source.Files) error
	// Offsets changes whenever the same program would take another path.
	Offsets() any
	// TakeSent gives, once, the files that the control has sent out.
	TakeSent() source.Files
	// Block is the text of a line that has run, for a message about it.
	Block(stream.Place) string

	// Keystroke is a key of the PC that types nothing, by the name that a page gives it.
	Keystroke(name string) *message.Message
	Names() Names
	// Alarm is the one that the control shows.
	Alarm() *machine.Note
	// Pending is the next step of bringing the machine up, or nil once it is ready.
	Pending() *message.Message
	// Advice says what can be done in the mode at hand.
	Advice() *message.Message
	// Automatic reports whether the mode is one that runs whole programs.
	Automatic() bool
	Coolant() bool
	MachinePosition() geom.Pose
	WorkPosition() geom.Pose
}

// Rewriter is what an editor beside the panel needs of the control's memory. It works in
// any mode, as a computer on the control's network would.
type Rewriter interface {
	// Texts are those of Programs that are programs indeed: no table, and not the MDI page.
	Texts() source.Files
	// Writable says why a program cannot be changed now, or nil.
	Writable(name string) *message.Message
	// Rewrite stores a text exactly as it is, and gives the name that the program now has.
	Rewrite(name, text string) (string, *message.Message)
	// Misfiled says why a program does not have the name that its text asks for, or nil.
	Misfiled(name string) *message.Message
	// FreeName is one to propose for Create, which makes a program with an empty second line.
	FreeName() string
	Create(typed string) (string, *message.Message)
	// Choose selects a program to run.
	Choose(name string) *message.Message
	// Cursor is the line at the control's own cursor. It is empty if that is in none of Programs.
	Cursor() stream.Place
}

// Names are those of the keys that let a program go on, give it up, and clear an alarm.
type Names struct {
	Start, GiveUp any
	Clear         string
}

// CursorKeys are the panel's names for the PC's keys that every panel has.
var CursorKeys = map[string]string{
	"PageUp": "PAGE UP", "PageDown": "PAGE DOWN", "ArrowUp": "UP", "ArrowDown": "DOWN", "ArrowLeft": "LEFT", "ArrowRight": "RIGHT",
}
