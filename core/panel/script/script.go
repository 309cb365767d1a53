// Package script presses a panel's keys as a text tells it to, one action a line.
package script

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// Operator follows scripts on one panel.
type Operator struct {
	Panel panel.Panel
	// Files are what "send" can send.
	Files source.Library
	// MaxBlocks and MaxHours bound each wait.
	MaxBlocks int
	MaxHours  float64
	// Hint hears what the panel says about a line.
	Hint func(line int, hint *message.Message)
	// Detours counts the soft keys that were not on the menu at hand.
	Detours int
	// Limit is set when a wait has run out, which ends the script.
	Limit *machine.Note
}

// Follow carries a script out. An error is a line that cannot be.
func (o *Operator) Follow(script *source.File) error {
	for i, line := range strings.Split(script.Text, "\n") {
		if fault := o.Do(line, i+1); fault != nil {
			return message.New("in-file", script.Name+":"+strconv.Itoa(i+1), fault)
		}
	}
	return nil
}

// Do carries out the line with a number, or says why it cannot be.
func (o *Operator) Do(line string, number int) *message.Message {
	line = strings.TrimSpace(strings.ReplaceAll(line, "\t", " "))
	if line == "" || strings.HasPrefix(line, "//") || o.Limit != nil {
		return nil
	}
	verb, rest, _ := strings.Cut(line, " ")
	hint, fault := o.act(strings.ToLower(verb), strings.TrimSpace(rest))
	if fault != nil {
		return fault
	}
	// An operator's next key comes after the axes have braked.
	o.Panel.Step(1)
	o.wait(math.Inf(1), o.Panel.Machine().Settling)
	for _, said := range []*message.Message{hint, o.Panel.Notice()} {
		if said != nil {
			o.Hint(number, said)
		}
	}
	return nil
}

func (o *Operator) act(verb, rest string) (hint, fault *message.Message) {
	switch verb {
	case "press":
		return o.hold(rest, 0)
	case "hold":
		name, last := cutLast(rest)
		if seconds, ok := amount(last); ok {
			return o.hold(name, seconds)
		}
		return nil, message.New("script.seconds", last)
	case "softkey":
		return o.softKey(rest)
	case "type":
		return o.Panel.Type(rest), nil
	case "turn":
		return o.turn(cutLast(rest))
	case "wheel":
		return o.wheel(rest)
	case "send":
		file, err := o.Files.Open(rest)
		if err != nil {
			return nil, message.New("in-file", verb, err)
		}
		return o.Panel.Receive(file), nil
	case "wait":
		if strings.EqualFold(rest, "idle") {
			o.wait(math.Inf(1), o.Panel.Busy)
		} else if seconds, ok := amount(rest); ok {
			o.wait(seconds, func() bool { return true })
		} else {
			return nil, message.New("script.seconds", rest)
		}
		return nil, nil
	}
	return nil, message.New("script.verb", verb)
}

func cutLast(text string) (before, last string) {
	at := strings.LastIndexByte(text, ' ')
	return text[:max(at, 0)], text[at+1:]
}

// amount reads a number that is not negative, with a decimal point or comma.
func amount(text string) (float64, bool) {
	v, err := strconv.ParseFloat(strings.Replace(strings.TrimSuffix(text, "%"), ",", ".", 1), 64)
	return v, err == nil && v >= 0 && !math.IsInf(v, 0)
}

func (o *Operator) wait(seconds float64, while func() bool) {
	m, _ := o.Panel.Shown()
	blocks := m.Blocks()
	if !math.IsInf(seconds, 1) && seconds > o.MaxHours*3600 && o.Limit == nil {
		o.Limit = &machine.Note{Code: stream.Limit, Place: m.Place(), Message: message.New("limit.wait", seconds, o.MaxHours)}
	}
	for millis := 0.0; millis < math.Round(1000*seconds) && o.Limit == nil && while(); millis++ {
		switch o.Panel.Step(1); {
		case m.Blocks()-blocks > o.MaxBlocks:
			o.Limit = &machine.Note{Code: stream.Limit, Place: m.Place(), Message: message.New("limit.blocks", o.MaxBlocks)}
		case millis > o.MaxHours*3600_000:
			o.Limit = &machine.Note{Code: stream.Limit, Place: m.Place(), Message: message.New("limit.time", o.MaxHours)}
		case millis == job.ForecastAfter && math.IsInf(seconds, 1):
			o.Limit = job.Forecast(m, o.MaxHours, m.Blocks()+o.MaxBlocks)
		}
	}
}

func (o *Operator) hold(name string, seconds float64) (hint, fault *message.Message) {
	key, found := o.Panel.Key(name)
	if !found || key.Press == nil {
		return nil, message.New("script.key", name)
	}
	hint = key.Press()
	if o.wait(seconds, func() bool { return true }); key.Release != nil {
		key.Release()
	}
	return hint, nil
}

// softKey pages through the menu at hand. If the key is not there, it tries the
// menus that the page opens with.
func (o *Operator) softKey(name string) (hint, fault *message.Message) {
	const rows, depth = 6, 5
	find := func(name string) panel.Action {
		for range rows {
			keys := o.Panel.SoftKeys()
			if i := slices.IndexFunc(keys, func(k panel.Soft) bool { return IsCalled(k, name) }); i >= 0 {
				return keys[i].Press
			}
			_ = keys[len(keys)-1].Press()
		}
		return nil
	}
	press := find(name)
	for i := 0; i <= depth && press == nil; i++ {
		o.Detours++
		if more := find("OPRT"); more != nil {
			_ = more()
			if press = find(name); press != nil {
				break
			}
		}
		_ = o.Panel.SoftKeys()[0].Press()
		press = find(name)
	}
	if press == nil {
		return nil, message.New("script.softkey", name)
	}
	return press(), nil
}

// spellings are the soft keys that a manual prints in two ways.
var spellings = [][2]string{{"OPRA", "OPRT"}, {"N. SRH", "NO. SRH"}, {"DEFIN", "SETTING"}}

// IsCalled reports whether a script would mean a soft key by a name.
func IsCalled(key panel.Soft, name string) bool {
	if key.Label == nil {
		return false
	}
	for _, pair := range spellings {
		if panel.Same(name, pair[0]) {
			name = pair[1]
		}
	}
	names := append([]string{assets.Portuguese.Say(key.Label), assets.English.Say(key.Label)}, key.Aliases...)
	return slices.ContainsFunc(names, func(other string) bool { return panel.Same(other, name) })
}

// turn sets a knob to a position, or a key switch to ON or OFF.
func (o *Operator) turn(name, position string) (hint, fault *message.Message) {
	key, found := o.Panel.Key(name)
	switch knob := key.Knob; {
	case !found || knob == nil && key.Lit == nil:
		return nil, message.New("script.knob", name)
	case knob == nil:
		on, known := switchPositions[strings.ToUpper(position)]
		if !known {
			return nil, message.New("script.position", position, name, "ON, OFF")
		}
		if key.Lit() != on {
			hint = key.Press()
		}
	default:
		value, known := knobPosition(knob, position)
		if !known {
			return nil, message.New("script.position", position, name, cmp.Or(strings.Join(knob.Labels, ", "), strconv.Itoa(knob.Min)+"–"+strconv.Itoa(knob.Max)))
		}
		*knob.Value = value
	}
	return hint, nil
}

var switchPositions = map[string]bool{"OFF": false, "ON": true, "0": false, "1": true, "EDIT": false, "LOCK": true, "UNLOCK": false}

func knobPosition(knob *panel.Knob, position string) (value int, known bool) {
	if knob.Labels != nil {
		i := slices.IndexFunc(knob.Labels, func(label string) bool { return panel.Same(label, position) || panel.Same(label, "X"+position) })
		return i, i >= 0
	}
	v, ok := amount(position)
	return int(v), ok && v >= float64(knob.Min) && v <= float64(knob.Max) && v == math.Trunc(v)
}

// Enabling is the name of a handwheel's enabling button, which "wheel" holds.
const Enabling = "ENABLE"

func (o *Operator) wheel(text string) (hint, fault *message.Message) {
	const most = 10_000_000
	marks, err := strconv.Atoi(text)
	if err != nil || marks < -most || marks > most {
		return nil, message.New("script.marks", text)
	}
	if button, has := o.Panel.Key(Enabling); has && !button.Lit() {
		_ = button.Press()
		defer func() { _ = button.Press() }()
	}
	hint = o.Panel.Wheel(marks)
	o.wait(math.Inf(1), o.Panel.Machine().Settling)
	return hint, nil
}
