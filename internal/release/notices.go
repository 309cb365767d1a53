package release

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// NoticesFile is the name that the notices go by.
const NoticesFile = "NOTICES.txt"

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([-._].*)?$`)

// Notices gives the licences of all that the programs link on some targets. A browser has only the trainer.
// A module without one is an error.
func Notices(targets ...Target) ([]byte, error) {
	const format = `{{if .Standard}}Go|{{.Root}}|{{.Dir}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Version}}|{{.Module.Dir}}|{{.Dir}}{{end}}`
	type module struct{ name, root string }
	folders := map[module][]string{}
	for _, target := range targets {
		args := []string{"list", "-deps", "-f", format, Trainer}
		if target != Browser {
			args = append(args, Command)
		}
		list, err := target.Go(args...)
		if err != nil {
			return nil, err
		}
		for line := range strings.SplitSeq(list, "\n") {
			if parts := strings.Split(line, "|"); len(parts) == 3 {
				m := module{parts[0], parts[1]}
				folders[m] = append(folders[m], parts[2])
			}
		}
	}
	text := []byte("Cavaco includes the following work of others.\nO Cavaco inclui os seguintes trabalhos de terceiros.\n")
	for _, m := range slices.SortedFunc(maps.Keys(folders), func(a, b module) int { return strings.Compare(a.name, b.name) }) {
		paths, err := licences(m.root, folders[m])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", m.name, err)
		}
		for _, path := range paths {
			licence, err := os.ReadFile(filepath.Join(m.root, path))
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n%s\n%s: %s\n\n%s", strings.Repeat("=", 79), m.name, filepath.ToSlash(path), licence)
		}
	}
	return text, nil
}

// licences looks in some folders, and in those above them up to a root. It gives paths from that.
func licences(root string, folders []string) ([]string, error) {
	var found []string
	seen := map[string]bool{}
	for _, folder := range folders {
		at, err := filepath.Rel(root, folder)
		if err != nil {
			return nil, err
		}
		for ; !seen[at]; at = filepath.Dir(at) {
			seen[at] = true
			entries, err := os.ReadDir(filepath.Join(root, at))
			if err != nil {
				return nil, err
			}
			for _, entry := range entries {
				if name := entry.Name(); !entry.IsDir() && licenceName.MatchString(name) && filepath.Ext(name) != ".go" {
					found = append(found, filepath.Join(at, name))
				}
			}
			// The Go fonts have a licence of their own, beside the files that their packages are made from.
			if filepath.Base(at) == "gofont" {
				found = append(found, filepath.Join(at, "ttfs", "README"))
			}
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("no licence in %s", root)
	}
	slices.Sort(found)
	return found, nil
}
