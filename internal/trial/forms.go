package trial

import (
	"maps"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Forms are the ways in which people save a text, by name. Each must read as the text itself does.
var Forms = map[string]func(string) string{
	"UTF-8 with a BOM":       func(s string) string { return "\ufeff" + s },
	"UTF-16":                 encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16 big-endian":      encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16 without a BOM":   encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"Windows-1252":           encoded(charmap.Windows1252),
	"CR LF":                  replaced("\n", "\r\n"),
	"CR":                     replaced("\n", "\r"),
	"LF CR":                  replaced("\n", "\n\r"),
	"LF CR CR":               replaced("\n", "\n\r\r"),
	"no last line end":       func(s string) string { return strings.TrimSuffix(s, "\n") },
	"non-breaking spaces":    replaced(" ", "\u00a0"),
	"minus signs":            replaced("-", "\u2212"),
	"soft hyphens for minus": func(s string) string { return minus.ReplaceAllString(s, "\u00ad$1") },
	"a NUL leader":           func(s string) string { return strings.Repeat("\x00", 5001) + s + "\x00\x00\x00" },
	"Ctrl-Z":                 func(s string) string { return s + "\x1a" },
	"from a word processor": func(s string) string {
		return encoded(charmap.Windows1252)(replaced("-", "–", " ", "\u00a0", "\n", "\r\n")(quoted.ReplaceAllString(s, "“$1”")))
	},
	"UTF-16 with minus signs": func(s string) string {
		return encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))(replaced("-", "\u2212", "\n", "\r\n")(s)) + "\x1a"
	},
}

// Typings are the ways of typing a program or a script that leave its meaning as it is.
var Typings = map[string]func(string) string{
	"lower case":      strings.ToLower,
	"tabs":            replaced(" ", "\t"),
	"trailing spaces": replaced("\n", "  \n"),
	"indented":        func(s string) string { return "  " + replaced("\n", "\n  ")(s) },
}

// Ways has both the Forms and the Typings.
func Ways() map[string]func(string) string {
	all := maps.Clone(Forms)
	maps.Copy(all, Typings)
	return all
}

var (
	quoted = regexp.MustCompile(`"([^"\n]*)"`)
	minus  = regexp.MustCompile(`-(\d)`)
)

func replaced(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func encoded(form encoding.Encoding) func(string) string {
	return func(s string) string {
		saved, err := form.NewEncoder().String(s)
		if err != nil {
			panic(err)
		}
		return saved
	}
}

var (
	figure   = regexp.MustCompile(`-?\d+(\.\d*)?`)
	extremes = strings.Fields(`0 -1 1 0.0001 0.000000001 -0.001 0.5 3 360 999 9999 99999 -99999 99999999 4294967297 99999999999999999999 1e300 1e-300 nan inf`)
)

// Extreme puts a number that is hard to handle in the place of one that a text has, unless which is 0.
// A fuzzer seldom comes on those by changing bytes.
func Extreme(text string, which uint16, with uint8) string {
	all := figure.FindAllStringIndex(text, -1)
	if which == 0 || all == nil {
		return text
	}
	at := all[int(which-1)%len(all)]
	return text[:at[0]] + extremes[int(with)%len(extremes)] + text[at[1]:]
}
