/** The characters that `S{name}` and `E{name}` stand for. */

const GREEK_NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega";
const GREEK_LETTERS = "αβγδεζηθικλμνξοπρστυφχψω";
const SIGNS = `<- ← -> → ^ ↑ v ↓ larr ← rarr → uarr ↑ darr ↓ harr ↔ crarr ↵ lArr ⇐ rArr ⇒ uArr ⇑ dArr ⇓ hArr ⇔ copy © times ×
forall ∀ exist ∃ part ∂ empty ∅ isin ∈ notin ∉ ni ∋ prod ∏ sum ∑ prop ∝ infin ∞ ang ∠ and ∧ or ∨ cap ∩ cup ∪ int ∫ there4 ∴
sim ∼ cong ≅ asymp ≈ ne ≠ equiv ≡ le ≤ ge ≥ sub ⊂ sup ⊃ nsub ⊄ sube ⊆ supe ⊇ oplus ⊕ otimes ⊗ perp ⊥ infinity ∞ integral ∫
product ∏ <= ≤ >= ≥`;

export const SYMBOLS = new Map<string, string>();
for (const [, name = "", sign = ""] of SIGNS.matchAll(/(\S+) (\S)/g)) SYMBOLS.set(name, sign);
GREEK_NAMES.split(" ").forEach((name, index) => {
  const letter = GREEK_LETTERS.charAt(index);
  SYMBOLS.set(name, letter).set(name.charAt(0).toUpperCase() + name.slice(1), letter.toUpperCase());
});

export const ESCAPES = new Map([
  ["lb", "{"],
  ["rb", "}"],
]);
