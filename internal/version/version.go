// Package version says which build a program is.
package version

import (
	"cmp"
	"runtime"
)

// stamp is set by the Makefile, through the linker.
var stamp string

// Name is the tag or the commit. A plain go build has none.
func Name() string { return cmp.Or(stamp, "unversioned") }

// Line has a name, and what it was built with and for.
func Line(name string) string {
	return "Cavaco " + name + " (" + runtime.Version() + ", " + runtime.GOOS + "/" + runtime.GOARCH + ")"
}
