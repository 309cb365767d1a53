package dialect

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestDecimalIsAsTheLibraryHasIt(t *testing.T) {
	texts := []string{"", ".", "..", "1.", ".5", "1.2.3", "007", "1e3", "1E400", "-1", "1,5", "999999999999999", "9007199254740993"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		digits := strconv.FormatUint(random.Uint64()>>random.IntN(64), 10)
		point := random.IntN(len(digits) + 1)
		texts = append(texts, digits, digits[:point]+"."+digits[point:])
	}
	for _, text := range texts {
		want, wantErr := strconv.ParseFloat(text, 64)
		got, err := Decimal(text)
		require.Equal(t, wantErr, err, text)
		require.Equal(t, want, got, text)
	}
}
