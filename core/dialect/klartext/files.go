package klartext

import (
	"errors"
	"path"
	"slices"
	"strings"

	"cavaco/core/dialect/klartext/table"
	"cavaco/core/message"
	"cavaco/core/source"
)

// path takes the name of a file: in quotes, in a QS parameter, or the rest of the block.
func (in *interpreter) path() string {
	name, ok := in.text()
	if !ok {
		name = in.s.rest()
	}
	if name == "" && !ok {
		in.expected(message.New("tnc.a-file"))
	}
	return name
}

// resolve is a path as seen from a file, in the form of a library's names: from the top of
// the drive, with backslashes.
func resolve(name, from, extension string) string {
	slashed := func(name string) string { return strings.ReplaceAll(strings.TrimSpace(name), `\`, "/") }
	if name = slashed(name); path.Ext(name) == "" {
		name += extension
	}
	if _, onDrive, absolute := strings.Cut(name, ":"); absolute {
		name = onDrive
	} else {
		name = path.Join(path.Dir(slashed(from)), name)
	}
	return strings.ReplaceAll(strings.TrimPrefix(path.Clean("/"+name), "/"), "/", `\`)
}

// lookUp finds a resolved name in any letter case. Files that a user has brought together
// have no folders, so there the name alone counts.
func lookUp(library source.Library, name string) (found string, ok bool) {
	if library == nil {
		return name, false
	}
	names := library.Names()
	base := name[strings.LastIndexByte(name, '\\')+1:]
	// A file that has the very name comes before one that is saved under another.
	for _, sought := range []string{name, base} {
		if i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, sought) }); i >= 0 {
			return names[i], true
		}
	}
	if found, ok = source.Find(names, name); !ok {
		found, ok = source.Find(names, base)
	}
	if !ok {
		return name, false
	}
	return found, true
}

// fileNamed is the library's name for a path of the running program.
func (in *interpreter) fileNamed(name, extension string) string {
	key := [2]string{name + extension, in.running().program.file.Name}
	if in.named[key] == "" {
		in.named[key], _ = lookUp(in.run.Library, resolve(name, key[1], extension))
	}
	return in.named[key]
}

// open gives nil after an error.
func (in *interpreter) open(name string) *source.File {
	if file := in.ahead.written[name]; file != nil {
		return file
	}
	if file := in.opened[name]; file != nil {
		return file
	}
	if _, ok := lookUp(in.run.Library, name); !ok {
		in.fail(message.New("tnc.no-file", name))
		return nil
	}
	file, err := in.run.Library.Open(name)
	in.failWith(err)
	in.opened[name] = file
	return file
}

func (in *interpreter) failWith(err error) {
	why, _ := errors.AsType[*message.Message](err)
	in.fail(why)
}

// table opens one that the block or an earlier one has named. It gives nil after an error.
func (in *interpreter) table(name, selector string) *table.Table {
	switch in.meter.Looks++; name {
	case "":
		in.fail(message.New("tnc.none-selected", selector))
		return nil
	case ToolTable:
		return in.ahead.tools
	case PresetTable:
		return in.ahead.presets
	}
	file := in.open(name)
	if file == nil {
		return nil
	}
	if in.tables[file] == nil {
		t, err := table.Read(file)
		in.failWith(err)
		in.tables[file] = t
	}
	return in.tables[file]
}

// store replaces a table.
func (in *interpreter) store(t *table.Table) {
	if t.Name == PresetTable {
		in.remember(func(m *memory) { m.presets = t })
		return
	}
	delete(in.tables, in.ahead.written[t.Name])
	file := &source.File{Name: t.Name, Text: t.Text()}
	in.tables[file] = t
	in.write(file)
}

func (in *interpreter) write(file *source.File) {
	in.remember(func(m *memory) { m.written = with(m.written, file.Name, file) })
}

// rowOf is the row with a key, or -1 after an error.
func (in *interpreter) rowOf(t *table.Table, key string) int {
	if t == nil {
		return -1
	}
	row := t.Row(key)
	if row < 0 {
		in.fail(message.New("tnc.no-row", t.Name, key))
	}
	return row
}

// cell is a number of a table, in mm if it is a length.
func (in *interpreter) cell(t *table.Table, row int, column string) float64 {
	if row < 0 {
		return 0
	}
	v, fault := t.Number(row, column)
	in.fail(fault)
	return v
}
