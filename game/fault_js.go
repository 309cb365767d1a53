package game

// lastFault gives, once, what the loader has kept of the way that this tab's last app ended.
func lastFault() string { return window.Call("takeFault").String() }

// Reload loads the page again, at home, and reports that there is one.
func Reload(options Options) bool {
	window.Get("location").Call("replace", "?lang="+string(options.Language))
	return true
}
