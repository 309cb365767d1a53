package job

import (
	"cmp"
	"io/fs"
	"regexp"
	"slices"

	"cavaco/assets"
	"cavaco/core/dialect/apt"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/dialect/language"
	"cavaco/core/source"
)

// The built-in jobs. Those of the Sinumerik have the names of its controls.
const (
	VisePart     = "fanuc"
	RotaryPart   = "fanuc-rotary"
	KlartextPart = "klartext"
	FadalPart    = "fadal"
	APTPart      = "apt"
)

// Sample is one of those, on the machine with an id, or the usual one.
func Sample(name, machine string) Request {
	read := func(name string) *source.File {
		// Both files are built in.
		data, _ := fs.ReadFile(assets.Samples(), name)
		return &source.File{Name: name, Text: string(data)}
	}
	program := cmp.Or(map[string]string{KlartextPart: "PLACA.H", APTPart: "CAME.APT", SinumerikMill: "FLANGE.MPF", SinumerikLathe: "EIXO.MPF"}[name], name+".nc")
	return Request{Program: read(program), Setup: read(name + ".json"), Machine: machine}
}

// endsProgram tells a main program from a subprogram.
var endsProgram = regexp.MustCompile(`(?im)^[^(\n]*M0*(30|2)(\D|$)`)

// Sort takes files that a user has brought together: a set-up, and a program with
// its subprograms. Either may be missing.
func Sort(files source.Files) (program, setup *source.File) {
	var programs source.Files
	for _, file := range files {
		if file.IsJSON() {
			setup = file
		} else {
			programs = append(programs, file)
		}
	}
	switch len(programs) {
	case 0:
		return nil, setup
	case 1:
		return programs[0], setup
	}
	return programs[max(0, slices.IndexFunc(programs, func(f *source.File) bool { return source.AnyLine(f.Text, "m", endsProgram) }))], setup
}

// SortFor is Sort for a station, which refuses the program of another control.
func SortFor(control string, files source.Files) (program, setup *source.File, err error) {
	if program, setup = Sort(files); program != nil {
		if why := language.Misplaced(program, control); why != nil {
			return nil, nil, why
		}
	}
	return program, setup, nil
}

// isFormat tells a format file of FN 16, whose lines are texts in quotes.
var isFormat = regexp.MustCompile(`(?m)^\s*".*;\s*$`)

// ControlFor is the control that files are for, if they tell, and else the usual one.
func ControlFor(files source.Files, usual string) string {
	program, setup := Sort(files)
	if apt.Is(program) && usual != SinumerikLathe {
		return usual
	}
	if slices.ContainsFunc(files, func(f *source.File) bool { return Detect(f) == Klartext || table.Is(f.Name) }) {
		return Klartext
	}
	if slices.ContainsFunc(files, func(f *source.File) bool { return Detect(f) == Fadal }) || usual == Fadal && program != nil && language.MayBeFadal(program) {
		return Fadal
	}
	if program != nil && !source.AnyLine(program.Text, `"`, isFormat) {
		if IsSinumerik(usual) {
			return language.OnSinumerik(program, usual)
		} else if found := Detect(program); IsSinumerik(found) {
			return found
		}
		return Fanuc
	}
	if profile, err := MachineOf(Request{Setup: setup, Machine: controls[usual].machine}); err == nil && program == nil {
		return profile.Control
	}
	return usual
}
