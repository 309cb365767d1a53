package spreadsheet

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/internal/trial"
)

func TestARosterIsReadHoweverItWasSaved(t *testing.T) {
	for _, text := range []string{
		"Aluno Três\nAluna Dois", "\ufeffNome\r\nAluno  Três \r\n\r\nAluna\u00a0Dois\r\n", "Aluno Tr\xeas\rAluna Dois\r",
		"Turma B;;\n;;\nNº;NOME DO ALUNO;Turno\n1;Aluno Três;manhã\n2;\"Aluna Dois\";tarde\n;;\n",
		"sep=,\nLast name,First name,Email\nTrês,Aluno,a@b\nDois,Aluna,c@d", "1\tAluno Três\ta@b\n2\tAluna Dois\tc@d\n",
	} {
		names, err := Names("a.csv", text)
		require.NoError(t, err, text)
		assert.Equal(t, []string{"Aluno Três", "Aluna Dois"}, names, text)
	}
	for text, key := range map[string]string{"Três, Outro\nDois, Outra": "which-column", "Nome\n": "empty", " ": "empty", "PK\x03\x04": "workbook"} {
		_, err := Names("a.csv", text)
		assert.ErrorContains(t, err, "roster."+key)
	}
}

func TestAFormulaStaysText(t *testing.T) {
	var out strings.Builder
	require.NoError(t, Write(&out, assets.Portuguese, [][]any{{"=1+1", "a,@b", "x-y", -2.5, 7}}))
	assert.Equal(t, "'=1+1;a,'@b;x-y;-2,5;7\n", out.String())
}

func TestARosterIsReadInEveryForm(t *testing.T) {
	for name, form := range trial.Forms {
		names, err := Names("lista", form("Nº;Nome;Turno\n1;\"Aluno Três\";manhã\n2;Aluna Vinte-e-Dois;tarde\n"))
		require.NoError(t, err, name)
		assert.Equal(t, []string{"Aluno Três", "Aluna Vinte-e-Dois"}, names, name)
	}
	names, err := Names("a.csv", "Aluno Três\nAluno Cinq\xfcenta\nAluna Décima")
	require.NoError(t, err)
	assert.Equal(t, []string{"Aluno Três", "Aluno Cinqüenta", "Aluna Décima"}, names)
	for _, inDOSOrOnAMac := range []string{"Aluno Tr\x88s", "Aluno Tr\x90s"} {
		_, err := Names("a.csv", inDOSOrOnAMac)
		assert.ErrorContains(t, err, "roster.code-page")
	}
}

func FuzzNames(f *testing.F) {
	for _, seed := range []string{"Aluno Três\nAluna Dois", "Turma;;\nNº;Nome;Sobrenome\n1;\"A;B\";C\n", "sep=,\nName,Email\nA,a@b", "1\tA\n2\tB"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		names, err := Names("f", content)
		trial.Worded(t, err)
		assert.Equal(t, err != nil, len(names) == 0)
		for _, name := range names {
			assert.True(t, name != "" && utf8.ValidString(name) && !strings.ContainsAny(name, "\n\t\r"), "%q", name)
		}
	})
}
