package source

import (
	"io/fs"
	"path"
	"strings"

	"cavaco/core/message"
)

// OpenWithin opens a file of a folder, and nothing that lies elsewhere: it takes no path that
// leads out, follows no link, and opens no pipe or device.
func OpenWithin(folder fs.FS, name string) (fs.File, error) {
	hasDrive := len(name) > 1 && name[1] == ':'
	if !fs.ValidPath(name) || hasDrive || strings.Contains(name, `\`) {
		return nil, message.New("file.outside", name)
	}
	for at := name; at != "."; at = path.Dir(at) {
		if info, err := fs.Lstat(folder, at); err == nil && info.Mode()&(fs.ModeSymlink|fs.ModeNamedPipe|fs.ModeDevice|fs.ModeSocket) != 0 {
			return nil, message.New("file.link", at)
		}
	}
	file, err := folder.Open(name)
	if err != nil {
		return nil, unreadable(name, err)
	}
	return file, nil
}
