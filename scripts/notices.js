import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { graphvizVersion } from '@viz-js/viz';

/** These licences' terms are the same words for everyone, so one copy serves for code that comes without them. */
const TERMS = { MIT: 'LICENSE', ISC: 'node_modules/yaml/LICENSE' };
/** Named in the package's code, but not in its package.json. */
const HOLDERS = { '@viz-js/viz': 'Michael Daines' };

function withTerms(licence, copyright) {
  if (!TERMS[licence]) throw new Error(`there is no text of the licence ${licence} for: ${copyright}`);
  return `${copyright}\n\n${/^Permission .*/ms.exec(readFileSync(TERMS[licence], 'utf8'))[0].trim()}`;
}

/** What packages hold of other projects, and where the source of the code under the Eclipse Public License is. */
const EMBEDDED = [
  'elkjs is the Eclipse Layout Kernel, used under the EPL-2.0 above. Its source is at https://github.com/kieler/elkjs and https://github.com/eclipse-elk/elk.',
  `@viz-js/viz holds Graphviz ${graphvizVersion} in object code, under the Eclipse Public License. The text of its version 2.0 is above, under elkjs. Graphviz's source and its own notices are at https://gitlab.com/graphviz/graphviz.`,
  `@viz-js/viz holds Expat in object code, under the MIT licence. Its source is at https://libexpat.github.io.\n\n${withTerms(
    'MIT',
    'Copyright (c) 1998-2000 Thai Open Source Software Center Ltd and Clark Cooper\nCopyright (c) 2001-2025 Expat maintainers',
  )}`,
  "Formulas are drawn with the outlines of MathJax's TeX font, which are part of mathjax-full, above.",
  `Two fonts are from figlet, both under the MIT licence.\n\n${withTerms(
    'MIT',
    'ANSI Compact, by Loic Cressot\nLinguaholic Mini Block, copyright 2026 Linguaholic',
  )}`,
];

/** The licence of every package that has code or data in the bundle. */
export function noticesFor(inputs) {
  const folders = new Set(inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
    const holder = HOLDERS[name] ?? author?.name ?? author ?? `the authors of ${name}`;
    const text = file ? readFileSync(join(folder, file), 'utf8').trim() : withTerms(license, `Copyright ${holder}`);
    return `${name} ${version} (${license})\n\n${text}`;
  });
  const parts = ['The files in this folder hold code and data from these packages.', ...notices, ...EMBEDDED];
  return `${parts.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
