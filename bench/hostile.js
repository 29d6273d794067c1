const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
const codeBlock = (language, make) => `\`\`\`${language}\n${lines(10_000, make)}\n\`\`\``;
const row = (cell) => `|${lines(100, cell).replaceAll('\n', '|')}|`;
const fenced = (info, text) => `\`\`\`${info}\n${text}\n\`\`\``;
const printed = (name, source) => ({ name, source: () => `${source()}\n\nfinis`, shows: 'finis' });
// A diagram over its kind's limit is not laid out at all, so these stay just under theirs.
const mermaid = (name, head, count, make) => printed(name, () => fenced('mermaid', `${head}\n${lines(count, make)}`));
const edge = (arrow) => (index) => `n${index % 97} ${arrow} n${(index * index) % 89}`;
/** A path through all the nodes, with edges that leap along it. */
const leap = (nodes) => (index) =>
  index < nodes ? `n${index} --> n${index + 1}` : `n${(index * 7) % nodes} --> n${(index * index) % nodes}`;
const names = (prefix, count) => lines(count, (index) => prefix + index).replaceAll('\n', ' ');
const nestedSubgraphs = (count) =>
  fenced(
    'mermaid',
    `flowchart TD\n${lines(count, (index) => `subgraph g${index}`)}\na --> b\n${'end\n'.repeat(count)}`,
  );
const repeated = (count, name, text) => printed(`${count.toLocaleString('en')} ${name}`, () => text.repeat(count));
const withSettings = (name, settings) => printed(name, () => `---\n${settings()}\n---\n\n## Title`);
const inDialect = (dialect, name, text, count) =>
  printed(
    `${dialect}: ${count.toLocaleString('en')} ${name}`,
    () => `---\nfrom: ${dialect}\n---\n\n${text.repeat(count)}`,
  );

/** Decks that must end quickly: each `shows` some text, or is refused with a `refusal`. Tests and the benchmark share them. */
export const HOSTILE_DECKS = [
  { name: '5,000 nested quotes', source: () => `${'>'.repeat(5000)} deep`, refusal: '64 levels' },
  { name: '5,000 nested lists on one line', source: () => `${'- '.repeat(5000)}deep`, refusal: '64 levels' },
  {
    name: '3,000 lists nested by indent',
    source: () => lines(3000, (index) => `${'  '.repeat(index)}- deep`),
    refusal: '64 levels',
  },
  {
    name: '5,000 nested fences',
    source: () => `${':::note\n'.repeat(5000)}deep\n${':::\n'.repeat(5000)}`,
    refusal: '64 levels',
  },
  { name: '5,000 nested tags', source: () => `${'<div>'.repeat(5000)}deep`, refusal: '64 levels' },
  { name: '60 nested boxes', source: () => `${':::note\n'.repeat(60)}deep\n${':::\n'.repeat(60)}`, shows: 'deep' },
  {
    name: 'lazy lines under nested quotes',
    source: () => `${'> '.repeat(40)}deep\nlazy\n`.repeat(300),
    shows: 'lazy',
  },
  { name: '30,000 unmatched emphasis marks', source: () => `${'**a* '.repeat(15_000)}end`, shows: 'end' },
  { name: '30,000 open brackets', source: () => `${'[a]('.repeat(30_000)} end`, shows: 'end' },
  { name: '30,000 open comments', source: () => '<!-- a\n\n'.repeat(30_000), refusal: 'has no slides' },
  { name: '10,000 open notes', source: () => `${'a <!-- note: b\n\n---\n\n'.repeat(10_000)}end`, shows: 'end' },
  {
    name: '30,000 open hidden tags',
    source: () => `end\n\n${'<x-y hidden>a</b>\n\n---\n\n'.repeat(300)}${'<x-y hidden> '.repeat(30_000)}`,
    shows: 'end',
  },
  {
    name: 'a line of 200,000 blanks',
    source: () => `# a${' '.repeat(200_000)}b\n\n::: tip a${' '.repeat(200_000)}b\nc${' '.repeat(200_000)}end\n:::`,
    shows: 'end',
  },
  { name: 'a word of a million letters', source: () => `${'a'.repeat(1_000_000)} end`, shows: 'end' },
  { name: 'a 20 MB deck', source: () => 'Some words.\n\n'.repeat(1_650_000), refusal: '16 MB' },
  {
    name: 'a YAML alias bomb',
    source: () =>
      `---\na0: &a0 [x, x]\n${lines(30, (index) => `a${index + 1}: &a${index + 1} [${`*a${index}, `.repeat(9)}]`)}\n---\nend`,
    shows: 'end',
  },
  { name: 'an include cycle', source: () => '<!-- include: deck.md -->', refusal: 'include cycle' },
  {
    name: 'a 10,000-line code block',
    source: () => codeBlock('js', (index) => `const value${index} = compute("item", ${index}); // note`),
    shows: 'value9999',
  },
  {
    name: '10,000 lines of dense code',
    source: () => codeBlock('js', (index) => `a(1,2,"x",b(3),c.d(4),[5,6,7],{e:8,f:9},v${index});`),
    shows: 'v9999',
  },
  {
    name: '10,000 lines of code with emoji and Hindi',
    source: () => codeBlock('python', (index) => `print("✅ नमस्ते दुनिया")  # टिप्पणी line${index}`),
    shows: 'line9999',
  },
  { name: 'a 10,000-item list', source: () => lines(10_000, (index) => `- item${index}`), shows: 'item9999' },
  {
    name: 'a 100-column table',
    source: () =>
      `${row((index) => `head${index}`)}\n${row(() => '-')}\n${lines(20, () => row((index) => `cell${index}`))}`,
    shows: 'cell99',
  },
  mermaid('a tangled flowchart', 'flowchart LR', 175, edge('-->')),
  mermaid('a tangled state diagram', 'stateDiagram-v2', 175, edge('-->')),
  mermaid('a tangled class diagram', 'classDiagram', 175, edge('<|--')),
  mermaid('a tangled entity diagram', 'erDiagram', 175, (index) => `${edge('||--o{')(index)} : has`),
  mermaid(
    'a crowded sequence diagram',
    'sequenceDiagram',
    195,
    (index) => `n${index % 39} ->> n${(index * index) % 37}: hi`,
  ),
  mermaid('a git graph of branches', 'gitGraph', 39, (index) => `branch b${index}\ncommit`),
  mermaid(
    'a Gantt chart of millennia',
    'gantt\nexcludes weekends\nA :2020-01-01, 1d',
    199,
    (index) => `T${index} :9999d`,
  ),
  mermaid('a pie of slivers', 'pie', 99, (index) => `"s${index}" : ${index + 1}`),
  mermaid('a bushy mind map', 'mindmap\nroot', 295, (index) => `${' '.repeat(1 + (index % 20))}n${index}`),
  mermaid('a long timeline', 'timeline', 95, (index) => `${index} : a : b`),
  mermaid(
    'an XY chart of extremes',
    'xychart-beta',
    5,
    (index) => `line [${index}, ${'9'.repeat(300)}, -${'9'.repeat(300)}]`,
  ),
  printed('a tangled Graphviz graph', () => fenced('dot', `digraph {\n${lines(175, edge('->'))}\n}`)),
  mermaid('a long flowchart with leaps', 'flowchart TD', 100, leap(65)),
  printed('50 tangled flowcharts', () =>
    lines(50, (copy) => fenced('mermaid', `flowchart TD\n${lines(100, leap(65))}\ncopy${copy}`)),
  ),
  printed('45 nested subgraphs', () => nestedSubgraphs(45)),
  printed('140 nested subgraphs', () => nestedSubgraphs(140)),
  mermaid('diagram lines of 3,000 blanks', 'stateDiagram-v2', 15, () => `state a${' '.repeat(3000)}! {`),
  printed('16 million Graphviz edges', () =>
    fenced('dot', `digraph { {${names('a', 4000)}} -> {${names('b', 4000)}} }`),
  ),
  printed('20,000 nested Graphviz groups', () => fenced('dot', `digraph ${'{'.repeat(20_000)}a${'}'.repeat(20_000)}`)),
  printed('5,000 nested fractions', () => `$$\n${'\\frac{1}{'.repeat(5000)}x${'}'.repeat(5000)}\n$$`),
  printed(
    'a 100 by 100 matrix',
    () => `$$\n\\begin{pmatrix}${`${'x&'.repeat(99)}x\\\\`.repeat(100)}\\end{pmatrix}\n$$`,
  ),
  printed('60 nested matrices', () => `$$\n${'\\begin{pmatrix}a&b\\\\'.repeat(60)}x${'\\end{pmatrix}'.repeat(60)}\n$$`),
  printed(
    'a matrix of 3,000 ragged rows',
    () => `$$\n\\begin{matrix}${'a&'.repeat(4000)}${'\\\\b'.repeat(3000)}\\end{matrix}\n$$`,
  ),
  printed('30 nested arrows', () => `$$\n${'\\xrightarrow{'.repeat(30)}x${'}'.repeat(30)}\n$$`),
  printed('a formula that defines itself', () => '$$\n\\def\\a#1{\\a{#1#1}}\\a{x}\n$$'),
  repeated(10_000, 'inline formulas', '$\\frac{a}{b^2}$ '),
  printed('a QR code of a million letters', () => fenced('qr', 'a'.repeat(1_000_000))),
  printed('20 QR codes of 2,000 letters', () => lines(20, (index) => fenced('qr', `${index}${'a'.repeat(2000)}`))),
  printed('40,000 run flags', () => fenced(`sh ${'+exec +pty:999999:999999 '.repeat(20_000)}`, 'true')),
  repeated(100_000, 'exclamation marks', '!'),
  printed('a quoted emoji and 200,000 blanks', () => `> 🚧${' '.repeat(200_000)}a`),
  { name: '50,000 open MyST directives', source: () => '```{note}\n\n'.repeat(50_000), refusal: 'too tangled' },
  {
    name: '20,000 open GitBook hints',
    source: () => '{% hint style="info" %}\n'.repeat(20_000),
    refusal: 'too tangled',
  },
  repeated(20_000, 'open Hugo shortcodes', '{{% notice '),
  repeated(20_000, 'open components', '<Aside type="'),
  repeated(1000, 'kramdown classes', '{: .note }\n'),
  withSettings('a footer of 100,000 open variables', () => `design: { footer: { left: "${'{'.repeat(100_000)}" } }`),
  withSettings(
    'presenterm: a theme of 20,000 colours',
    () =>
      `from: presenterm\ntheme: { override: { palette: { colors: { ${lines(20_000, (index) => `c${index}: "p:c${index + 1}",`).replaceAll('\n', ' ')} } } } }`,
  ),
  inDialect('marp', 'directives', '<!-- _class: lead -->\n', 10_000),
  inDialect('marp', 'open notes', '<!-- a\n\n# b\n\n', 2000),
  inDialect('marp', 'open background images', '![bg left:', 20_000),
  inDialect('slidev', 'open expressions and clicks', '{{ <v-click ', 20_000),
  inDialect('slidev', 'open slide settings', '---\na: [\n', 500),
  inDialect('presenterm', 'column commands', '<!-- column_layout: [1, 1] -->\n<!-- column: 1 -->\n', 2000),
  inDialect('lookatme', 'file blocks', '```file\npath: [\n```\n', 1000),
  inDialect('patat', 'table rules', '+--+--+\n', 20_000),
  inDialect('slides', 'command blocks', '~~~cat\n///a\n~~~\n', 2000),
  inDialect('lantern', 'notes', '::: notes\na\n:::\n', 5000),
  inDialect('reveal', 'open HedgeDoc marks', '{%a ++b [name=', 20_000),
  inDialect('beamer', 'unclosed TeX groups', '\\textbf{', 20_000),
  inDialect('beamer', 'unclosed environments', '\\begin{block}', 10_000),
  inDialect('quarto', 'open shortcodes and citations', '{{< a [@b ', 20_000),
  inDialect('quarto', 'backticks', '`', 100_000),
  printed('a table cell of 40,000 blanks', () => `+--+--+\n| ${' '.repeat(40_000)}a | b |\n+--+--+`),
  inDialect('remark', 'open classes', '.a[', 20_000),
  inDialect('deckset', 'open commands', '[.a: ', 20_000),
  inDialect('obsidian', 'open embeds', '![[a ', 20_000),
  inDialect('reveal', 'open annotations', 'a <!-- .element: ', 20_000),
];
