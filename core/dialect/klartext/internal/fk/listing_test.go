package fk

import (
	"regexp"
	"strconv"
	"strings"

	"cavaco/core/geom"
)

var wordPattern = regexp.MustCompile(`^(P\d[XY]|[A-Z]+)(.*)$`)

func at(x, y float64) geom.Vec2 { return geom.Vec2{X: x, Y: y} }

// listing reads blocks separated by semicolons. Elements are numbered from 1.
func listing(start geom.Vec2, text string) Section {
	section := Section{Start: start}
	var pole *geom.Vec2
	for block := range strings.SplitSeq(text, ";") {
		fields, words := strings.Fields(block), map[string]float64{}
		for _, field := range fields[1:] {
			if parts := wordPattern.FindStringSubmatch(field); parts != nil {
				if parts[2] == "+" || parts[2] == "-" {
					parts[2] += "1"
				}
				words[parts[1]], _ = strconv.ParseFloat(parts[2], 64)
			}
		}
		switch name := fields[0]; name {
		case "FPOL":
			pole = &geom.Vec2{X: words["X"], Y: words["Y"]}
		case "FSELECT":
			section.Elements[len(section.Elements)-1].Select, _ = strconv.Atoi(fields[1])
		default:
			section.Elements = append(section.Elements, Element{
				Block: len(section.Elements) + 1, Arc: name[1] == 'C', Tangent: len(name) == 3, Words: words, Pole: pole,
			})
		}
	}
	return section
}
