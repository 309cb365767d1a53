package game

import "syscall/js"

// Speaker plays through the browser's own oscillators, which cost the page no time.
type Speaker struct {
	context js.Value
	voices  [2]struct{ pitch, level js.Value }
	playing Sound
}

// Play changes the sound. It reports false if there is nothing to play it on.
func (s *Speaker) Play(sound Sound) bool {
	// The first call comes while the page loads. A browser's first context holds it up for long.
	if s.context.IsUndefined() {
		kind := window.Get("AudioContext")
		if !kind.Truthy() {
			return false
		}
		s.start(kind)
	}
	if sound == s.playing {
		return true
	}
	// It may not run until the user has pressed something.
	if sound[0].Level+sound[1].Level > 0 && s.context.Get("state").String() != "running" {
		s.context.Call("resume")
	}
	now := s.context.Get("currentTime")
	for i, tone := range sound {
		if tone != s.playing[i] {
			s.voices[i].pitch.Call("setTargetAtTime", tone.Hertz, now, glide)
			s.voices[i].level.Call("setTargetAtTime", tone.Level, now, glide)
		}
	}
	s.playing = sound
	return true
}

func (s *Speaker) start(kind js.Value) {
	s.context = kind.New()
	for i, shape := range [2]string{"triangle", "sawtooth"} {
		wave, gain := s.context.Call("createOscillator"), s.context.Call("createGain")
		wave.Set("type", shape)
		gain.Get("gain").Set("value", 0)
		wave.Call("connect", gain).Call("connect", s.context.Get("destination"))
		wave.Call("start")
		s.voices[i].pitch, s.voices[i].level = wave.Get("frequency"), gain.Get("gain")
	}
	// A hidden page gets no frames, and so could not end its sound.
	listen(document, "visibilitychange", func(js.Value) { s.Play(Sound{}) })
}
