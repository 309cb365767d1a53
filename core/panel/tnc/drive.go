package tnc

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"cavaco/core/dialect/apt"
	"cavaco/core/dialect/klartext"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/message"
	"cavaco/core/source"
)

const (
	programFolder = "nc_prog"
	tableFolder   = "table"
	mdiProgram    = programFolder + `\$MDI.H`
)

// drive is the control's disk. Names are paths from its top, with backslashes.
type drive struct {
	files     map[string]*source.File
	folders   map[string]bool
	protected map[string]bool
	// folder is the one that the file manager shows.
	folder string
	sent   source.Files
}

func newDrive() drive {
	d := drive{
		files: map[string]*source.File{}, folders: map[string]bool{"": true, programFolder: true, tableFolder: true},
		protected: map[string]bool{}, folder: programFolder,
	}
	d.files[mdiProgram] = &source.File{Name: mdiProgram, Text: emptyProgram(mdiProgram, "MM")}
	return d
}

func onDrive(name string) string { return `TNC:\` + name }

func baseName(name string) string { return name[strings.LastIndexByte(name, '\\')+1:] }

func folderOf(name string) string { return name[:max(0, strings.LastIndexByte(name, '\\'))] }

func inFolder(folder, name string) string { return strings.TrimPrefix(folder+`\`+name, `\`) }

func isProgram(name string) bool {
	return strings.HasSuffix(strings.ToUpper(name), ".H") || apt.Named(name)
}

// stem is the name that BEGIN PGM has.
func stem(name string) string {
	base := baseName(name)
	if dot := strings.LastIndexByte(base, '.'); dot > 0 {
		return base[:dot]
	}
	return base
}

func emptyProgram(name, unit string) string {
	return "0 BEGIN PGM " + stem(name) + " " + unit + "\n1 END PGM " + stem(name) + " " + unit + "\n"
}

var allowedName = regexp.MustCompile(`^[$\w-]+(\.[\w-]+)*$`)

func checkName(name string) hint {
	if !allowedName.MatchString(name) {
		return message.New("tnc.hint.file-name", name)
	}
	return nil
}

// isOwnTable tells the two files that the control itself holds.
func isOwnTable(name string) bool { return name == klartext.ToolTable || name == klartext.PresetTable }

// names lists all files in order.
func (p *Panel) names() []string {
	names := append(slices.Collect(maps.Keys(p.drive.files)), klartext.ToolTable, klartext.PresetTable)
	slices.SortFunc(names, func(a, b string) int { return strings.Compare(strings.ToUpper(a), strings.ToUpper(b)) })
	return names
}

// spelt is a name as the drive has it, in whatever case it was typed.
func (p *Panel) spelt(name string) (string, bool) {
	names := p.names()
	if i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) }); i >= 0 {
		return names[i], true
	}
	return name, false
}

// file gives nil if there is none.
func (p *Panel) file(name string) *source.File {
	if isOwnTable(name) {
		return &source.File{Name: name, Text: p.control.Table(name).Text()}
	}
	return p.drive.files[name]
}

// Programs has all but the control's own two tables.
func (p *Panel) Programs() (files source.Files) {
	for _, name := range p.names() {
		if file := p.drive.files[name]; file != nil {
			files = append(files, file)
		}
	}
	return files
}

// Card has those two.
func (p *Panel) Card() source.Files {
	return source.Files{p.file(klartext.ToolTable), p.file(klartext.PresetTable)}
}

// ShortName leaves the usual folder out.
func ShortName(name string) string { return strings.TrimPrefix(name, programFolder+`\`) }

func (p *Panel) needWritable(name string) hint {
	switch {
	case p.drive.protected[name]:
		return message.New("tnc.hint.protected", baseName(name))
	case p.m.UnderWay() && p.run.uses[name]:
		return message.New("tnc.hint.in-use", baseName(name))
	}
	return nil
}

// write stores a file, and keeps the modes that show it up to date.
func (p *Panel) write(name, text string) hint {
	file := &source.File{Name: name, Text: text}
	if isOwnTable(name) {
		t, err := table.Read(file)
		if err != nil {
			return message.New("tnc.hint.failed", err)
		}
		return p.setOwnTable(t)
	}
	p.drive.files[name] = file
	for folder := folderOf(name); folder != ""; folder = folderOf(folder) {
		p.drive.folders[folder] = true
	}
	var read *document
	for _, d := range p.documents {
		switch {
		case d == nil || d.name != name || d.file == file:
		case read == nil:
			d.read(file)
			read = d
		default:
			d.file, d.blocks, d.blank, d.at = file, read.blocks, read.blank, min(d.at, read.blocks.Len()-1)
		}
	}
	return nil
}

func (p *Panel) setOwnTable(t *table.Table) hint {
	if len(t.Rows) == 0 || t.Column("L") < 0 && t.Column("X") < 0 {
		return message.New("tnc.hint.not-that-table", baseName(t.Name))
	}
	p.control.SetTable(t)
	return nil
}

var beginsProgram = regexp.MustCompile(`(?i)^\s*\d*\s*BEGIN\s+PGM\b`)

// asTheControlNames gives a program or a table the extension by which the control knows it, whatever it was saved with.
func asTheControlNames(file *source.File) *source.File {
	own, name := table.NameOf(file), source.Stem(file.Name)
	switch {
	case isProgram(file.Name) || table.Is(file.Name) || file.IsJSON():
		return file
	case own != "":
		name += path.Ext(own)
	case beginsProgram.MatchString(file.Text):
		name += ".H"
	case apt.Is(file):
		name += ".APT"
	default:
		return file
	}
	return &source.File{Name: name, Text: file.Text}
}

// bringIn copies a file from outside. One that it replaces is kept beside it.
func (p *Panel) bringIn(file *source.File) (name string, refusal hint) {
	if p.drive.files[file.Name] != file {
		file = asTheControlNames(file)
	}
	name = file.Name
	switch base := strings.ToUpper(baseName(name)); {
	case base == baseName(klartext.ToolTable) || base == baseName(klartext.PresetTable):
		name = inFolder(tableFolder, base)
	case p.drive.files[name] != file:
		name, _ = p.spelt(inFolder(programFolder, baseName(name)))
	}
	old := p.file(name)
	if refusal = p.needWritable(name); old != nil && old.Text == file.Text {
		return name, nil
	}
	if refusal == nil {
		refusal = p.write(name, file.Text)
	}
	if old != nil && refusal == nil {
		p.notice = message.New("tnc.hint.kept", baseName(name), baseName(name)+".BAK")
		_ = p.write(name+".BAK", old.Text) // only a table can be refused
	}
	return name, refusal
}

func (p *Panel) PutFiles(files source.Files) error {
	for _, file := range files {
		if refusal := p.Receive(file); refusal != nil {
			return refusal
		}
	}
	return nil
}

func (p *Panel) Receive(file *source.File) *message.Message {
	_, refusal := p.bringIn(file)
	return refusal
}

func (p *Panel) TakeSent() source.Files {
	sent := p.drive.sent
	p.drive.sent = nil
	return sent
}
