package game

import (
	"sync"

	"cavaco/core/message"
)

// Store keeps one document between visits: in IndexedDB, or in a file that is
// replaced whole. It never writes over what another tab or window has saved.
type Store struct {
	// put is nil if the place could not be opened.
	put func([]byte) *message.Message

	mutex   sync.Mutex
	latest  []byte // opened or saved, whether or not it was written
	next    []byte // waiting to be written
	writing bool
	writer  sync.WaitGroup
	problem *message.Message
	// others is true once the same document is known to be open elsewhere.
	others bool
}

// OpenStore gives what is stored under a name, which is empty at first. If that
// cannot be read, the store has a Problem and takes nothing.
func OpenStore(options Options, name string) (*Store, []byte) {
	open := options.Stores
	if open == nil {
		open = options.openHere
	}
	s, data := open(name)
	if s.latest = data; options.Opened != nil {
		options.Opened(name, s)
	}
	return s, data
}

func (options Options) openHere(name string) (*Store, []byte) {
	s, place := &Store{}, &place{}
	data, problem := place.open(options, name, func() {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.others = true
	})
	if s.problem = problem; problem == nil {
		s.put = place.write
	}
	return s, data
}

// NewStore is one that is kept elsewhere.
func NewStore(put func([]byte) *message.Message) *Store { return &Store{put: put} }

// Save writes in the background. After a failure, the next Save tries again.
func (s *Store) Save(data []byte) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.latest, s.next = data, data; !s.writing && s.put != nil {
		s.writing = true
		s.writer.Go(s.write)
	}
}

func (s *Store) write() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for s.next != nil {
		data := s.next
		s.next = nil
		s.mutex.Unlock()
		var problem *message.Message
		if !shield(func() { problem = s.put(data) }) {
			problem = message.New("store.denied", "panic")
		}
		s.mutex.Lock()
		s.problem = problem
	}
	s.writing = false
}

// Latest is the document as it was last given to Save, or else as it was found.
func (s *Store) Latest() []byte {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.latest
}

// Flush waits until every Save is over.
func (s *Store) Flush() { s.writer.Wait() }

// State tells why the last Save has failed, if it has, and whether one is going on.
func (s *Store) State() (problem *message.Message, writing, openElsewhere bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.problem, s.writing, s.others
}
