const INDEX = '[ijklmnrJK](?: ?[−+] ?\\d)?';

/** A letter and its index in brackets: w(k), t(k − 1), p(1), z(j, k). Φ(1), α(1) and C(K, m) are values of functions. */
export const INDEXED = new RegExp(
  `(?<![\\p{L}\\p{M}])(?![CΦφΓ]|α\\(\\d)(?<letter>\\p{LC}\\p{M}*)\\((?<index>\\d{1,2}|${INDEX}(?:, ?(?:${INDEX}|\\d))?)\\)`,
  'u',
);

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵏʲᵀ';
const LOWERED = '₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₗₘₙₜₚₛ';

const PATTERNS = {
  indexed: INDEXED,
  number: /(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?(?:e[-−+]\d+)?%?|[∞…∅½¼¾]/u,
  word: /[A-Za-z]+(?:-[a-z]{3,})+|[A-Za-z]{2,}(?!\p{M})/u,
  letter: /(?!\p{Lm})[\p{Script=Latin}\p{Script=Greek}ℓ]\p{M}*[′*]*/u,
  raised: new RegExp(`[${RAISED}]+`, 'u'),
  lowered: new RegExp(`[${LOWERED}]+`, 'u'),
  relation: /[=<>≤≥≠≈∈∉⊂⊆⊃⊇→←⇒⇔≔∝~]|(?<= )\|(?= )/u,
  sign: /[-−+±∪∩]/u,
  times: /[·×]/u,
  punctuation: /[,;:.]/u,
  open: /[([{⌈⌊]/u,
  close: /[)\]}⌉⌋]/u,
  mark: /[/√^_|]/u,
};

export interface Token {
  kind: keyof typeof PATTERNS;
  text: string;
  /** Whether a space stands before it. */
  spaced: boolean;
}

const READERS = Object.entries(PATTERNS).map(
  ([kind, { source }]) => [kind as Token['kind'], new RegExp(source, 'uy')] as const,
);

/** Null if the line has a character that is no part of the notation. */
export function tokensOf(line: string): Token[] | null {
  const tokens: Token[] = [];
  for (let at = 0; at < line.length;) {
    if (/\s/.test(line[at]!)) at++;
    else {
      const reader = READERS.find(([, pattern]) => ((pattern.lastIndex = at), pattern.test(line)));
      if (!reader) return null;
      const [kind, { lastIndex }] = reader;
      tokens.push({ kind, text: line.slice(at, lastIndex), spaced: /\s/.test(line[at - 1] ?? '') });
      at = lastIndex;
    }
  }
  return tokens;
}
