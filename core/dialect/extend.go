package dialect

import "slices"

// Extend adds a zero value to a list, to be filled in where it lies. append would build a large one aside, and copy it.
func Extend[T any](list *[]T) *T {
	n := len(*list)
	*list = slices.Grow(*list, 1)[:n+1]
	clear((*list)[n:])
	return &(*list)[n]
}
