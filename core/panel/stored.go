package panel

import (
	"encoding/json"
	"regexp"
	"strings"
	"unicode/utf8"

	"cavaco/core/message"
	"cavaco/core/source"
)

// StoredFile is a file within saved work.
type StoredFile struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// Encode writes the stored form of a station's work.
func Encode(work any) []byte {
	// It holds only texts and finite numbers.
	data, _ := json.Marshal(work)
	return data
}

var ourFormat = regexp.MustCompile(`"format"\s*:\s*"([^"]+)"`)

// FormatOf tells saved work, even if it is damaged, from a set-up or a program, which have none.
func FormatOf(text string) string {
	var head struct{ Format string }
	if text = strings.TrimSpace(text); !strings.HasPrefix(text, "{") || json.Unmarshal([]byte(text), &head) == nil {
		return head.Format
	}
	if match := ourFormat.FindStringSubmatch(text[:min(len(text), 200)]); match != nil {
		return match[1]
	}
	return ""
}

// Decode reads work of a format, up to some version.
func Decode(text, format string, version float64, into any) error {
	var head struct {
		Format  string
		Version float64
	}
	// Work as Cavaco has written it is read to the letter. An editor may have saved it in another way.
	if !utf8.ValidString(text) || !json.Valid([]byte(text)) {
		text, _ = source.Decode("", text) // what is no text is damaged
	}
	if json.Unmarshal([]byte(text), &head) == nil && head.Version > version {
		return message.New("saved.version", head.Version, version)
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	if decoder.DisallowUnknownFields(); head.Format != format || decoder.Decode(into) != nil {
		return message.New("saved.damaged")
	}
	return nil
}
