package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"cavaco/core/message"
)

// File is a program's decoded text, under the name that messages call it by.
type File struct {
	Name, Text string
}

// Library is where a program looks for the files that it calls.
type Library interface {
	// Names lists the files in order.
	Names() []string
	Open(name string) (*File, error)
}

// Files is a library held in memory.
type Files []*File

func (f Files) Names() []string {
	names := make([]string, len(f))
	for i, file := range f {
		names[i] = file.Name
	}
	return names
}

func (f Files) Open(name string) (*File, error) {
	for _, file := range f {
		if file.Name == name {
			return file, nil
		}
	}
	return nil, message.New("file.missing", name)
}

// Folder is a library of the files at the top of a file system.
type Folder struct{ FS fs.FS }

// Names is empty when the folder cannot be listed.
func (f Folder) Names() []string {
	entries, _ := fs.ReadDir(f.FS, ".")
	var names []string
	for _, entry := range entries {
		if entry.Type().IsRegular() {
			names = append(names, entry.Name())
		}
	}
	return names
}

func (f Folder) Open(name string) (*File, error) { return f.open(name, Decode) }

func (f Folder) open(name string, decode decoder) (*File, error) {
	file, err := OpenWithin(f.FS, name)
	if err != nil {
		return nil, err
	}
	return read(name, file, decode)
}

// OpenAll admits everything at the top of the folder.
func (f Folder) OpenAll() (files Files, err error) {
	entries, err := fs.ReadDir(f.FS, ".")
	for i := 0; i < len(entries) && err == nil; i++ {
		var file *File
		file, err = f.open(entries[i].Name(), Admit)
		files = append(files, file)
	}
	return files, err
}

// ReadPath decodes a file of this computer. The result has the file's base name.
func ReadPath(path string) (*File, error) { return readPath(path, Decode) }

// AdmitPath is ReadPath for a file that need not be text.
func AdmitPath(path string) (*File, error) { return readPath(path, Admit) }

type decoder func(name, content string) (string, error)

func readPath(path string, decode decoder) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return read(filepath.Base(path), file, decode)
}

// read decodes an open file, and closes it.
func read(name string, file fs.File, decode decoder) (*File, error) {
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, unreadable(name, err)
	case info.IsDir():
		return nil, message.New("file.is-folder", name)
	}
	if err := CheckSize(name, info.Size()); err != nil {
		return nil, err
	}
	var content strings.Builder
	content.Grow(int(info.Size()))
	if _, err := io.Copy(&content, io.LimitReader(file, maxBytes+1)); err != nil {
		return nil, unreadable(name, err)
	}
	text, err := decode(name, content.String())
	if err != nil {
		return nil, err
	}
	return &File{name, text}, nil
}

// unreadable words the system's reason for not opening a file.
func unreadable(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return message.New("file.missing", name)
	}
	return message.New("file.unreadable", name, err.Error())
}
