package game

import (
	"bytes"
	_ "embed"
	"fmt"
	"image"
	"slices"
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"

	"cavaco/core/render"
	"cavaco/game/ui"
)

//go:embed compose.kage
var composeSource []byte

// View keeps a render.Scene's layers and the canvas on the graphics card and
// combines them there, so that moving the head costs no drawing in Go. All goes in
// one call, which covers only what has changed.
type View struct {
	shaders                  map[bool]*ebiten.Shader // by whether they are Fine
	work, head, path, canvas texture
	uniforms                 map[string]any
	placement                placement
	scene                    *render.Scene
	// damage is what the screen does not show yet.
	damage damage
	// over is that for a notice, which does not wait for the rest.
	over image.Rectangle
	// headCovers is in pixels of the head's layer, as the screen has it.
	headCovers []image.Rectangle

	buffer  []byte
	corners []ebiten.Vertex
	indices []uint16
	drawn   bool
	err     error
}

// placement is all that the picture depends on besides the layers' pixels.
type placement struct {
	area      image.Rectangle
	density   float64
	edgeDepth float64
	// The head's layer has a corner of its own, and is shifted. Both are in pixels of the layers.
	headCorner, headShift image.Point
	headDepth             int
}

// texture holds pixels in its top left corner.
type texture struct {
	image *ebiten.Image
	size  image.Point
	// missing are the areas of a layer that it does not have yet.
	missing []image.Rectangle
	from    image.RGBA
}

// Show puts a scene in an area of the screen. The Density of its view is 2, 1, or less.
func (v *View) Show(scene *render.Scene, area image.Rectangle) {
	if scene != v.scene {
		v.scene = scene
		for _, layer := range []*render.Layer{&scene.Work, &scene.Head, &scene.Path} {
			layer.Changed = append(layer.Changed[:0], layer.Rect)
		}
	}
	was := v.placement
	v.placement = placement{area, scene.View().Density, scene.EdgeDepth(), scene.Head.Rect.Min, scene.HeadShift, scene.HeadDepth}
	if now := v.placement; now.area != was.area || now.density != was.density {
		v.damage.add(area)
	} else if now != was || len(scene.Head.Changed) > 0 {
		for _, band := range v.headCovers {
			v.spoil(band.Add(was.headShift))
		}
		for _, band := range scene.Head.Covered {
			v.spoil(band.Add(now.headShift))
		}
	}
	v.headCovers = scene.Head.Covered
	for _, changed := range slices.Concat(scene.Work.Changed, scene.Path.Changed) {
		v.spoil(changed)
	}
	v.work.follow(&scene.Work)
	v.head.follow(&scene.Head)
	v.path.follow(&scene.Path)
}

// Area is where the last scene has been put.
func (v *View) Area() image.Rectangle { return v.placement.area }

// spoil marks the screen's pixels that depend on some of the layers'.
func (v *View) spoil(r image.Rectangle) {
	p := &v.placement
	scale := func(at image.Point) image.Point {
		return image.Pt(int(float64(at.X)/p.density), int(float64(at.Y)/p.density)).Add(p.area.Min)
	}
	// An outline depends on the pixels beside it.
	if !r.Empty() {
		v.damage.add(image.Rectangle{scale(r.Min), scale(r.Max)}.Inset(-4).Intersect(p.area))
	}
}

// follow takes over a layer's list of changes. Its pixels must stay until they have been uploaded.
func (t *texture) follow(layer *render.Layer) {
	// Every platform that Ebiten runs on is little-endian.
	pixels := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(layer.Pix))), 4*len(layer.Pix))
	if layer.Rect != t.from.Rect {
		t.missing = t.missing[:0]
	}
	t.from = image.RGBA{Pix: pixels, Stride: 4 * layer.Rect.Dx(), Rect: layer.Rect}
	for _, area := range layer.Changed {
		t.missing = ui.Merge(t.missing, area)
	}
	layer.Changed = layer.Changed[:0]
	t.resize(layer.Rect.Size())
}

// uploaded reports whether the graphics card has all of the layers.
func (v *View) uploaded() bool {
	return len(v.work.missing)+len(v.head.missing)+len(v.path.missing) == 0
}

func (v *View) uploadSome() {
	const pixels = 200_000
	for _, t := range [3]*texture{&v.work, &v.head, &v.path} {
		if len(t.missing) > 0 {
			v.upload(t, &t.from, ui.TakeBand(&t.missing, pixels))
			return
		}
	}
}

func (v *View) showCanvas(pixels *image.RGBA, changed image.Rectangle) {
	v.canvas.resize(pixels.Rect.Size())
	v.upload(&v.canvas, pixels, changed)
	v.damage.add(changed)
}

// showOver lays a picture over the canvas, until that part of the canvas is shown again. It gives what it covers.
func (v *View) showOver(picture *image.RGBA) image.Rectangle {
	area := picture.Rect.Intersect(image.Rectangle{Max: v.canvas.size})
	if !area.Empty() {
		v.canvas.part(area).WritePixels(v.packed(picture, area))
		v.over = v.over.Union(area)
	}
	return area
}

// packed is the pixels of an area, one row after the other. They last until the next call.
func (v *View) packed(from *image.RGBA, area image.Rectangle) []byte {
	if area.Dx() == from.Rect.Dx() {
		return from.Pix[from.PixOffset(area.Min.X, area.Min.Y):][:area.Dy()*from.Stride]
	}
	v.buffer = v.buffer[:0]
	for y := area.Min.Y; y < area.Max.Y; y++ {
		v.buffer = append(v.buffer, from.Pix[from.PixOffset(area.Min.X, y):from.PixOffset(area.Max.X, y)]...)
	}
	return v.buffer
}

func (v *View) upload(t *texture, from *image.RGBA, area image.Rectangle) {
	if !area.Empty() {
		t.part(area.Sub(from.Rect.Min)).WritePixels(v.packed(from, area))
	}
}

// resize may lose the pixels.
func (t *texture) resize(size image.Point) {
	t.size = size
	if t.image == nil || !(image.Rectangle{Max: t.size}).In(t.image.Bounds()) {
		if t.image != nil {
			t.image.Deallocate()
		}
		// Room to spare saves making a new one for every small change of size.
		const step = 256
		t.image = ebiten.NewImageWithOptions(image.Rectangle{Max: t.size.Div(step).Add(image.Pt(1, 1)).Mul(step)}, &ebiten.NewImageOptions{Unmanaged: true})
	}
}

func (t *texture) part(area image.Rectangle) *ebiten.Image {
	sub, _ := t.image.SubImage(area).(*ebiten.Image)
	return sub
}

// source is never empty, as a shader needs.
func (t *texture) source(instead *texture) *ebiten.Image {
	if t.image == nil {
		t = instead
	}
	return t.part(image.Rect(0, 0, max(1, t.size.X), max(1, t.size.Y)))
}

// draw reports whether there was anything to. If the rest is held, only a notice is drawn.
func (v *View) draw(screen *ebiten.Image, held bool) bool {
	var areas []image.Rectangle
	if !held {
		areas = v.damage.take(screen.Bounds().Size())
	}
	if !v.over.Empty() {
		areas, v.over = append(areas, v.over), image.Rectangle{}
	}
	p := &v.placement
	if len(areas) == 0 || !v.compile() {
		return false
	}
	pair := func(at image.Point) []float32 { return []float32{float32(at.X), float32(at.Y)} }
	v.uniforms["Density"], v.uniforms["EdgeDepth"], v.uniforms["HasPath"] = p.density, p.edgeDepth, float64(min(v.path.size.X, 1))
	v.uniforms["Corner"], v.uniforms["HeadShift"], v.uniforms["HeadDepth"] = pair(p.area.Min), pair(p.headCorner.Add(p.headShift)), float64(p.headDepth)

	v.corners, v.indices = v.corners[:0], v.indices[:0]
	for _, area := range areas {
		n := uint16(len(v.corners))
		v.indices = append(v.indices, n, n+1, n+2, n+1, n+2, n+3)
		for i := range 4 {
			x, y := float32(area.Min.X+i%2*area.Dx()), float32(area.Min.Y+i/2*area.Dy())
			v.corners = append(v.corners, ebiten.Vertex{DstX: x, DstY: y, SrcX: x, SrcY: y})
		}
	}
	options := ebiten.DrawTrianglesShaderOptions{Uniforms: v.uniforms, Blend: ebiten.BlendCopy}
	for i, t := range [4]*texture{&v.work, &v.head, &v.path, &v.canvas} {
		options.Images[i] = t.source(&v.canvas)
	}
	// Ebiten waits for the graphics card when it first uses a shader, and whenever its buffers have to grow. Both are got over with at once.
	if !v.drawn {
		const mostAreas = 512
		v.drawn = true
		screen.DrawTrianglesShader(make([]ebiten.Vertex, 4*mostAreas), make([]uint16, 6*mostAreas), v.shaders[p.density <= 1], &options)
	}
	screen.DrawTrianglesShader(v.corners, v.indices, v.shaders[p.density > 1], &options)
	return true
}

func (v *View) compile() bool {
	if v.shaders == nil {
		v.shaders = map[bool]*ebiten.Shader{}
		for _, fine := range []bool{false, true} {
			if v.err == nil {
				v.shaders[fine], v.err = ebiten.NewShader(bytes.Replace(composeSource, []byte("Fine = true"), fmt.Append(nil, "Fine = ", fine), 1))
			}
		}
		var palette []float32
		for _, rgb := range render.Palette() {
			palette = append(palette, rgb[:]...)
		}
		v.uniforms = map[string]any{
			"Palette": palette, "OutlineShade": render.OutlineShade, "HiddenPath": render.HiddenPath,
			"BackgroundFade": render.BackgroundFade, "FullLight": float64(render.FullLight),
		}
	}
	return v.err == nil
}
