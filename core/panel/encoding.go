package panel

import (
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// encodingStep is how many bytes of a long text one step writes.
const encodingStep = 32 << 10

// Encoding is Encode in short steps, for work with programs too long to write between two frames.
type Encoding struct {
	work any
	// frame is what is left of the work's JSON, with a stand-in for each long text.
	frame, out []byte
	texts      []string
	text       string // what is left of the one at hand
}

// A stand-in is a NUL and an index of texts. No other text in the frame has a NUL.
var standIn = regexp.MustCompile(`\\u0000(\d+)"`)

func NewEncoding(work any) *Encoding { return &Encoding{work: work} }

// begin is the first step.
func (e *Encoding) begin() {
	e.frame = Encode(e.shorten(reflect.ValueOf(e.work)).Interface())
	size := len(e.frame)
	for _, text := range e.texts {
		size += len(text) + len(text)/8 // a line's end takes two bytes
	}
	e.out = make([]byte, 0, size)
}

// shorten gives a copy of a value, with stand-ins.
func (e *Encoding) shorten(v reflect.Value) reflect.Value {
	short := reflect.New(v.Type()).Elem()
	switch short.Set(v); {
	case v.IsZero():
	case v.Kind() == reflect.String && (v.Len() > encodingStep || strings.Contains(v.String(), "\x00") || strings.Contains(v.String(), `\u0000`)):
		short.SetString("\x00" + strconv.Itoa(len(e.texts)))
		e.texts = append(e.texts, v.String())
	case v.Kind() == reflect.Pointer:
		short.Set(e.shorten(v.Elem()).Addr())
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			if short.Field(i).CanSet() {
				short.Field(i).Set(e.shorten(v.Field(i)))
			}
		}
	case v.Kind() == reflect.Slice && v.Type().Elem().Kind() != reflect.Uint8:
		short.Set(reflect.MakeSlice(v.Type(), v.Len(), v.Len()))
		for i := range v.Len() {
			short.Index(i).Set(e.shorten(v.Index(i)))
		}
	case v.Kind() == reflect.Map:
		short.Set(reflect.MakeMap(v.Type()))
		for key, value := range v.Seq2() {
			short.SetMapIndex(key, e.shorten(value))
		}
	}
	return short
}

// Step gives what Encode would, once all is written, and nil until then.
func (e *Encoding) Step() []byte {
	if e.out == nil {
		e.begin()
		return nil
	}
	if e.text != "" {
		end := min(len(e.text), encodingStep)
		for back := 0; back < utf8.UTFMax && end < len(e.text) && !utf8.RuneStart(e.text[end]); back++ {
			end--
		}
		quoted := Encode(e.text[:end])
		e.out, e.text = append(e.out, quoted[1:len(quoted)-1]...), e.text[end:]
		return nil
	}
	at := standIn.FindSubmatchIndex(e.frame)
	if at == nil {
		return append(e.out, e.frame...)
	}
	if i, _ := strconv.Atoi(string(e.frame[at[2]:at[3]])); i < len(e.texts) {
		e.out, e.text = append(e.out, e.frame[:at[0]]...), e.texts[i]
	} else {
		e.out = append(e.out, e.frame[:at[3]]...)
	}
	e.frame = e.frame[at[3]:]
	return nil
}
