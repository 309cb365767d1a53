package source

import (
	"encoding/binary"
	"path"
	"regexp"
	"slices"
	"strings"
)

// Admit is Decode for any file that a user brings: a model, an archive or a picture stays as it is.
func Admit(name, content string) (string, error) {
	if file := (&File{name, content}); file.IsModel() || file.IsArchive() || file.endsIn(".png") {
		return content, CheckSize(name, int64(len(content)))
	}
	return Decode(name, content)
}

func (f *File) endsIn(extension string) bool { return strings.EqualFold(path.Ext(f.Name), extension) }

func (f *File) head() string { return f.Text[:min(len(f.Text), 512)] }

var (
	textSTL = regexp.MustCompile(`(?i)^\s*solid\b.*\s+facet\s+normal\s`)
	// A word processor's file and a workbook are zip files too.
	office = regexp.MustCompile(`\[Content_Types\]\.xml|_rels/|docProps/|mimetypeapplication/`)
)

// IsModel tells a file that has a solid, and may not be text, by its content or else by its name.
func (f *File) IsModel() bool {
	return f.IsBinarySTL() || textSTL.MatchString(f.head()) || f.endsIn(".stl")
}

// IsBinarySTL reports whether the file is as long as the count of triangles in its head says.
func (f *File) IsBinarySTL() bool {
	const head, record = 84, 50
	return len(f.Text) >= head && int64(len(f.Text)) == head+record*int64(binary.LittleEndian.Uint32([]byte(f.Text[head-4:head])))
}

// IsArchive tells a zip file.
func (f *File) IsArchive() bool {
	return strings.HasPrefix(f.Text, "PK\x03\x04") && !office.MatchString(f.head()) || f.endsIn(".zip")
}

// IsJSON tells a set-up or saved work from a program, none of which opens with a brace.
func (f *File) IsJSON() bool {
	return strings.HasPrefix(strings.TrimSpace(f.head()), "{") || f.endsIn(".json")
}

// otherKinds are the extensions that say what a file is. Under a program's name, these are its tables,
// its set-up, its drawing and its older copies.
var otherKinds = strings.Fields(".a .bak .cdt .csv .d .dep .doc .docx .dwg .dxf .h .i .igs .jpg .json .md .old .pdf .png .pnt .pr .step .stl .stp .t .tab .tco .toml .wco .xlsx .zip")

// Spelt gives the one of some names that is a name in any letter case, or else that with the .txt which Notepad adds.
func Spelt(names []string, name string) (found string, ok bool) {
	for _, wanted := range []string{name, name + ".txt"} {
		if i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, wanted) }); i >= 0 {
			return names[i], true
		}
	}
	return "", false
}

// Find is Spelt for a file that a program calls. That may also have no extension, or one that says nothing else.
func Find(names []string, name string) (found string, ok bool) {
	if found, ok = Spelt(names, name); ok {
		return found, true
	}
	for _, other := range names {
		extension := path.Ext(other)
		if strings.EqualFold(strings.TrimSuffix(other, extension), strings.TrimSuffix(name, path.Ext(name))) && !slices.Contains(otherKinds, strings.ToLower(extension)) {
			return other, true
		}
	}
	return "", false
}

// Stem is a name without its extension, and without the .txt that Notepad adds to that.
func Stem(name string) string {
	if strings.EqualFold(path.Ext(name), ".txt") {
		name = name[:len(name)-len(".txt")]
	}
	return strings.TrimSuffix(name, path.Ext(name))
}
