package dialect

import "strconv"

// Decimal is strconv.ParseFloat, and several times as fast for the few digits and one point that programs have.
func Decimal(text string) (float64, error) {
	// So many digits, and their power of ten, are exact. One division then rounds as the library does.
	const mostDigits = 15
	whole, divisor, pointed, plain := int64(0), int64(1), false, text != "" && text != "." && len(text) <= mostDigits
	for i := 0; i < len(text) && plain; i++ {
		if digit := text[i] - '0'; digit > 9 {
			plain, pointed = text[i] == '.' && !pointed, true
		} else if whole = 10*whole + int64(digit); pointed {
			divisor *= 10
		}
	}
	if !plain {
		return strconv.ParseFloat(text, 64)
	} else if divisor == 1 {
		return float64(whole), nil
	}
	return float64(whole) / float64(divisor), nil
}
