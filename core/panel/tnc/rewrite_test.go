package tnc

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/panel"
	"cavaco/core/stream"
)

const fileA = `nc_prog\A.H`

func TestWhatIsTypedIsKeptAsItIs(t *testing.T) {
	for _, text := range []string{"0 BEGIN PGM A MM\n\nl x+5 ; ação\n7 L Y+1\n7 END PGM B MM", "", "L X", "\n\n"} {
		s := editor(t, slot)
		s.do("DOWN; DOWN; DOWN; DOWN")
		_, refusal := s.Rewrite(fileA, text)
		require.Nil(t, refusal)
		p, err := Restore(string(panel.Encode(s.Stored())), "", testOptions)
		require.NoError(t, err)
		assert.Equal(t, []string{text, text}, []string{s.Selected().Text, p.Selected().Text})
		assert.Equal(t, fileA, s.Cursor().File)
		s.Screen(testOptions.Say)
		s.try("UP; DEL; L; X; 5; END; FULL SEQUENCE; NC START; wait 1")
	}
}

func TestTheControlNumbersTypedBlocksWhenItEdits(t *testing.T) {
	s := editor(t, slot)
	name, refusal := s.Create("novo")
	require.Nil(t, refusal)
	require.Nil(t, s.Choose(name))
	_, refusal = s.Rewrite(name, "BEGIN PGM NOVO MM\n\nL X+1 ;ação\nL X+2\nEND PGM NOVO MM\n")
	require.Nil(t, refusal)
	s.do("DOWN; DOWN")
	assert.Equal(t, stream.Place{File: `nc_prog\NOVO.H`, Line: 4}, s.Cursor())
	s.do("DEL")
	assert.Equal(t, "0 BEGIN PGM NOVO MM\n1 L X+1 ;ação\n2 END PGM NOVO MM\n", s.Selected().Text)
	assert.Equal(t, []string{fileA, name}, s.Texts().Names())
	for typed, key := range map[string]string{"a.h": "alarm.number-taken", "a b": "tnc.hint.file-name", "": "tnc.hint.file-name"} {
		_, refusal = s.Create(typed)
		assert.Equal(t, key, refusal.Key)
	}
}

func TestBusyProgramsRefuse(t *testing.T) {
	s := editor(t, slot)
	s.do("L")
	assert.Equal(t, "editor.dialog-open", s.Writable(fileA).Key)
	s.do("FULL SEQUENCE; NC START; wait 1")
	_, refusal := s.Rewrite(fileA, "")
	assert.Equal(t, "tnc.hint.in-use", refusal.Key)
	s.do("wait idle")
	assert.Nil(t, s.Writable(fileA))
	s.drive.protected[fileA] = true
	assert.Equal(t, "tnc.hint.protected", s.Writable(fileA).Key)
}
