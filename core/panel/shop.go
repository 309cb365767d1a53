package panel

import (
	"cmp"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/source"
)

// SurveyBlocks is how much of a program is read to infer its set-up, so that an endless one opens promptly.
const SurveyBlocks = 300_000

// Prepare is job.Prepare for a control's station, where the job takes the place of another, or of none.
// A set-up for a machine with another control is refused: this panel could not work it, nor open it once saved.
func Prepare(request job.Request, control string, before *job.Job) (*job.Job, error) {
	request.MaxBlocks, request.Control, request.Before = SurveyBlocks, control, before
	j, err := job.Prepare(request)
	if err == nil && j.Profile.Control != control {
		return nil, message.New("setup.other-control", j.Profile.Name, control)
	}
	return j, err
}

// Own holds the set-up that the student has opened. It serves later programs too.
type Own struct {
	setup     *source.File
	cancelled func() bool
}

func (o *Own) OwnSetup() *source.File       { return o.setup }
func (o *Own) KeepSetup(setup *source.File) { o.setup = setup }

// CancelBy gives the requests of the files that are opened from now on their Cancelled.
func (o *Own) CancelBy(cancelled func() bool) { o.cancelled = cancelled }

// Loader puts a request on a station's machine, and has enter give the control its offsets.
type Loader func(request job.Request, enter func(*job.Job, dialect.Control)) error

// LoadGiven loads a request that is not the student's own, whose set-up then serves no more.
func (o *Own) LoadGiven(request job.Request, load Loader) error {
	err := load(request, (*job.Job).SetOffsets)
	if err == nil {
		o.setup = nil
	}
	return err
}

// LoadOwn loads a request, with the student's set-up if it brings none. The offsets that the
// student has entered for that one then stay.
func (o *Own) LoadOwn(request job.Request, load Loader) error {
	enter := (*job.Job).SetOffsets
	if request.Setup == nil && o.setup != nil {
		enter = (*job.Job).AddOffsets
	}
	request.Setup, request.Cancelled = cmp.Or(request.Setup, o.setup), o.cancelled
	err := load(request, enter)
	if err == nil {
		o.setup = request.Setup
	}
	return err
}

// OpenNumbered is Station.Open for a control that keeps its programs by number. bringIn takes each file that the job has not.
func (o *Own) OpenNumbered(s Station, files source.Files, library source.Library, load Loader, bringIn func(*source.File) int) error {
	machine := s.Job().Profile
	program, setup, err := job.SortFor(machine.Control, files)
	if err != nil {
		return err
	}
	request := job.Request{Program: program, Library: library, Setup: setup, Machine: machine.ID}
	if program == nil {
		request.Program, request.Library = s.Selected(), s.Programs()
	}
	if err := o.LoadOwn(request, load); err != nil {
		return err
	}
	for _, file := range files {
		if file != program && file != setup {
			bringIn(file)
		}
	}
	return nil
}

// Held is the axis key that is down. Sign is 0 while none is.
type Held struct {
	Axis geom.Axis
	Sign float64
}

// Release lets a key go, unless another has been pressed since.
func (h *Held) Release(axis geom.Axis, sign float64) {
	if *h == (Held{axis, sign}) {
		h.Sign = 0
	}
}

// LineOf is a line of a file, counted from 1. It is empty if there is none such.
func LineOf(file *source.File, number int) string {
	if file == nil || number < 1 {
		return ""
	}
	from, to := dialect.LineOf(file.Text, number)
	return strings.TrimSpace(file.Text[from:to])
}
