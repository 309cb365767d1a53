package models_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel/script"
	"cavaco/core/source"
)

func TestAWaitThatCannotEndIsCutShort(t *testing.T) {
	for _, c := range []struct{ blocks, wait, key string }{
		{"G4 X99999.", "wait idle", "limit.forecast"},
		{"G4 X9.\nM99", "wait idle", "fanuc.endless"},
		{"G4 X9.", "wait 1e12", "limit.wait"},
		{"G4 X9.", "hold RESET 1e12", "limit.wait"},
		// The operator is wanted before the long dwell.
		{"G4 X610.\nM0\nG4 X99999.", "wait idle", ""},
	} {
		p := station(t, job.Fanuc)
		require.NoError(t, p.Open(source.Files{{Name: "a", Text: "O9\n" + c.blocks + "\nM30\n"}}, nil))
		operator := script.Operator{Panel: p, MaxBlocks: 1000, MaxHours: 24, Hint: func(int, *message.Message) {}}
		require.NoError(t, operator.Follow(&source.File{Text: "press CYCLE START\n" + c.wait}))
		assert.Less(t, p.Machine().Millis(), 620_000, c.blocks)
		if c.key == "" {
			assert.Nil(t, operator.Limit)
			assert.Equal(t, machine.Paused, p.Machine().State())
		} else if assert.NotNil(t, operator.Limit, c.blocks) {
			assert.Equal(t, c.key, operator.Limit.Message.Key)
		}
	}
}
