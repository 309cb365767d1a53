//go:build !js

package scenes

import (
	"cmp"
	"context"
	"errors"
	"path"
	"strings"

	"cavaco/core/bridge"
	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/panel/tape"
	"cavaco/core/post"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
)

// lab takes the selected program to a real machine: it is proved, shown, armed, and then sent.
type lab struct {
	open     bool
	profiles labProfiles
	ports    []string
	// request has what is chosen for one job, and wanted names a file to fetch.
	request bridge.Request
	wanted  string
	fault   error
	labPage

	// The proof holds while its basis does. pending gives what to do once slow work is over.
	basis   labBasis
	pending chan func()
	proof   *bridge.Job
	armed   bool

	transfer *bridge.Transfer
	logName  string
	// stop ends the link that is open, if one is.
	stop context.CancelFunc
}

// labBasis is all that a proof depends on, besides the profile.
type labBasis struct {
	job *job.Job
	pathSource
}

func (s *Station) labBasis() labBasis {
	return labBasis{s.panel.Job(), pathSource{s.panel.Selected(), s.panel.Programs(), s.panel.Offsets(), s.panel.Machine().BlockDelete}}
}

func (s *Station) labButtons() []ui.Control {
	return []ui.Control{s.choice("lab", message.New("bar.lab"), message.New("bar.lab-help"), s.lab.open, s.toggleLab)}
}

func (s *Station) toggleLab() {
	switch l := &s.lab; {
	case l.open:
		l.close()
	case s.panel.Machine().UnderWay():
		s.notes.hint = message.New("lab.running")
	default:
		s.setup, l.open = nil, true
		l.profiles, l.fault = openLabProfiles(s.options)
		l.listPorts()
	}
}

func (l *lab) listPorts() {
	var err error
	if l.ports, err = bridge.Ports(); err != nil {
		l.fault = err
	}
}

// busy reports whether a link has the window to itself.
func (l *lab) busy() bool { return l.stop != nil }

// close asks a real machine for a hold, and waits until it is at rest.
func (l *lab) close() {
	if l.busy() {
		l.stop()
	}
	if l.transfer != nil {
		l.transfer.Settle()
	}
	if l.entry.commit(); l.profiles.store != nil {
		l.profiles.store.Flush()
	}
	*l = lab{}
}

// key takes any key for a hold while a job is on its way.
func (l *lab) key(e ui.Event) {
	if l.transfer != nil {
		l.transfer.Give(bridge.Hold)
	} else {
		l.entry.key(e)
	}
}

func (l *lab) disarm(why error) {
	l.pending, l.proof, l.armed, l.fault = nil, nil, false, why
	l.scroll.Rewind()
}

// meanwhile does slow work off the frame. What it gives is done in a later one, unless it was given up.
func (l *lab) meanwhile(work func() func()) {
	done := make(chan func(), 1)
	l.pending = done
	game.Go(func() { done <- work() })
}

// followLab comes before each frame.
func (s *Station) followLab() {
	l := &s.lab
	if !l.busy() && (l.proof != nil || l.pending != nil) {
		if now := s.labBasis(); now.job != l.basis.job || !now.same(l.basis.pathSource) {
			l.disarm(message.New("lab.changed"))
		}
	}
	select {
	case finish := <-l.pending:
		l.pending = nil
		finish()
	default:
	}
}

func (s *Station) proveForLab() {
	l := &s.lab
	s.flushEditor()
	switch l.entry.commit(); {
	case l.entry.fault != nil:
		return
	case s.panel.Selected() == nil:
		l.fault = message.New("bridge.no-moves")
		return
	case s.panel.Machine().BlockDelete:
		l.fault = message.New("lab.block-delete")
		return
	}
	l.basis, l.fault = s.labBasis(), nil
	j, request := l.basis.job.For(l.basis.program, l.basis.library), l.request
	request.Profile, request.Control, request.Rays = *l.profiles.chosen(), s.panel.Machine().Setup().Control.Copy(), tape.Rays
	l.meanwhile(func() func() {
		proof, err := bridge.Prove(j, request)
		if remark, ok := errors.AsType[*post.Remark](err); ok {
			err = message.New("post.refused", remark.Place.Where(), remark.Message)
		}
		return func() {
			l.disarm(err)
			l.proof = proof
		}
	})
}

func (s *Station) sendToLab() {
	l := &s.lab
	// What has been typed a moment ago counts as a change.
	s.flushEditor()
	if s.followLab(); !l.armed {
		return
	}
	log, err := bridge.NewLog(s.options.Data)
	if l.armed, l.fault = false, err; err != nil {
		return
	}
	ctx, stop := context.WithCancel(context.Background())
	l.proof.Arm()
	// It has just been armed.
	transfer, _ := bridge.Start(ctx, l.proof, log, true)
	l.transfer, l.stop, l.logName, s.editor.focused = transfer, stop, log.Name(), false
	l.show(l.proof.Machine())
	game.Go(func() {
		<-transfer.Over()
		_ = log.Close() // every write has been checked
	})
}

// endLink goes back to the profile. Another run needs another proof.
func (l *lab) endLink() {
	l.stop()
	l.transfer, l.stop = nil, nil
	l.disarm(nil)
}

func (s *Station) receiveFromLab() {
	l := &s.lab
	l.entry.commit()
	log, err := bridge.NewLog(s.options.Data)
	if l.fault = err; err != nil {
		return
	}
	ctx, stop := context.WithCancel(context.Background())
	profile := *l.profiles.chosen()
	name := pick(profile.Link == bridge.LSV2, l.wanted, "")
	l.stop = stop
	l.meanwhile(func() func() {
		text, err := bridge.Receive(ctx, profile, name, log)
		err = cmp.Or(err, log.Close())
		return func() {
			l.endLink()
			name = path.Base(strings.ReplaceAll(cmp.Or(name, "received.nc"), `\`, "/"))
			if err == nil {
				text, err = source.Decode(name, text)
			}
			if l.fault = err; err == nil {
				s.Open(source.Files{{Name: name, Text: text}}, nil)
			}
		}
	})
}
