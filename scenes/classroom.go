package scenes

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/url"
	"time"

	"cavaco/core/message"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
	"cavaco/lessons/class"
)

// classroom is the link to a class's server. Without one, it is the zero value.
type classroom struct {
	server game.Server
	class.Hello
	// stamp tells what this page saves from what another does. letters were unsent when it opened.
	stamp   string
	letters map[string]string

	// news has what to do in a frame about the server's answers. One question is open at a time.
	news   chan func()
	asking bool
	askAt  time.Time
	// lost is why the last question had no answer.
	lost error

	// leaving is where to go, a frame after the page has been told that all is saved.
	leaving string

	student studentState
	// shown is the bench that an instructor is showing.
	shown showing
}

func newKey() string { return fmt.Sprintf("%016x%016x", rand.Uint64(), rand.Uint64()) }

func refusalIn(reply []byte) error {
	var why lessons.Text
	if json.Unmarshal(reply, &why) != nil || why.En == "" {
		return message.New("class.offline")
	}
	return why.Message()
}

// ask blocks. A nil body makes it a GET.
func (c *classroom) ask(path string, body []byte, into any) error {
	const ok = 200
	status, reply := c.server.Ask("class/api/"+path, body)
	if status != ok || json.Unmarshal(reply, into) != nil {
		return refusalIn(reply)
	}
	return nil
}

// exchange asks without waiting, and is due again after a pause.
func exchange[T any](c *classroom, path string, body any, pause time.Duration, take func(T)) {
	data, _ := json.Marshal(body) // it has texts and finite numbers
	c.asking, c.askAt = true, time.Now().Add(pause)
	game.Go(func() {
		var reply T
		err := c.ask(path, data, &reply)
		c.news <- func() {
			if c.asking, c.lost = false, err; err == nil {
				take(reply)
			}
		}
	})
}

// meetClass comes before anything is opened: a student's work is the server's, and not this computer's.
func (s *Station) meetClass() error {
	c := &s.class
	if c.server = s.options.Server; c.server == nil {
		return nil
	}
	c.news, c.stamp = make(chan func(), 64), newKey()
	if err := c.ask("hello", nil, &c.Hello); err != nil {
		return message.New("class.opened-offline")
	} else if c.Student == 0 {
		return nil
	}
	c.letters, s.options.Stores = c.server.Letters(c.Student), c.openStore
	c.server.Deliver(c.Student, func(reply []byte) {
		game.Go(func() { c.news <- func() { s.refused(refusalIn(reply)) } })
	})
	return nil
}

// openStore takes what has not been delivered yet before what the server has.
func (c *classroom) openStore(name string) (*game.Store, []byte) {
	doc, key := c.Work[name], "work-"+name
	if letter := c.letters[key]; letter != "" {
		_ = json.Unmarshal([]byte(letter), &doc) // a page like this one has written it
	}
	return game.NewStore(func(data []byte) *message.Message {
		return c.post(key, "work/"+name, class.Document{Stamp: c.stamp, Base: doc.Stamp, Text: string(data)})
	}), []byte(doc.Text)
}

// post blocks until a letter is in the outbox.
func (c *classroom) post(key, path string, letter any) *message.Message {
	body, _ := json.Marshal(letter) // it has texts and finite numbers
	if len(body) > class.MostBytes {
		return message.New("class.too-large", class.MostBytes>>10)
	} else if !c.server.Post(c.Student, key, fmt.Sprint("/class/api/students/", c.Student, "/", path), body) {
		return message.New("store.denied", "IndexedDB")
	}
	return nil
}

// enterClass opens what the address asks of the class. An exam comes before all else.
func (s *Station) enterClass() error {
	c, o := &s.class, &s.options
	if c.Exam != 0 {
		o.Assignment = fmt.Sprint(c.Exam)
	}
	switch {
	case o.Assignment+o.Watch+o.Replay+o.Show == "":
	case c.server == nil:
		return message.New("class.no-server")
	case o.Assignment != "":
		return s.openAssignment(url.PathEscape(o.Assignment))
	case o.Replay != "":
		var reel class.Reel
		if err := c.ask("attempts/"+url.PathEscape(o.Replay), nil, &reel); err != nil {
			return err
		}
		return s.view(reel, replaying)
	case c.Instructor == 0:
		return message.New("class.signed-out")
	case o.Show != "":
		s.home = false
	}
	return nil
}

// followClass comes before each frame.
func (s *Station) followClass(now time.Time) {
	c := &s.class
	if c.leaving != "" {
		c.server.Go(c.leaving)
		c.leaving = ""
	}
	for len(c.news) > 0 {
		(<-c.news)()
	}
	s.followAssignment(now)
	switch {
	case c.asking || now.Before(c.askAt):
	case c.Student != 0:
		s.report(now)
	case c.Instructor != 0 && s.options.Watch != "":
		s.watchStudent()
	case c.shown.bench != nil:
		s.sendShow()
	}
}

// leaveFor goes to one of the class's pages, once the work is in the outbox.
func (s *Station) leaveFor(page string) {
	s.saveNow()
	address := "class/" + page + "?lang=" + string(s.language)
	stores := s.stores()
	game.Go(func() {
		for _, store := range stores {
			store.Flush()
		}
		s.class.news <- func() { s.class.leaving = address }
	})
}

func (s *Station) classButtons() (buttons []ui.Control) {
	c := &s.class
	if c.server == nil {
		return nil
	}
	if c.Student != 0 {
		buttons = append(buttons, s.choice("hand", pick(c.student.hand, message.New("class.hand-up"), message.New("class.hand")), nil, c.student.hand, func() {
			c.student.hand, c.student.handMoved, c.askAt = !c.student.hand, true, time.Time{}
		}))
	}
	if c.Instructor != 0 && s.options.Show != "" && !s.home {
		on := c.shown.bench == s.bench
		buttons = append(buttons, s.choice("show", pick(on, message.New("class.show-stop"), message.New("class.show")), message.New("class.show-help"), on, s.toggleShow))
	}
	label, help := message.New("class.class"), message.New("class.class-help")
	if c.lost != nil {
		label, help = message.New("class.class-lost"), message.New("tnc.printed", c.lost)
	}
	return append(buttons, s.choice("class", label, help, c.lost != nil, func() { s.leaveFor("") }))
}
