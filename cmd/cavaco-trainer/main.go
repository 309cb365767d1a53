// Command cavaco-trainer is the trainer, in a window or as WebAssembly in a page.
package main

import (
	"fmt"
	"os"

	"cavaco/game"
	"cavaco/scenes"
)

func main() {
	options := game.ReadOptions()
	app, err := scenes.NewApp(options)
	if err == nil {
		err = game.Run(app)
		app.Close()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, options.Language.Explain(err))
		os.Exit(1)
	}
}
