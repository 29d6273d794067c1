import { lookUp } from '../../../deck/values.js';

/** How many arguments in braces a command takes, and the markdown for it. `show` translates an argument. */
export type TexCommand = readonly [
  count: number,
  write: (values: readonly string[], show: (tex?: string) => string, option: string) => string,
];

const each = (names: string, command: TexCommand): Record<string, TexCommand> =>
  Object.fromEntries(names.split(' ').map((name) => [name, command]));
const dropped = (count: number): TexCommand => [count, () => ''];
const last = (count: number): TexCommand => [count, (values, show) => show(values.at(-1))];
const within = (before: string, after: string): TexCommand => [1, ([text], show) => before + show(text).trim() + after];
const tagged = (name: string): TexCommand => within(`<${name}>`, `</${name}>`);
const always = (text: string): TexCommand => [0, () => text];

/** A width such as `0.4\textwidth`, as a percentage. */
export function shareOf(width: string): string | undefined {
  const [found, factor] = /([\d.]*)\s*\\(?:text|line|column|paper)width/.exec(width) ?? [];
  return found && `${Math.round(Number(factor || 1) * 100)}%`;
}

const SYMBOLS: Readonly<Record<string, string>> = {
  LaTeX: 'LaTeX',
  TeX: 'TeX',
  ldots: '…',
  dots: '…',
  and: ', ',
  quad: ' ',
  qquad: ' ',
  hfill: ' ',
  newline: '<br>',
  linebreak: '<br>',
  par: '<br>',
  textbackslash: '&#92;',
  textasciitilde: '&#126;',
  textbullet: '•',
  textendash: '–',
  textemdash: '—',
  textdegree: '°',
  textrightarrow: '→',
  rightarrow: '→',
  Rightarrow: '⇒',
  checkmark: '✓',
  copyright: '©',
  textcopyright: '©',
  euro: '€',
  ss: 'ß',
  pause: '<!-- pause -->',
  tableofcontents: '<div class="table-of-contents"></div>',
  framebreak: '<!-- end_slide -->',
};

const COMMANDS: Readonly<Record<string, TexCommand>> = {
  ...Object.fromEntries(Object.entries(SYMBOLS).map(([name, text]) => [name, always(text)])),
  ...each(
    'tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge centering center raggedright raggedleft noindent indent vfill smallskip medskip bigskip newpage clearpage pagebreak bf it em tt rm sc bfseries itshape ttfamily sffamily rmfamily normalfont selectfont hline toprule midrule bottomrule appendix maketitle titlepage tightlist protect relax onslide today begingroup endgroup strut null',
    dropped(0),
  ),
  ...each(
    'vspace hspace inst label color thanks phantom cline cmidrule linespread usepackage graphicspath rowcolor cellcolor setstretch thispagestyle',
    dropped(1),
  ),
  ...each(
    'setlength addtolength setcounter addtocounter fontsize rule setbeamercolor setbeamerfont setbeamertemplate',
    dropped(2),
  ),
  ...each('definecolor', dropped(3)),
  ...each('text textrm textsf textsc textnormal mbox fbox centerline only uncover visible structure', last(1)),
  ...each('scalebox parbox raisebox colorbox rotatebox', last(2)),
  ...each('resizebox multicolumn multirow', last(3)),
  ...each('textbf alert', tagged('b')),
  ...each('emph textit textsl', tagged('i')),
  ...each('underline uline', tagged('u')),
  ...each('includegraphics includesvg', [
    1,
    ([path = ''], _, option) => {
      const share = shareOf(/width\s*=([^,]*)/.exec(option)?.[1] ?? '');
      return `![](<${path.trim()}>)${share ? `{width=${share}}` : ''}`;
    },
  ]),
  ...each('cite citep parencite autocite footcite', [
    1,
    ([keys = '']) =>
      `[@${keys
        .split(',')
        .map((key) => key.trim())
        .join('; @')}]`,
  ]),
  ...each('citet textcite', [1, ([key]) => (key ? `@${key}` : '')]),
  texttt: tagged('code'),
  sout: tagged('s'),
  textsuperscript: tagged('sup'),
  textsubscript: tagged('sub'),
  enquote: within('“', '”'),
  footnote: within('^[', ']'),
  caption: within('<p><i>', '</i></p>'),
  frametitle: within('## ', ''),
  framesubtitle: within('<p><i>', '</i></p>'),
  section: within('# ', ''),
  note: [1, ([text], show) => `<aside class="notes">${show(text)}</aside>`],
  movie: [2, ([poster, path], show) => (path ? `<video src="${path}"></video>` : show(poster))],
  url: [1, ([address]) => (address ? `<${address}>` : '')],
  href: [2, ([address, text = address], show) => (address ? `[${show(text)}](<${address}>)` : show(text))],
  textcolor: [2, ([color = '', text], show) => `<span style="color:${/^\w*/.exec(color)?.[0]}">${show(text)}</span>`],
  texorpdfstring: [2, ([text], show) => show(text)],
};

export const texCommand = (name: string): TexCommand | undefined => lookUp(COMMANDS, name);
