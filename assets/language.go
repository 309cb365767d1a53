package assets

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strconv"
	"strings"
	"sync"

	"cavaco/core/message"
)

// Language is a tag such as "pt-BR".
type Language string

const (
	Portuguese Language = "pt-BR"
	English    Language = "en"
)

// Choose picks the first preference that is some form of Portuguese or English,
// such as "pt-PT" or "en_US.UTF-8". If none is, it picks English.
func Choose(preferences ...string) Language {
	for _, preference := range preferences {
		base := strings.ToLower(preference)
		if end := strings.IndexAny(base, "-_."); end >= 0 {
			base = base[:end]
		}
		switch base {
		case "pt":
			return Portuguese
		case "en":
			return English
		}
	}
	return English
}

// SystemLanguage reads the usual variables of a process's environment.
func SystemLanguage(getenv func(string) string) Language {
	return Choose(getenv("LC_ALL"), getenv("LC_MESSAGES"), getenv("LANG"))
}

// entry is one message in both languages. {0}, {1}... stand for its arguments.
type entry struct{ En, Pt string }

// stored is an entry that is decoded when it is first said, as decoding all of them takes longer than most commands do.
type stored struct {
	key, body string
	once      sync.Once
	entry     entry
}

func (s *stored) decoded() entry {
	s.once.Do(func() {
		// A parser of TOML would take a page's first frame far too long. A test has seen that one gives the same.
		wording := func(key string) string {
			_, rest, _ := strings.Cut("\n"+s.body, "\n"+key+" = ")
			line, _, _ := strings.Cut(rest, "\n")
			text, err := strconv.Unquote(line)
			if err != nil {
				panic(fmt.Sprintf("built-in message %s: %v", s.key, err))
			}
			return text
		}
		s.entry = entry{wording("en"), wording("pt")}
	})
	return s.entry
}

// catalogue is read from text/, where each message has its two wordings side by side.
var catalogue = sync.OnceValue(func() map[string]*stored {
	all := map[string]*stored{}
	names, _ := fs.Glob(files, path.Join("text", "*.toml"))
	for _, name := range names {
		text, _ := fs.ReadFile(files, name)
		tables := strings.Split(string(text), "\n[\"")[1:]
		messages := make([]stored, len(tables))
		for i, table := range tables {
			m := &messages[i]
			m.key, m.body, _ = strings.Cut(table, `"]`)
			all[m.key] = m
		}
	}
	return all
})

// Say words a message. It is a message.Wording.
func (l Language) Say(m *message.Message) string {
	found, ok := catalogue()[m.Key]
	if !ok {
		return m.Error()
	}
	e := found.decoded()
	text := e.En
	if l == Portuguese {
		text = e.Pt
	}
	// Arguments are never searched for braces themselves: they may be a user's text.
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(text, "{")
		if !found && out.Len() == 0 {
			return text
		} else if !found {
			out.WriteString(text)
			return out.String()
		}
		out.WriteString(before)
		number, after, _ := strings.Cut(rest, "}")
		if i, err := strconv.Atoi(number); err == nil && i < len(m.Args) {
			out.WriteString(l.argument(m.Args[i]))
		}
		text = after
	}
}

// Explain words an error: a message in this language, anything else as it is.
func (l Language) Explain(err error) string {
	if m, ok := errors.AsType[*message.Message](err); ok {
		return l.Say(m)
	}
	return err.Error()
}

// argument writes numbers with a decimal point in both languages, as the control
// does and as a program must.
func (l Language) argument(arg any) string {
	switch v := arg.(type) {
	case string:
		return v
	case int:
		return strconv.Itoa(v)
	case interface{ In(Language) string }:
		return v.In(l)
	case error:
		return l.Explain(v)
	case float64:
		if v != 0 && v > -1e-4 && v < 1e-4 || v > 1e12 || v < -1e12 {
			return strconv.FormatFloat(v, 'g', 3, 64)
		}
		return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(v+0, 'f', 4, 64), "0"), ".")
	default:
		return fmt.Sprint(v)
	}
}
