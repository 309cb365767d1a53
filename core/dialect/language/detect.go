// Package language stands between all the dialects and the machine. It tells which language a
// program is in, and starts every program: whatever a dialect gives, only sound operations get
// past it, and an alarm leaves it with the cause that no single dialect can see.
package language

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"cavaco/core/dialect/apt"
	"cavaco/core/dialect/fadal"
	"cavaco/core/source"
)

// The languages, by the names that --control takes.
const (
	Fanuc          = "fanuc"
	Klartext       = "klartext"
	Fadal          = "fadal"
	SinumerikMill  = "sinumerik-mill"
	SinumerikLathe = "sinumerik-lathe"
	APT            = "apt"
)

// signs tell a program's language, so that one for another control is named as
// such and not misread. What matches none is Fanuc.
var signs = []struct {
	language   string
	content    *regexp.Regexp
	extensions []string
}{
	{Klartext, regexp.MustCompile(`(?im)^\s*\d*\s*(BEGIN\s+PGM|TOOL\s+CALL|BLK\s+FORM)\b`), []string{".h"}},
	{Klartext, regexp.MustCompile(`(?i)\A\s*BEGIN[ \t]+[\w$-]*[ \t]*\.[A-Z]`), nil}, // a table
	{APT, apt.Sign, apt.Extensions},
	{SinumerikMill, sinumerikSign, []string{".mpf", ".spf"}},
	{Fadal, fadal.Sign, nil},
	{Fanuc, fanucSign, nil},
	{SinumerikMill, regexp.MustCompile(`(?im)^[ \t]*(N\d+[ \t]*)?R\d+[ \t]*=`), nil},
}

var (
	fanucSign = regexp.MustCompile(`(?im)^\s*(%\s*$|[O:]\d+)`)
	// fanucOnly is what a Sinumerik's program never has: an O number, a comment in brackets after the %, G43 H or a # variable.
	fanucOnly    = regexp.MustCompile(`(?im)^[ \t]*(O\d+|%\s*\(|(N\d+[ \t]*)?#\d)|^[^;\n]*G43[ \tZ\d.+-]*H\d`)
	gCode        = regexp.MustCompile(`(?im)^[ \t]*(N\d+[ \t]*)?G\d`)
	endsInM30    = regexp.MustCompile(`(?im)^[^(\n]*M30(\D|$)`)
	returnsByM17 = regexp.MustCompile(`(?im)^[^(\n]*M17(\D|$)`)

	sinumerikSign = regexp.MustCompile(`(?im)^\s*;?\s*%_N_|^\s*PROC\s+\w|^[^(\n]*(\b(CYCLE\d+|POCKET\d|HOLES\d|MSG)\s*\(|\b(CR|LIMS|RND|CHF|CHR)=|=\s*[AI]C\(|\bT="|` +
		`\bDEF\s+(REAL|INT)\b|\b(DIAMO[NF]|SUPA|TRAFOOF|A?TRANS\s+[XYZ]|GOTO[FB]|CFTCP|G710)\b)`)
	remarks = regexp.MustCompile(`"[^"\n]*"|;.*`)
	turns   = regexp.MustCompile(`(?i)\b(DIAMON|DIAM90|LIMS|CYCLE9[3-8])\b|G96\b`)
	mills   = regexp.MustCompile(`(?im)(^|[^A-Z_])(Y\s*[-+=.\d]|M0*6(\D|$))|\b(POCKET|HOLES|CYCLE800)`)
	movesX  = regexp.MustCompile(`(?im)(^|[^A-Z_])X\s*[-+=.\d]`)
)

// signLength is how much of a program is searched for signs.
const signLength = 8 << 10

func headOf(program *source.File) string { return telling(program.Text, signLength) }

// telling is the start of a text without the plain moves that bring no new letter. They are most of a long program, and patterns are slow.
func telling(text string, length int) string {
	const plain = "NGXYZIJKF"
	var kept strings.Builder
	seen := 0
	for line := range strings.Lines(text[:min(len(text), length)]) {
		letters := 0
		for i := 0; i < len(line) && letters >= 0; i++ {
			if c := line[i]; c >= 'A' && strings.IndexByte(plain, c) >= 0 && (c != 'G' || !strings.HasPrefix(line[i:], "G7") && !strings.HasPrefix(line[i:], "G9")) {
				letters |= 1 << (c - 'A')
			} else if (c < '0' || c > '9') && c != ' ' && c != '.' && c != '-' && c != '\n' {
				letters = -1
			}
		}
		if letters <= 0 || letters&^seen != 0 {
			kept.WriteString(line)
			seen |= max(letters, 0)
		}
	}
	return kept.String()
}

// Detect names a program's language by its content, and then by its extension.
func Detect(program *source.File) string {
	found := byContent(program)
	// Notepad adds an extension of its own.
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(program.Name), ".txt"))
	for _, sign := range signs {
		if found == "" && slices.Contains(sign.extensions, extension) {
			found = sign.language
		}
	}
	switch found {
	case "":
		return Fanuc
	case SinumerikMill:
		found, _ = sinumerikOf(program)
	}
	return found
}

// byContent is empty if nothing tells. Either Sinumerik is the mill.
func byContent(program *source.File) string {
	head := headOf(program)
	for _, sign := range signs {
		if sign.content.MatchString(head) {
			return sign.language
		}
	}
	return ""
}

// IsSinumerik reports whether a language is one of the two.
func IsSinumerik(language string) bool {
	return language == SinumerikMill || language == SinumerikLathe
}

// sinumerikOf tells the machine of a program, if anything in it does. One that moves X and has
// neither Y nor M6 is usually for the lathe.
func sinumerikOf(program *source.File) (language string, sure bool) {
	switch code := remarks.ReplaceAllString(telling(program.Text, 8*signLength), ""); {
	case turns.MatchString(code):
		return SinumerikLathe, true
	case mills.MatchString(code):
		return SinumerikMill, true
	case movesX.MatchString(code):
		return SinumerikLathe, false
	}
	return SinumerikMill, false
}

// OnSinumerik is the language of a program that is brought to a Sinumerik, which keeps all
// but what is plainly another's.
func OnSinumerik(program *source.File, own string) string {
	found := Detect(program)
	if _, sure := sinumerikOf(program); IsSinumerik(found) && !sure || found == Fanuc && !fanucSign.MatchString(headOf(program)) {
		return own
	}
	return found
}

// MayBeFadal reports whether a program has nothing that a Fadal's lacks. A subprogram of the Fadal's
// may have nothing that a Fanuc's lacks either.
func MayBeFadal(program *source.File) bool {
	found := Detect(program)
	return found == Fadal || found == Fanuc && (!source.AnyLine(program.Text, "m", endsInM30) || returnsByM17.MatchString(headOf(program)))
}

// Foreign is the language that a program's content shows it to be in, if that is not a control's own.
// Else it is empty. APT runs on any mill, and so is foreign to none.
func Foreign(program *source.File, own string) string {
	found, head := byContent(program), headOf(program)
	switch {
	case found == SinumerikMill:
		if machine, sure := sinumerikOf(program); !IsSinumerik(own) || sure && machine != own {
			return machine
		}
		return ""
	case found == own || found == APT:
		return ""
	case found == Klartext || found == Fadal:
		return found
	case own == Fadal && found == Fanuc && !MayBeFadal(program),
		IsSinumerik(own) && fanucOnly.MatchString(head),
		(own == Klartext || own == APT) && (found == Fanuc || gCode.MatchString(head)):
		return Fanuc
	}
	return ""
}
