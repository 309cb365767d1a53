package tnc

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"cavaco/core/dialect/klartext"
	"cavaco/core/message"
	"cavaco/core/panel"
)

// The fields of the cutting-data calculator.
const (
	cutTool = iota
	cutDiameter
	cutSpeed
	cutRPM
	cutTeeth
	cutChip
)

func (p *Panel) cuttingKey() panel.Soft {
	return soft(message.New("tnc.soft.cutting"), panel.Always(p.openCutting), "COMPUTADOR DE CORTE")
}

// setCutting enters a field, and works out those that follow from it.
func (p *Panel) setCutting(field int, value float64) {
	v := &p.calculator.cutting
	if v[field] = value; field == cutTool {
		t := p.control.Table(klartext.ToolTable)
		radius, _ := t.Number(t.Row(plain(value, 1)), "R")
		teeth, _ := t.Number(t.Row(plain(value, 1)), "CUT")
		v[cutDiameter], v[cutTeeth] = cmp.Or(2*radius, v[cutDiameter]), cmp.Or(teeth, v[cutTeeth])
	}
	if field == cutRPM {
		v[cutSpeed] = math.Pi * v[cutDiameter] * value / 1000
	} else if field < cutRPM && v[cutDiameter] > 0 && v[cutSpeed] > 0 {
		v[cutRPM] = math.Round(1000 * v[cutSpeed] / (math.Pi * v[cutDiameter]))
	}
}

var calledTool = regexp.MustCompile(`^TOOL CALL (\d+)(?:.* S(\d+))?`)

// toolAtCursor is the TOOL CALL that the block being written works under.
func (p *Panel) toolAtCursor() (code string) {
	if g := p.editing.dialog; g != nil && g.form == toolCallForm {
		return g.text(p.options.Say, false)
	}
	if d := p.documents[p.front]; d != nil {
		for i, b := range d.blocks.Headings() {
			if i <= d.at && calledTool.MatchString(b.Code) {
				code = b.Code
			}
		}
	}
	return cmp.Or(code, "TOOL CALL "+p.status().ToolKey)
}

func (p *Panel) openCutting() {
	v, at, typing := &p.calculator.cutting, cutSpeed, line{fresh: true}
	if match := calledTool.FindStringSubmatch(p.toolAtCursor()); match != nil {
		tool, _ := number(match[1], 0, math.MaxInt16)
		p.setCutting(cutTool, tool)
		if rpm, refusal := number(match[2], 1, math.MaxInt32); refusal == nil {
			p.setCutting(cutRPM, rpm)
		}
	}
	g := p.editing.dialog
	wantsSpeed := g != nil && g.field().word() == "S" || g == nil && p.manual.asked == "S"
	feed := func() float64 { return v[cutRPM] * v[cutTeeth] * v[cutChip] }
	take := func() hint {
		if typing.fresh {
			return nil
		}
		value, refusal := number(typing.text, 0, 99_999)
		if typing = (line{fresh: true}); refusal == nil {
			p.setCutting(at, value)
		}
		return refusal
	}
	apply := func() hint {
		if d := p.documents[p.front]; !wantsSpeed && d != nil && d.inch() {
			return p.transfer(plain(feed()/2.54, 0))
		}
		return p.transfer(plain(map[bool]float64{true: v[cutRPM], false: feed()}[wantsSpeed], 0))
	}
	p.open(&window{
		kind: cuttingWindow, advice: message.New("tnc.advice.cutting"), typed: typing.typed,
		show: func(d *display) {
			var labels []*message.Message
			var texts []string
			for i, name := range []string{"T", "D  mm", "VC m/min", "S  1/min", "Z", "FZ mm"} {
				labels, texts = append(labels, word(name)), append(texts, plain(v[i], 3))
			}
			if !typing.fresh {
				texts[at] = typing.text
			}
			d.corner(message.New("tnc.screen.cutting"), len(labels)+1).fields(append(labels, word("F= mm/min")), append(texts, plain(feed(), 0)), at)
		},
		key: func(name string) (hint, bool) {
			if name != enter && name != up && name != down {
				return nil, typing.key(name)
			}
			refusal := take()
			moved(&at, strings.Replace(name, enter, down, 1), len(v))
			return refusal, true
		},
		soft: func() []panel.Soft {
			tool := func() hint {
				return p.pickTool(func(key string) { n, _ := number(key, 0, math.MaxInt16); p.setCutting(cutTool, n) })
			}
			return withLast([]panel.Soft{soft(message.New("tnc.soft.apply"), panel.Guarded(take, apply)), soft(message.New("tnc.soft.select"), tool)}, p.endKey())
		},
	})
}
