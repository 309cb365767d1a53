package scenes

import (
	"reflect"
	"time"

	"cavaco/core/message"
	"cavaco/core/panel"
)

const (
	// lookEvery is how often a running machine is looked at for changes. A key is at once.
	lookEvery  = 250 * time.Millisecond
	retryEvery = 5 * time.Second
)

// shelf is where a keeper puts the work, as game.Store does.
type shelf interface {
	Save(data []byte)
	Flush()
	State() (problem *message.Message, writing, openElsewhere bool)
}

// keeper saves the student's work whenever it changes.
type keeper struct {
	store shelf
	found []byte // what was stored, until it is opened
	// refusal is why what was stored could not be opened. It is then left as it is.
	refusal         error
	last            any
	looked, written time.Time
	changed         bool // since the app was opened
	// notBefore holds a slow save back while the student types. It is zero when none is owed.
	notBefore time.Time
	encoding  *panel.Encoding // of a save that takes many steps
}

// hold puts the next look off until a moment, which must be sooner than retryEvery.
func (k *keeper) hold(until time.Time) { k.notBefore, k.looked = until, time.Time{} }

// encode is a game.Chore, which writes long programs out.
func (k *keeper) encode(until time.Time) (more bool) {
	for k.encoding != nil && time.Now().Before(until) {
		if data := k.encoding.Step(); data != nil {
			k.encoding = nil
			k.store.Save(data)
		}
	}
	return k.encoding != nil
}

// keepNow puts nothing off.
func (k *keeper) keepNow(p panel.Station) {
	k.keep(p, time.Now().Add(retryEvery))
	k.encode(time.Now().Add(time.Hour))
	k.looked = time.Time{}
}

func (k *keeper) due(now time.Time) bool {
	return now.Sub(k.looked) >= lookEvery && !now.Before(k.notBefore)
}

// keep reports whether the work has changed.
func (k *keeper) keep(p panel.Station, now time.Time) bool {
	if !k.due(now) {
		return false
	}
	k.notBefore = time.Time{}
	work := p.Stored()
	changed := k.last != nil && !reflect.DeepEqual(work, k.last)
	k.last, k.looked, k.changed = work, now, k.changed || changed
	if problem, _, _ := k.store.State(); k.refusal == nil && (changed || problem != nil && k.changed && now.Sub(k.written) > retryEvery) {
		if k.written, k.encoding = now, nil; sizeOf(p.Programs()) > promptBytes {
			k.encoding = panel.NewEncoding(work)
		} else {
			k.store.Save(panel.Encode(work))
		}
	}
	return changed
}

// trouble is why the work is not being saved, or may soon not be.
func (k *keeper) trouble() *message.Message {
	switch problem, _, elsewhere := k.store.State(); {
	case k.refusal != nil:
		return message.New("store.unopened", k.refusal)
	case problem != nil:
		return message.New("store.not-saved", problem)
	case elsewhere && !k.changed:
		return message.New("store.elsewhere")
	}
	return nil
}

func (k *keeper) unsaved() bool {
	problem, writing, _ := k.store.State()
	return !k.notBefore.IsZero() || k.encoding != nil || k.changed && (problem != nil || writing || k.refusal != nil)
}
