package job

import (
	"maps"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/dialect/fadal"
	"cavaco/core/dialect/fanuc"
	"cavaco/core/dialect/klartext"
	"cavaco/core/dialect/language"
	"cavaco/core/dialect/sinumerik"
	"cavaco/core/message"
	"cavaco/core/source"
)

// control is a language and the machine that has it unless another is named.
type control struct {
	name    string
	dialect dialect.Dialect
	machine string
}

// The controls that have a panel.
const (
	Fanuc          = language.Fanuc
	Klartext       = language.Klartext
	Fadal          = language.Fadal
	SinumerikMill  = language.SinumerikMill
	SinumerikLathe = language.SinumerikLathe
)

// APT has no panel, and runs on any mill.
const APT = language.APT

// controls registers the dialects.
var controls = map[string]control{
	APT:      {APT, apt.Dialect(), "romi-d800"},
	Fanuc:    {Fanuc, fanuc.Dialect(), "romi-d800"},
	Klartext: {Klartext, klartext.Dialect(), "tnc-640"},
	Fadal:    {Fadal, fadal.Dialect(), "fadal-vmc15"},

	SinumerikMill:  {SinumerikMill, sinumerik.Mill(), "discovery-810d"},
	SinumerikLathe: {SinumerikLathe, sinumerik.Lathe(), "skt-802d"},
}

// Detect names a program's control.
func Detect(program *source.File) string { return language.Detect(program) }

// IsSinumerik reports whether a control is one of the two.
func IsSinumerik(control string) bool { return language.IsSinumerik(control) }

// language is the control that the request names, or that its machine suggests. Else it is empty.
func (r Request) language() string {
	if profile, err := MachineOf(r); r.Control == "" && err == nil && IsSinumerik(profile.Control) {
		return language.OnSinumerik(r.Program, profile.Control)
	}
	return r.Control
}

// chooseControl takes the named control, or else the program's.
func chooseControl(name string, program *source.File) (control, error) {
	if name == "" {
		name = Detect(program)
	}
	if c, ok := controls[strings.ToLower(name)]; ok {
		return c, nil
	}
	return control{}, message.New("control.unknown", name, strings.Join(slices.Sorted(maps.Keys(controls)), ", "))
}
