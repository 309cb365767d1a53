package lessons

import (
	"archive/zip"
	"cmp"
	"errors"
	"hash/fnv"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"cavaco/core/dialect/klartext"
	"cavaco/core/message"
	"cavaco/core/source"
)

const (
	// mostBytes bounds each file of a lesson, also once it is unpacked.
	mostBytes   = 4 << 20
	mostNesting = 50
	// These bound a zip file.
	mostFiles, mostUnpacked = 500, 32 << 20
)

// Fault is a mistake in a lesson. Line is 0 if it is of the whole file.
type Fault struct {
	File string
	Line int
	Why  error
}

// Message words the fault with its place.
func (f *Fault) Message() *message.Message {
	where := f.File
	if f.Line > 0 {
		where += ":" + strconv.Itoa(f.Line)
	}
	return message.New("in-file", where, f.Why)
}

func (f *Fault) Error() string { return f.Message().Error() }
func (f *Fault) Unwrap() error { return f.Message() }

// Unpack gives the folder of a zip file that has the lesson, and the name of that.
func Unpack(file *source.File) (fs.FS, string, error) {
	tooLarge := message.New("lesson.zip-too-large", file.Name, mostFiles, mostUnpacked>>20)
	if len(file.Text) > mostUnpacked {
		return nil, "", tooLarge
	}
	archive, err := zip.NewReader(strings.NewReader(file.Text), int64(len(file.Text)))
	if err != nil {
		return nil, "", message.New("lesson.not-zip", file.Name)
	}
	var size uint64
	for _, entry := range archive.File {
		entry.Name = strings.ReplaceAll(entry.Name, `\`, "/") // as some Windows tools write it
		size += min(entry.UncompressedSize64, mostUnpacked+1)
	}
	if len(archive.File) > mostFiles || size > mostUnpacked {
		return nil, "", tooLarge
	}
	var inner []string
	entries, _ := fs.ReadDir(archive, ".") // the lesson then lacks its manifest
	for _, entry := range entries {
		if entry.IsDir() && HasManifest(archive, entry.Name()) {
			inner = append(inner, entry.Name())
		}
	}
	if !HasManifest(archive, ".") && len(inner) == 1 {
		folder, err := fs.Sub(archive, inner[0])
		return folder, inner[0], err
	}
	return archive, strings.TrimSuffix(path.Base(file.Name), path.Ext(file.Name)), nil
}

// HasManifest reports whether a folder of a file system is a lesson's.
func HasManifest(within fs.FS, folder string) bool {
	_, err := fs.Stat(within, spelt(within, path.Join(folder, Manifest)))
	return err == nil
}

// spelt is the name that a file is saved under. Windows does not mind its case, and hides the .txt that Notepad adds.
func spelt(folder fs.FS, name string) string {
	var names []string
	entries, _ := fs.ReadDir(folder, path.Dir(name)) // opening the file has the error
	for _, entry := range entries {
		names = append(names, path.Join(path.Dir(name), entry.Name()))
	}
	if slices.Contains(names, name) {
		return name
	}
	found, _ := source.Spelt(names, name)
	return cmp.Or(found, name)
}

// bytes reads a file of the lesson as it is.
func (l *Lesson) bytes(name string) ([]byte, error) {
	name = spelt(l.folder, name)
	file, err := source.OpenWithin(l.folder, name)
	if err != nil {
		return nil, err
	}
	if l.opened != nil {
		l.opened[name] = true
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, mostBytes+1))
	if err != nil {
		return nil, message.New("file.unreadable", name, err.Error())
	}
	if len(data) > mostBytes {
		return nil, message.New("file.too-large", name, mostBytes>>20)
	}
	return data, nil
}

func (l *Lesson) text(name string) (string, error) {
	data, err := l.bytes(name)
	if err != nil {
		return "", err
	}
	return source.Decode(name, string(data))
}

// File is one of the lesson's, with the values put in.
func (l *Lesson) File(name string) (*source.File, error) {
	text, err := l.text(name)
	if err == nil {
		text, err = l.fill(name, text, template)
	}
	return &source.File{Name: name, Text: text}, err
}

// A template is a formula in double braces. With a plus before it, its value always has a sign.
// In the manifest, one that is all of a text in quotes becomes a number.
var (
	template     = regexp.MustCompile(`\{\{([^{}\n]*)\}\}`)
	tomlTemplate = regexp.MustCompile(`"\{\{([^{}\n]*)\}\}"|` + template.String())
	valueName    = regexp.MustCompile(`[A-Za-z_]\w*`)
)

func (l *Lesson) fill(name, text string, pattern *regexp.Regexp) (filled string, err error) {
	return pattern.ReplaceAllStringFunc(text, func(found string) string {
		formula := strings.Trim(found, `"{} `)
		v, why := l.calculate(formula, 0)
		if why != nil && err == nil {
			before, _, _ := strings.Cut(text, found)
			err = &Fault{name, 1 + strings.Count(before, "\n"), why}
		}
		written := plain(v)
		if strings.HasPrefix(formula, "+") && written[0] != '-' {
			written = "+" + written
		}
		return written
	}), err
}

// calculate takes the formulas of Klartext, with the lesson's values in lower case.
func (l *Lesson) calculate(formula string, depth int) (v float64, why error) {
	const deepest = 20
	numbers := valueName.ReplaceAllStringFunc(formula, func(name string) string {
		if _, known := l.Values[name]; !known {
			if !slices.Contains(functions, strings.ToUpper(name)) {
				why = message.New("lesson.no-value", name)
			}
			return name
		}
		if _, done := l.values[name]; !done && depth < deepest && why == nil {
			l.values[name], why = l.choose(name, depth+1)
		} else if !done && why == nil {
			why = message.New("lesson.circular", name)
		}
		return "(" + strconv.FormatFloat(l.values[name], 'f', -1, 64) + ")"
	})
	if why != nil {
		return 0, why
	}
	v, refusal := klartext.Calculate(numbers)
	if refusal != nil {
		return 0, message.New("lesson.formula", formula, refusal)
	}
	return v, nil
}

var functions = strings.Fields("SQ SQRT SIN COS TAN ASIN ACOS ATAN PI LN LOG EXP NEG INT ABS FRAC SGN")

// choose works a value out. From a list, seed 0 takes the first.
func (l *Lesson) choose(name string, depth int) (float64, error) {
	value := l.Values[name]
	if list, ok := value.([]any); ok && len(list) > 0 {
		hash := fnv.New64a()
		_, _ = hash.Write([]byte(name))
		if value = list[0]; l.Seed != 0 {
			value = list[rand.NewPCG(l.Seed, hash.Sum64()).Uint64()%uint64(len(list))]
		}
	}
	if v, ok := number(value); ok {
		return v, nil
	}
	if formula, ok := value.(string); ok {
		return l.calculate(formula, depth)
	}
	return 0, message.New("lesson.value", name)
}

// Copy is one that another goroutine may read pages of.
func (l *Lesson) Copy() *Lesson {
	other := *l
	other.values = maps.Clone(l.values)
	return &other
}

// Varies reports whether seeds give different lessons.
func (l *Lesson) Varies() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(l.Values)), func(v any) bool { list, _ := v.([]any); return len(list) > 1 })
}

// Open reads a lesson's manifest for a seed. Its error is a Fault.
func Open(folder fs.FS, id string, seed uint64) (*Lesson, error) {
	return open(&Lesson{ID: id, Seed: seed, folder: folder})
}

func open(l *Lesson) (*Lesson, error) {
	l.values = map[string]float64{}
	var err error
	if l.source, err = l.text(Manifest); err != nil {
		return nil, &Fault{Manifest, 0, err}
	}
	if nestsDeeply(l.source) {
		return nil, &Fault{Manifest, 0, message.New("lesson.too-deep", mostNesting)}
	}
	var head struct {
		Version int
		Values  map[string]any
	}
	if _, err := toml.Decode(tomlTemplate.ReplaceAllString(l.source, "0"), &head); err != nil {
		return nil, l.syntax(err)
	}
	if l.Values = head.Values; head.Version != version {
		return nil, l.fault("", 0, "version", message.New("lesson.version", head.Version, version))
	}
	filled, err := l.fill(Manifest, l.source, tomlTemplate)
	if err != nil {
		return nil, err
	}
	meta, err := toml.Decode(filled, l)
	if err != nil {
		return nil, l.syntax(err)
	}
	for _, key := range meta.Undecoded() {
		// These hold what the lesson reads by itself.
		if last := key[len(key)-1]; last != "en" && last != "pt" && key[0] != "setup" && !slices.Contains(key, "done") && !slices.Contains(key, "answers") {
			table := strings.Join(key[:min(len(key)-1, 1+strings.Count(key[0], "figure"))], ".")
			return nil, l.fault(table, -1, last, message.New("lesson.unknown-key", key.String()))
		}
	}
	return l, l.validate()
}

// nestsDeeply is asked before the parser, which would follow brackets and dotted keys to any depth.
func nestsDeeply(manifest string) bool {
	const few = 1000 // which do no harm, however they lie
	if strings.Count(manifest, "[")+strings.Count(manifest, "{")+strings.Count(manifest, ".") < few {
		return false
	}
	depth, dots := 0, 0
	for _, c := range []byte(tomlText.ReplaceAllString(manifest, "")) {
		switch c {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case '.':
			dots++
		case ',', '=', '\n':
			dots = 0
		}
		if max(depth, dots) > mostNesting {
			return true
		}
	}
	return false
}

var tomlText = regexp.MustCompile(`"""(?s:[^\\]|\\.)*?"{3,5}|'''(?s:.)*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*`)

var lineInError = regexp.MustCompile(`^toml: line (\d+)(?: \(last key "(.*?)"\))?: (.*)`)

func (l *Lesson) syntax(err error) error {
	if parse, ok := errors.AsType[toml.ParseError](err); ok {
		return &Fault{Manifest, parse.Position.Line, message.New("lesson.syntax", parse.LastKey, parse.Message)}
	}
	if parts := lineInError.FindStringSubmatch(err.Error()); parts != nil {
		line, _ := strconv.Atoi(parts[1])
		return &Fault{Manifest, line, message.New("lesson.syntax", parts[2], parts[3])}
	}
	return &Fault{Manifest, 0, message.New("lesson.syntax", "", err.Error())}
}

// fault is at a key of the manifest, in one of the tables with a name, or in any if the index is
// negative. Without that key, it is at the table's heading.
func (l *Lesson) fault(table string, index int, key string, why error) *Fault {
	f, at, count := &Fault{Manifest, 1, why}, "", -1
	hasKey := regexp.MustCompile(`(?:^|[{,.])\s*"?` + regexp.QuoteMeta(key) + `"?\s*[=.]`)
	for i, line := range strings.Split(l.source, "\n") {
		if heading := tableHeading.FindStringSubmatch(line); heading != nil && !strings.HasPrefix(heading[1], table+".") {
			if at = heading[1]; at == table {
				if count++; count == max(index, 0) {
					f.Line = i + 1
				}
			}
		}
		if key != "" && at == table && (index < 0 || table == "" || count == index) && hasKey.MatchString(line) {
			f.Line = i + 1
			break
		}
	}
	return f
}

var tableHeading = regexp.MustCompile(`^\s*\[\[?([a-z][\w.-]*)\]\]?\s*(?:#.*)?$`)
