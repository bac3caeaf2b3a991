package scan_test

import (
	"strings"
	"testing"

	"github.com/sol/sol/frontend/internal/scan"
)

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		":= -> <> != <= ≦ >= ≧ ^-1 << >>":           "← → ≠ ≠ ≤ ≤ ≥ ≥ ⁻¹ ⟨ ⟩",
		"~ .. ～ 〜 ∼ − φ ϕ ⊆ ∧ ∨ ¬ in forall exists": "~ ~ ~ ~ ~ - ∅ ∅ ⊂ and or not ∈ ∀ ∃",
		"ｉｆ　Ａ１\u00a0：＝（１．５）；":                       "if name:A1 ← ( real:1.5 ) ;",
		"1..5 2e10 1.5e-3 1else":                    "integer:1 ~ integer:5 real:2e10 real:1.5e-3 integer:1 else",
		"union φx _ नमस्ते":                         "name:union name:φx name:_ name:नमस्ते",
		`'\'' "Ａ\t/*" /* a /* b */ f*⁻¹ // c`:       "char:' string:Ａ\t/* name:f * ⁻¹",
		"<<<<>>>>=s": "⟨ ⟨ ⟩ ⟩ = name:s",
	} {
		tokens, _, errs := scan.Scan(text)
		var words []string
		for _, token := range tokens[:len(tokens)-1] {
			word := token.Kind.String()
			if token.Kind <= scan.String {
				word += ":" + token.Value
			}
			words = append(words, word)
		}
		if got := strings.Join(words, " "); got != want || len(errs) > 0 {
			t.Errorf("%s\ngot  %s %v\nwant %s", text, got, errs, want)
		}
	}
}
