import type { LiteElement, LiteNode } from 'mathjax-full/js/adaptors/lite/Element.js';
import { escapeMarkup } from '../../deck/clean.js';
import { MAXIMUM_DEPTH } from '../../deck/limits.js';
import { rowsOf } from '../../deck/tex.js';
import { largest } from '../../deck/values.js';
import type { Typeset } from '../../render/media-types.js';
import { library } from '../../runtime/libraries.js';
import type { JobInput } from '../helper/jobs.js';

const LONGEST_SOURCE = 20_000;
const MOST_CELLS = 2500;
const SHAPES = new Set('g svg path rect line polygon ellipse text'.split(' '));
const GEOMETRY = new Set(
  'd transform x y x1 y1 x2 y2 cx cy rx ry width height viewBox points stroke-width font-size'.split(' '),
);
/** MathJax leaves a table's rules to its style sheet. */
const RULE = ' stroke-width="70" fill="none"';

const escaped = (text: string): string => escapeMarkup(text, /[&<>"]/g, true);

/** Only shapes and their geometry are written, so that no formula can link, load or style. */
function markupOf(node: LiteNode): string {
  if ('value' in node) return escaped(node.value);
  const { kind, attributes, children } = node as LiteElement;
  const inside = children.map(markupOf).join('');
  if (!SHAPES.has(kind)) return kind === 'a' ? inside : '';
  if ('data-hitbox' in attributes || 'data-id-align' in attributes) return '';
  const isRule = 'data-line' in attributes || 'data-frame' in attributes;
  const kept = Object.entries(attributes)
    .filter(([name]) => GEOMETRY.has(name) && !(isRule && name === 'stroke-width'))
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  const paint = isRule ? RULE : attributes.fill === 'none' ? ' fill="none"' : '';
  const dashes = /mjx-(dashed|dotted)/.test(attributes.class ?? '') ? ' stroke-dasharray="140"' : '';
  return `<${kind}${kept.join('')}${paint}${dashes}${kind === 'text' ? ' font-family="serif"' : ''}>${inside}</${kind}>`;
}

/** Several tags get a column of their own. */
function withTagsAligned(tex: string): string {
  return tex.replace(/(?<=\\begin\{align\*?\})[\s\S]*?(?=\\end\{align\*?\})/g, (body) => {
    const rows = rowsOf(body);
    if (rows.filter(({ text }) => text.includes('\\tag')).length < 2) return body;
    const column = largest(rows.map(({ tabs }) => tabs)) + 1;
    const moved = ({ text, tabs }: (typeof rows)[number]): string =>
      text.replace(/(\\tag\*?\{[^{}]*\})([\s\S]*)/, (_, tag, rest) => `${rest}${'&'.repeat(column - tabs)}${tag}`);
    return rows.map(moved).join('\\\\');
  });
}

/** MathJax sets a tag against the edge of a page, and ignores a line break outside an environment. The theme picks colours. */
function selfContained(tex: string): string {
  const plain = withTagsAligned(tex)
    .replace(/\\(?:label|(?:text)?color(?:\[\w+\])?)\s*\{[^{}]*\}/g, '')
    .replace(/\\tag(\*?)\{([^{}]*)\}/g, (_, bare, tag) => `\\qquad\\text{${bare ? tag : `(${tag})`}}`)
    .replace(/\\(begin|end)\{multline\*?\}/g, '\\$1{gathered}');
  const outside = plain.replace(/\\begin\{([\w*]+)\}[\s\S]*\\end\{\1\}/g, '');
  if (!outside.includes('\\\\')) return plain;
  const environment = /(?<!\\)&/.test(outside) ? 'aligned' : 'gathered';
  return `\\begin{${environment}}${plain}\n\\end{${environment}}`;
}

/** MathJax's time doubles with each of these that is inside another. */
const DOUBLING = /^\\(pmb|x[a-zA-Z]*(arrows?|harpoon[a-z]*|mapsto)|overset|underset|stackrel)$/;
const MOST_DOUBLINGS = 4;

function checkNesting(tex: string): void {
  // For each open group, how many such commands are around it. An argument belongs to the last command at its level.
  const groups = [{ doublings: 0, command: '' }];
  for (const [token] of tex.matchAll(/\\[a-zA-Z]+|\\.|[{}]/g)) {
    const group = groups.at(-1) as (typeof groups)[number];
    const doublings = group.doublings + Number(DOUBLING.test(group.command));
    if (token === '{') groups.push({ doublings, command: '' });
    else if (token !== '}') group.command = token;
    else if (groups.length > 1) groups.pop();
    if (groups.length > MAXIMUM_DEPTH || doublings > MOST_DOUBLINGS) throw new Error('it is nested too deeply');
  }
}

export function typeset({ tex, isDisplayed }: JobInput<'formula'>): Typeset {
  if (tex.length > LONGEST_SOURCE) throw new Error(`it is over the limit of ${LONGEST_SOURCE} characters`);
  if (/\\mmlToken\b/.test(tex)) throw new Error('\\mmlToken is not allowed');
  checkNesting(tex);
  // Short rows are filled up to the longest.
  const rows = tex.split(/\\\\|\\cr\b/);
  if (rows.length * largest(rows.map((row) => row.split('&').length)) > MOST_CELLS)
    throw new Error(`it is over the limit of ${MOST_CELLS} cells`);
  const root = library('mathjax').convert(selfContained(tex), isDisplayed).children[0] as LiteElement;
  const [left = 0, top = 0, width = 0, height = 0] = String(root.attributes.viewBox).split(' ').map(Number);
  if (!(width > 0 && height > 0)) throw new Error('it is empty, or has no width of its own');
  const shapes = root.children.map(markupOf).join('');
  return {
    width: width / 1000,
    height: height / 1000,
    depth: (height + top) / 1000,
    markup: `<g transform="scale(.001)translate(${-left} ${-top})">${shapes}</g>`,
  };
}
