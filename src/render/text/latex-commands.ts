const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

/** Where the library's table, which is made for bibliographies, has no entry or an ill-suited one. */
export const SYMBOLS: Readonly<Record<string, string>> = {
  alpha: 'α',
  beta: 'β',
  gamma: 'γ',
  delta: 'δ',
  epsilon: 'ϵ',
  varepsilon: 'ε',
  theta: 'θ',
  mu: 'μ',
  phi: 'ϕ',
  varphi: 'φ',
  Omega: 'Ω',
  Delta: 'Δ',
  cdot: '·',
  dots: '…',
  ldots: '…',
  to: '→',
  gets: '←',
  iff: '⇔',
  implies: '⇒',
  impliedby: '⇐',
  le: '≤',
  ge: '≥',
  ne: '≠',
  land: '∧',
  lor: '∨',
  neg: '¬',
  lnot: '¬',
  mid: '∣',
  vert: '|',
  lvert: '|',
  rvert: '|',
  Vert: '‖',
  lVert: '‖',
  rVert: '‖',
  '|': '‖',
  langle: '⟨',
  rangle: '⟩',
  emptyset: '∅',
  varnothing: '∅',
  hbar: 'ℏ',
  prime: '′',
  circ: '∘',
  colon: ':',
  LaTeX: 'LaTeX',
  TeX: 'TeX',
  KaTeX: 'KaTeX',
  ',': ' ',
  ';': ' ',
  ':': ' ',
  ' ': ' ',
  '!': '',
  quad: '\u00a0\u00a0',
  qquad: '\u00a0\u00a0\u00a0\u00a0',
  bmod: ' mod ',
  '{': '{',
  '}': '}',
  '%': '%',
  $: '$',
  '&': '&',
  '#': '#',
  _: '_',
};

export const FUNCTIONS = words(
  'sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh log ln lg exp lim limsup liminf max min sup inf arg det dim gcd ker deg Pr mod',
);
export const SIZES = words(
  'left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr displaystyle textstyle limits nolimits nonumber notag hline',
);
export const TEXT_COMMANDS = words('text textrm textbf textit texttt textsf mbox operatorname');
export const FONTS = words('mathrm mathbf mathit mathsf mathtt boldsymbol bm mathbb mathcal mathscr mathfrak');

export const ACCENTS: Readonly<Record<string, string>> = {
  hat: '\u0302',
  widehat: '\u0302',
  bar: '\u0304',
  overline: '\u0305',
  vec: '\u20d7',
  dot: '\u0307',
  ddot: '\u0308',
  tilde: '\u0303',
  widetilde: '\u0303',
  not: '\u0338',
};

export const FRACTIONS: Readonly<Record<string, string>> = {
  '1/2': '½',
  '1/3': '⅓',
  '2/3': '⅔',
  '1/4': '¼',
  '3/4': '¾',
  '1/8': '⅛',
};

/** The brackets of each environment that we can lay out as a grid. */
export const ENVIRONMENTS: Readonly<Record<string, string>> = {
  aligned: '',
  align: '',
  equation: '',
  gather: '',
  gathered: '',
  split: '',
  eqnarray: '',
  array: '',
  matrix: '',
  pmatrix: '()',
  bmatrix: '[]',
  vmatrix: '||',
  cases: '{',
};
