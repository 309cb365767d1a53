package lessons

import (
	"bytes"
	"image"
	"image/png"
	"io/fs"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/internal/pause"
	"cavaco/lessons/drawing"
)

// Style is how a piece of text looks.
type Style uint8

const (
	Plain Style = iota
	Strong
	Code
)

// Span is some text of one style.
type Span struct {
	Style Style
	Text  string
}

// Block is a piece of a lesson's page: a paragraph, a listing or a picture. The Spans of a picture say what it shows.
type Block struct {
	Spans   []Span
	Heading bool
	// Marker starts an item of a list.
	Marker  string
	Listing string
	// Example is the program of a listing that can be run.
	Example *source.File
	Drawing *drawing.Drawing
	Image   image.Image
	// Keys are those of a picture of keys.
	Keys []string

	Source string
	Line   int
}

// Text is the block for someone who does not see it.
func (b *Block) Text() (all string) {
	for _, span := range b.Spans {
		all += span.Text
	}
	return strings.TrimSpace(b.Marker + " " + all + "\n" + strings.Join(b.Keys, ", ") + b.Listing)
}

func markdown(source []byte) ast.Node {
	return parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...), parser.WithInlineParsers(parser.DefaultInlineParsers()...)).Parse(text.NewReader(source))
}

// Spans reads the emphasis and the code of a short text.
func Spans(short string) (spans []Span) {
	source := []byte(short)
	for node := markdown(source).FirstChild(); node != nil; node = node.NextSibling() {
		if _, is := node.(*ast.Paragraph); !is {
			return []Span{{Plain, short}}
		}
		if spans != nil {
			spans = append(spans, Span{Plain, " "})
		}
		spans = inline(spans, node, source, Plain)
	}
	return spans
}

func inline(spans []Span, parent ast.Node, source []byte, style Style) []Span {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		switch n := node.(type) {
		case *ast.Text:
			value := n.Segment.Value(source)
			if style != Code {
				value = util.UnescapePunctuations(value)
			}
			if spans = append(spans, Span{style, string(value)}); n.SoftLineBreak() || n.HardLineBreak() {
				spans[len(spans)-1].Text += " "
			}
		case *ast.CodeSpan:
			spans = inline(spans, n, source, Code)
		case *ast.Emphasis:
			spans = inline(spans, n, source, Strong)
		case *ast.RawHTML:
			spans = append(spans, Span{style, string(n.Segments.Value(source))})
		case *ast.AutoLink:
			spans = append(spans, Span{style, string(n.Label(source))})
		default:
			spans = inline(spans, n, source, style)
		}
	}
	return spans
}

// Page is the lesson's explanation, from en.md or pt.md, whichever it has. Call Build first.
func (l *Lesson) Page(language assets.Language) ([]Block, error) {
	names := Text{"en.md", "pt.md"}
	if _, err := fs.Stat(l.folder, spelt(l.folder, names.En)); err != nil {
		names.En = ""
	}
	if _, err := fs.Stat(l.folder, spelt(l.folder, names.Pt)); err != nil {
		names.Pt = ""
	}
	if names == (Text{}) {
		return nil, nil
	}
	file, err := l.File(names.In(language))
	if err != nil {
		return nil, err
	}
	r := reader{Lesson: l, file: file, source: []byte(file.Text), language: language}
	err = r.read(markdown(r.source), "")
	return r.blocks, err
}

type reader struct {
	*Lesson
	file     *source.File
	source   []byte
	language assets.Language
	blocks   []Block
}

func (r *reader) read(parent ast.Node, marker string) (err error) {
	for node := parent.FirstChild(); node != nil && err == nil; node, marker = node.NextSibling(), "" {
		b := Block{Marker: marker, Source: r.file.Name}
		if node.Lines().Len() > 0 {
			b.Line = 1 + bytes.Count(r.source[:node.Lines().At(0).Start], []byte("\n"))
		}
		switch n := node.(type) {
		case *ast.List:
			for item, i := n.FirstChild(), n.Start; item != nil && err == nil; item, i = item.NextSibling(), i+1 {
				err = r.read(item, map[bool]string{true: strconv.Itoa(i) + ".", false: "•"}[n.IsOrdered()])
			}
			continue
		case *ast.FencedCodeBlock, *ast.CodeBlock:
			b.Listing = string(n.Lines().Value(r.source))
		case *ast.Heading:
			b.Spans, b.Heading = inline(nil, n, r.source, Strong), true
		case *ast.Paragraph, *ast.TextBlock:
			b.Spans = inline(nil, n, r.source, Plain)
			err = r.embed(&b, n)
		default:
			err = message.New("lesson.markdown")
		}
		if r.blocks = append(r.blocks, b); err != nil {
			return &Fault{b.Source, b.Line, err}
		}
	}
	return err
}

// embed makes a paragraph that is one picture or one link what that stands for.
func (r *reader) embed(b *Block, paragraph ast.Node) (err error) {
	for node := paragraph.FirstChild(); node != nil; node = node.NextSibling() {
		picture, isPicture := node.(*ast.Image)
		link, isLink := node.(*ast.Link)
		switch {
		case (isPicture || isLink) && paragraph.ChildCount() > 1, strings.HasPrefix(b.Text(), "|"):
			return message.New("lesson.markdown")
		case isLink:
			if b.Example, err = r.File(string(link.Destination)); err == nil {
				b.Listing = b.Example.Text
			}
		case isPicture:
			err = r.picture(b, string(picture.Destination))
		}
	}
	return err
}

func (r *reader) picture(b *Block, target string) (err error) {
	const widest = 4000
	switch kind, name, _ := strings.Cut(target, ":"); {
	case target == "drawing" && r.built.part != nil:
		b.Drawing = r.Drawing(r.language)
	case kind == "keys":
		b.Keys = strings.Split(strings.ReplaceAll(name, "_", " "), ",")
	case kind == "figure":
		b.Drawing, err = r.figure(name, r.language)
	case strings.HasSuffix(strings.ToLower(target), ".png"):
		data, err := r.bytes(target)
		if err != nil {
			return err
		}
		if size, err := png.DecodeConfig(bytes.NewReader(data)); err == nil && max(size.Width, size.Height) <= widest {
			b.Image, _ = png.Decode(pause.Reader(bytes.NewReader(data)))
		}
		if b.Image == nil {
			return message.New("lesson.png", target, widest)
		}
	default:
		b.Drawing, err = r.pathFigure(target)
	}
	return err
}

// PlainText is a short text without the marks of its emphasis and code.
func PlainText(markdown string) string { return (&Block{Spans: Spans(markdown)}).Text() }
