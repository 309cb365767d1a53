// Package workload writes the programs that speed is measured on.
package workload

import (
	"fmt"
	"math"
	"strings"
)

// Setup is a Ø6 ball mill and a block of 100 × 100 × 20, for all of them.
const Setup = `{"tools": [{"number": 1, "shape": "ball", "diameter": 6}], "stock": {"box": {"min": [0, 0, -20], "max": [100, 100, 0]}}}`

func program(body string) string {
	return "G21 G90 G17\nT1 M6\nS8000 M3\nG0 X0 Y0\nG43 H1 Z5\nF3000\n" + body + "G0 Z5\nM5\nM2\n"
}

// Surface goes to and fro over a wavy face, in rows of short lines.
func Surface(rows, columns int) string {
	var body strings.Builder
	for row := range rows {
		for i := range columns {
			if row%2 == 1 {
				i = columns - 1 - i
			}
			x, y := 100*float64(i)/float64(columns-1), 100*float64(row)/float64(rows-1)
			fmt.Fprintf(&body, "G1 X%.3f Y%.3f Z%.3f\n", x, y, 3*math.Sin(x/8)*math.Cos(y/8)-5)
		}
	}
	return program(body.String())
}

const step = "#2=[#1*0.1]\nG1 X[50+40*COS[#2]] Y[50+40*SIN[#2]] Z-1\n#1=[#1+1]\n"

// Loop goes round a circle in so many steps of a tenth of a degree, in Macro B.
func Loop(steps int) string {
	return program(fmt.Sprintf("#1=0\nWHILE [#1 LT %d] DO1\n%sEND1\n", steps, step))
}

// LoopForLinuxCNC is Loop in that control's words.
func LoopForLinuxCNC(steps int) string {
	return program(fmt.Sprintf("#1=0\no1 while [#1 LT %d]\n%so1 endwhile\n", steps, step))
}
