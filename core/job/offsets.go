package job

import (
	"maps"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/tool"
	"cavaco/internal/pause"
)

// Shop reports whether the tools' lengths and the work zero are for the operator to find.
func (j *Job) Shop() bool { return j.setup.Offsets == shop }

// staysInShop is true if what the operator has found for the job before is to stay in the control.
func (j *Job) staysInShop() bool { return j.Shop() && j.found != nil }

// SetOffsets enters the job's work systems and tools, and leaves the rest as it is.
func (j *Job) SetOffsets(control dialect.Control) {
	j.SetOrigins(control)
	tools := j.Tools
	if len(tools) == 0 || j.dialect.KnowsTool || j.Shop() {
		tools, _ = j.withSpares()
	}
	for _, number := range slices.Sorted(maps.Keys(tools)) {
		j.enter(control, *tools[number])
	}
	if j.needs.Enter != nil {
		j.needs.Enter(control)
	}
}

// enter gives a tool no length in the shop, unless it is the one that was there before.
func (j *Job) enter(control dialect.Control, t tool.Tool) {
	if j.staysInShop() && j.found[t.Number] != nil && *j.found[t.Number] == t {
		return
	}
	if j.Shop() {
		t.HolderID, t.Stickout, t.Unmeasured = "", tool.StickoutFor(0), true
	}
	control.SetTool(&t)
	pause.After(4 * pause.Line)
}

// SetOrigins enters the work systems alone.
func (j *Job) SetOrigins(control dialect.Control) {
	origin := j.origin
	if j.touchedOff {
		origin = j.tipZero(j.loaded)
	}
	for i := range j.dialect.WorkSystems {
		pause.After(4 * pause.Line)
		switch shift, given := j.workOffsets[i]; {
		case j.staysInShop():
		case j.Shop() && (given || i == 0 || control.Origin(i) != geom.Vec{}):
			control.SetOrigin(i, geom.Vec{})
		// With no stock given there is no wrong place, so every system sits on the part.
		case !j.Shop() && (given || i == 0 || !j.stockGiven && j.Program.Text != ""):
			control.SetOrigin(i, origin.Add(shift))
		}
	}
}

// AddOffsets is SetOffsets for a control that has had this set-up before. It enters
// only what the program has added to it.
func (j *Job) AddOffsets(control dialect.Control) {
	if j.touchedOff || !j.stockGiven {
		j.SetOffsets(control)
	}
	for number := range j.guessed {
		j.enter(control, *j.Tools[number])
	}
}

// WorkSystems are the control's names for them.
func (j *Job) WorkSystems() []string { return j.dialect.WorkSystems }
