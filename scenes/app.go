package scenes

import (
	"cavaco/game"
)

// App is the station, or once that has panicked, the page that says so.
type App struct {
	game.Scene
	options game.Options
	// station is nil while stopped is not, and the other way round.
	station *Station
	stopped *stopPage
	// stores are all that have been opened, by name.
	stores map[string]*game.Store
	// speaker serves each station in turn, as a process can open the sound device only once.
	speaker *game.Speaker
}

// NewApp opens no saved work after a run that has ended in a fault, as that work may be the cause.
func NewApp(options game.Options) (a *App, err error) {
	a = &App{options: options, stores: map[string]*game.Store{}, speaker: &game.Speaker{}}
	a.options.Opened = func(name string, store *game.Store) { a.stores[name] = store }
	if options.Fault != "" {
		game.Attempt(func() { openStores(a.options) })
		a.Fail(options.Fault)
	} else if fault := game.Attempt(func() { err = a.start() }); fault != "" {
		a.Fail(fault)
	}
	return a, err
}

func (a *App) start() error {
	s, err := NewStation(a.options)
	if err == nil {
		s.speaker = a.speaker
		a.Scene, a.station, a.stopped = s, s, nil
	}
	return err
}

// Fail gives the station up, whose state is no longer known to be sound.
func (a *App) Fail(fault string) {
	if a.stopped == nil {
		a.stopped = &stopPage{app: a, report: newReport(a.options)}
		a.Scene = a.stopped
	}
	a.stopped.report.add(fault)
	if s := a.station; s != nil {
		a.station, a.options.Language = nil, s.language
		a.stopped.lost = !s.rescue(a.stopped.report)
	}
}

// restart comes up at home, whatever was asked for at first.
func (a *App) restart() error {
	o := &a.options
	if o.Machine, o.Lesson, o.Off, o.Paths = "", "", false, nil; game.Reload(*o) {
		return nil
	}
	return a.start()
}

// Close saves what the last moments have changed.
func (a *App) Close() {
	if a.station != nil {
		a.station.Close()
	}
	for _, store := range a.stores {
		store.Flush()
	}
}
