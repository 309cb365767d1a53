package scenes

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"path"
	"strings"

	"cavaco/core/sheet"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/internal/pause"
)

// export hands the user a file that is named after the program.
func (s *Station) export(extension, content string) {
	name := "cavaco"
	if program := s.panel.Selected(); program != nil {
		name = strings.TrimSuffix(shortName(program), path.Ext(program.Name))
	}
	s.notes.hint = game.Hand(s.options, &source.File{Name: name + extension, Text: content})
}

func (s *Station) exportSTL() {
	var file strings.Builder
	s.area.rewind.arrive(&s.area)
	_ = s.area.subject().Stock().WriteSTL(&file, s.machine().Setup().Origin) // memory takes all
	s.export(".stl", file.String())
}

// snapshot is the work area as a PNG.
func (s *Station) snapshot(width, height int) []byte {
	s.area.rewind.arrive(&s.area)
	return asPNG(s.area.scene.Snapshot(s.area.camera, width, height))
}

func asPNG(picture *image.RGBA) []byte {
	var file bytes.Buffer
	_ = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, pausing{picture}) // memory takes all
	return file.Bytes()
}

// pausing is a picture that gives way at each row, as its encoder never does.
type pausing struct{ *image.RGBA }

func (p pausing) At(x, y int) color.Color {
	if x == 0 {
		pause.After(pause.Long)
	}
	return p.RGBAAt(x, y)
}

func (s *Station) exportSheet() {
	m, j := s.panel.Shown()
	page := sheet.Sheet{Job: j, Machine: m, Remarks: s.teacher.review, PNG: s.snapshot(640, 480)}
	if program := s.panel.Selected(); program != nil {
		page.Program = shortName(program)
	}
	s.export(".html", page.HTML(string(s.language), s.say))
}
