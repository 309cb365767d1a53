package fadal

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
)

// angles is what SET has chosen.
type angles struct {
	radians, chosen bool
	decimals        int
}

// parser works a macro's text out as it reads it. After a fault it has no text left.
type parser struct {
	in    *interpreter
	text  string
	depth int
}

func (p *parser) fault(why *message.Message) float64 {
	p.in.invalid(why)
	p.text = ""
	return 0
}

func (p *parser) malformed() float64 {
	if p.done() {
		return p.fault(message.New("fadal.unfinished"))
	}
	return p.fault(message.New("macro.format", p.text))
}

func (p *parser) done() bool { return p.text == "" || strings.TrimSpace(p.text) == "" }

// peek goes on to the next character, and gives it in upper case. It is 0 at the end.
func (p *parser) peek() byte {
	for ; p.text != ""; p.text = p.text[1:] {
		if c := p.text[0]; c != ' ' && c != '\t' {
			return upper(c)
		}
	}
	return 0
}

// take reads a sign or a keyword, if that comes next.
func (p *parser) take(token string) bool {
	if p.peek() != token[0] || len(p.text) < len(token) {
		return false
	}
	for i := 1; i < len(token); i++ {
		if upper(p.text[i]) != token[i] {
			return false
		}
	}
	p.text = p.text[len(token):]
	return true
}

func (p *parser) need(token string) {
	if !p.take(token) {
		p.malformed()
	}
}

func (p *parser) number() (value float64, found bool) {
	if c := p.peek(); !isDigit(c) && c != '.' {
		return 0, false
	}
	digits := figures(p.text)
	value, err := dialect.Decimal(digits)
	if err != nil {
		return 0, false
	}
	p.text = p.text[len(digits):]
	return value, true
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// The levels of the operators, from the loosest. At the last there are only signs.
const (
	disjunctions = iota
	conjunctions
	comparisons
	sums
	products
	signs
	levels
)

var operators = [...]struct {
	text  string
	level int
}{
	{"+", sums}, {"-", sums}, {"*", products}, {"/", products}, {"OR", disjunctions}, {"AND", conjunctions},
	{"<=", comparisons}, {">=", comparisons}, {"<>", comparisons}, {"<", comparisons}, {">", comparisons}, {"=", comparisons},
}

// operator takes one of a level, or a tighter one. It is empty if none comes next.
func (p *parser) operator(loosest int) (text string, level int) {
	next := p.peek()
	for i := 0; i < len(operators) && next != 0; i++ {
		if o := &operators[i]; o.text[0] == next && o.level >= loosest && p.take(o.text) {
			return o.text, o.level
		}
	}
	return "", 0
}

func (p *parser) expression() float64 { return p.operation(disjunctions) }

// operation takes the operators of a level, and all that are tighter.
func (p *parser) operation(loosest int) (value float64) {
	// Each level counts, so a bracket is as deep as all of them.
	const mostDepth = 200
	outer := p.depth
	p.depth += levels - loosest
	switch next := p.peek(); {
	case p.depth > mostDepth:
		p.fault(message.New("macro.brackets", mostDepth/levels))
	case next == 'N' && loosest <= comparisons && p.take("NOT"):
		p.depth -= signs - comparisons
		value = truth(p.operation(comparisons) == 0)
	case next == '-' && p.take("-"):
		value = -p.operation(signs)
	case next == '+' && p.take("+"):
		value = p.operation(signs)
	default:
		value = p.operand()
	}
	for operator, level := p.operator(loosest); operator != ""; operator, level = p.operator(loosest) {
		p.depth = outer + level + 1 - loosest
		value = p.apply(operator, value, p.operation(level+1))
	}
	p.depth = outer
	return value
}

func (p *parser) apply(operator string, a, b float64) (result float64) {
	// Sums of decimal fractions must compare as they do on paper.
	const hair, most = 1e-9, 1e30
	switch operator {
	case "OR":
		return truth(a != 0 || b != 0)
	case "AND":
		return truth(a != 0 && b != 0)
	case "+":
		result = a + b
	case "-":
		result = a - b
	case "*":
		result = a * b
	case "/":
		if b == 0 {
			return p.fault(message.New("macro.divided", a))
		}
		result = a / b
	default:
		order := cmp.Compare(a, b)
		if math.Abs(a-b) < hair {
			order = 0
		}
		return truth(strings.Contains(operator, "<=>"[order+1:order+2]))
	}
	if math.Abs(result) > most {
		return p.fault(message.New("fadal.overflow"))
	}
	return result
}

var functions = []string{"ABS", "ATN", "COS", "INT", "RND", "SGN", "SIN", "SQR"}

func (p *parser) operand() float64 {
	if value, found := p.number(); found {
		return value
	}
	next := p.peek()
	if next == '(' && p.take("(") {
		value := p.expression()
		p.need(")")
		return value
	}
	for _, name := range functions {
		if name[0] == next && p.take(name) {
			p.need("(")
			value := p.expression()
			p.need(")")
			return p.function(name, value)
		}
	}
	if v, found := p.variable(); found {
		return v.read(p.in)
	}
	if name, _, opens := strings.Cut(p.text, "("); opens && name != "" && strings.Trim(strings.ToUpper(name), "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" {
		return p.fault(message.New("macro.function", name))
	}
	return p.malformed()
}

func (p *parser) function(name string, v float64) float64 {
	a, perRadian := &p.in.angles, 1.0
	if !a.radians {
		perRadian = geom.Degrees(1)
	}
	if !a.chosen && (name == "SIN" || name == "COS" || name == "ATN") {
		p.in.warnOnce(message.New("fadal.no-angle-unit"))
	}
	switch name {
	case "ABS":
		return math.Abs(v)
	case "ATN":
		return math.Atan(v) * perRadian
	case "COS":
		return math.Cos(v / perRadian)
	case "SIN":
		return math.Sin(v / perRadian)
	case "INT":
		return math.Trunc(v + math.Copysign(1e-9, v))
	case "RND":
		return math.Round(v*math.Pow10(a.decimals)) / math.Pow10(a.decimals)
	case "SGN":
		return float64(cmp.Compare(v, 0))
	}
	if v < 0 {
		return p.fault(message.New("fadal.negative-root", v))
	}
	return math.Sqrt(v)
}

// variable is such as V1 or FX2. Those of the position and the tool have no index.
type variable struct {
	kind  string
	index int
}

func (v variable) String() string { return v.kind + strconv.Itoa(v.index) }

var variableKinds = []struct {
	kind        string
	least, most int
}{
	{"V", 1, Variables}, {"R", 0, 9}, {"D", 1, Registers}, {"H", 1, Registers}, {"FX", 1, Fixtures}, {"FY", 1, Fixtures}, {"FZ", 1, Fixtures},
	{kind: "AX"}, {kind: "AY"}, {kind: "AZ"}, {kind: "TN"},
}

// variable reads one, whose index may be an expression in brackets.
func (p *parser) variable() (v variable, found bool) {
	for _, k := range variableKinds {
		before := p.text
		if !p.take(k.kind) {
			continue
		}
		index, numbered := 0.0, k.most == 0
		if !numbered {
			if index, numbered = p.number(); !numbered && strings.HasPrefix(p.text, "(") {
				index, numbered = p.operand(), true
			}
		}
		if !numbered {
			p.text = before
			continue
		}
		if index != math.Trunc(index) || index < float64(k.least) || index > float64(k.most) {
			p.fault(message.New("fadal.no-variable", k.kind, index, k.least, k.most))
			index = float64(k.least)
		}
		return variable{k.kind, int(index)}, true
	}
	return v, false
}

// cell is where tables keep it.
func (v variable) cell(t *Tables) *float64 {
	switch v.kind {
	case "V":
		return &t.V[v.index]
	case "D":
		return &t.Diameter[v.index]
	case "H":
		return &t.Length[v.index]
	case "FX":
		return &t.Fixture[v.index].X
	case "FY":
		return &t.Fixture[v.index].Y
	case "FZ":
		return &t.Fixture[v.index].Z
	}
	return nil
}

func (v variable) read(in *interpreter) float64 {
	switch v.kind {
	case "V":
		return in.V[v.index]
	case "R":
		return in.r[v.index]
	}
	switch in.meter.Looks++; v.kind {
	case "TN":
		return float64(in.loaded)
	case "AX", "AY", "AZ":
		return in.position().At(geom.Axis(v.kind[1]-'X')) / in.unit()
	}
	return *v.cell(&in.Tables) / in.unit()
}
