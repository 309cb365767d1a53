package game

// growStack comes first on a goroutine that is about to go deep. The page's frames and timers each have a new
// one, whose stack would otherwise be copied several times over as it doubles.
//
//go:noinline
func growStack() byte {
	var room [48 << 10]byte
	return room[len(faults)]
}
