// Package web is the page that carries the trainer, and its server.
package web

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"regexp"
	"time"
)

// digest is the part of a file's name that comes from its content.
var digest = regexp.MustCompile(`-[0-9a-f]{12}\.`)

type file struct {
	content []byte
	etag    string
}

type handler map[string]file

// Handler serves a site that internal/pack has built. With classroom, the page is told that there
// is one beside it. A file also answers to its name without the digest, for the classroom's pages.
func Handler(site fs.FS, classroom bool) (http.Handler, error) {
	files := handler{}
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(site, name)
		if classroom && name == "index.html" {
			content = bytes.Replace(content, []byte("<body"), []byte("<body data-classroom"), 1)
		}
		f := file{content, fmt.Sprintf(`"%.12x"`, sha256.Sum256(content))}
		files["/"+name], files["/"+digest.ReplaceAllString(name, ".")] = f, f
		return err
	})
	mux := http.NewServeMux()
	mux.Handle("GET /", files)
	return mux, err
}

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := r.URL.Path
	if name == "/" {
		name = "/index.html"
	}
	f, ok := h[name]
	if !ok {
		http.NotFound(w, r)
		return
	}
	header := w.Header()
	header.Set("Content-Security-Policy", "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data:; frame-ancestors 'self'")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("ETag", f.etag)
	if header.Set("Cache-Control", "no-cache"); digest.MatchString(name) {
		header.Set("Cache-Control", "max-age=31536000, immutable")
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(f.content))
}
