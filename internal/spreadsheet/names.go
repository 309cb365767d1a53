package spreadsheet

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"cavaco/core/message"
	"cavaco/core/source"
)

// Fold leaves of a name what two ways of typing it have in common.
func Fold(name string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(name))), " ")
}

var (
	nameHeading    = regexp.MustCompile(`^(nomes?|(primeiro )?nome( completo| d[oa](\(a\))? (alun[oa](\(a\))?|estudante))?|alun[oa]s?|aluno\(a\)|estudantes?|(full |first |student )?names?|students?):?$`)
	surnameHeading = regexp.MustCompile(`^(sobrenome|apelido|surname|last name|family name):?$`)
	likeName       = regexp.MustCompile(`^[^@\d]*\pL[^@\d]*$`)
)

// garbled is what the accented letters of DOS and of the old Macintosh come out as. No name has these.
const garbled = "\ufffd‚ƒ†‡ˆ‰‹›™…¡¢£¤"

// Names reads a list of people: one to a line, or a table. A table with more than one column of
// words needs a heading over the names.
func Names(fileName, content string) (names []string, err error) {
	if strings.HasPrefix(content, "PK\x03\x04") || strings.HasPrefix(content, "\xd0\xcf") {
		return nil, message.New("roster.workbook", fileName)
	}
	text, err := source.Decode(fileName, content)
	if err != nil {
		return nil, err
	}
	rows, err := table(text)
	if err != nil {
		return nil, message.New("file.unreadable", fileName, err.Error())
	}
	columns, first := headed(rows)
	if columns == nil {
		if columns = wordy(rows); len(columns) != 1 && len(rows) > 0 {
			return nil, message.New("roster.which-column")
		}
	}
	for _, row := range rows[first:] {
		var parts []string
		for _, column := range columns {
			if column < len(row) {
				parts = append(parts, strings.Fields(row[column])...)
			}
		}
		if name := strings.Join(parts, " "); strings.ContainsAny(name, garbled) {
			return nil, message.New("roster.code-page", name)
		} else if name != "" {
			names = append(names, name)
		}
	}
	if names == nil {
		return nil, message.New("roster.empty")
	}
	return names, nil
}

// table has no empty rows.
func table(text string) ([][]string, error) {
	separator := ','
	if strings.Contains(text, ";") {
		separator = ';'
	}
	if strings.Contains(strings.TrimSpace(text), "\t") {
		separator = '\t'
	}
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.HasPrefix(first, "sep=") {
		separator, text = rune(first[4]), rest
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	rows, err := reader.ReadAll()
	return slices.DeleteFunc(rows, func(row []string) bool { return strings.TrimSpace(strings.Join(row, "")) == "" }), err
}

// headed finds the columns that a heading names, and the first row under it.
func headed(rows [][]string) (columns []int, first int) {
	for i, row := range rows {
		for _, heading := range []*regexp.Regexp{nameHeading, surnameHeading} {
			if at := slices.IndexFunc(row, func(cell string) bool { return heading.MatchString(Fold(cell)) }); at >= 0 {
				columns = append(columns, at)
			}
		}
		if columns != nil {
			return columns, i + 1
		}
	}
	return nil, 0
}

// wordy gives the columns that have words, or the only one that there is.
func wordy(rows [][]string) (columns []int) {
	if !slices.ContainsFunc(rows, func(row []string) bool { return len(row) > 1 }) {
		return []int{0}
	}
	for _, row := range rows {
		for i, cell := range row {
			if likeName.MatchString(cell) && !slices.Contains(columns, i) {
				columns = append(columns, i)
			}
		}
	}
	return columns
}
