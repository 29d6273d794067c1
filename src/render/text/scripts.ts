function table(plain: string, small: string): ReadonlyMap<string, string> {
  const targets = [...small];
  return new Map([...plain].map((character, index) => [character, targets[index] as string]));
}

const SUPERSCRIPTS = table(
  '0123456789+-−=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVWβγδθφχ∘′*⊤',
  '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᶿᵠᵡ°′*ᵀ',
);
const SUBSCRIPTS = table('0123456789+-−=()aehijklmnoprstuvxβγρφχ,', '₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ,');

/** Raised (`^`) or lowered (`_`) text: in Unicode's small letters where it has them all, else written out. */
export function script(text: string, mark: '^' | '_', ascii = false): string {
  const small = [...text].map((character) => (mark === '^' ? SUPERSCRIPTS : SUBSCRIPTS).get(character));
  if (!ascii && small.every(Boolean)) return small.join('');
  return small.length === 1 ? mark + text : `${mark}(${text})`;
}
