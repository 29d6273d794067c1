import { admonitionLook, admonitionTitle } from '../../compose/admonition-look.js';
import { figurePartOf } from '../../compose/captions.js';
import { type Composition, isOnlyIndent } from '../../compose/composition.js';
import type { Look } from '../../compose/look.js';
import type { StepPlan } from '../../deck/steps.js';
import type { Admonition, Block, Heading, List, Node, Paragraph, Table } from '../../deck/tree.js';
import { mathToLines } from '../../render/text/math.js';
import { readable, toHex } from '../../theme/color.js';
import type { Job } from '../job.js';
import { attributes, element, escapeText } from '../markup.js';
import { admonitionMarkup } from './admonition-markup.js';
import { codeHtml } from './code.js';
import { type Direction, deckDirection, directionOf } from './direction.js';
import { inlinesHtml } from './inlines.js';
import { headingHtml, picturedHtml } from './pictures.js';
import { formulaHtml } from './vectors.js';

export type Scope = {
  readonly job: Job;
  readonly plan: StepPlan;
  readonly ids: ReadonlyMap<Node, string>;
  readonly composition: Composition;
  /** That of the element around. */
  readonly direction: Direction;
};

function directionFor(node: Node, { job: { look }, direction }: Scope): Direction {
  if (node.type === 'code' || node.type === 'math') return 'ltr';
  // Columns stay in the order of the terminal's, unless the whole deck is turned.
  if (node.type === 'columns') return deckDirection(look.meta) ?? 'ltr';
  return directionOf([node], look.meta) ?? direction;
}

/** Writes a node's element, with its direction where that changes, and the step at which the page's script shows it. */
function placed(node: Node, scope: Scope, write: (inside: Scope) => string): string {
  const direction = directionFor(node, scope);
  const turns = direction !== scope.direction;
  const html = write(turns ? { ...scope, direction } : scope);
  const added = attributes({
    'data-step': scope.plan.appears.get(node) || undefined,
    'data-replaces': node.type === 'code' && node.replaces,
    dir: turns && direction,
  });
  return added ? html.replace(/^<\w+/, `$&${added}`) : html;
}

/** The page brings no font, and a reader is unlikely to have a Nerd Font. */
function withCommonIcons(look: Look): Look {
  const { design } = look;
  if (design.admonition.icons !== 'nerd') return look;
  return { ...look, design: { ...design, admonition: { ...design.admonition, icons: 'unicode' } } };
}

function scaleStyle({ scale = 1 }: Paragraph | Heading, { job }: Scope): string | false {
  // A terminal's letters are wider than a page's, so a step of scale counts for less here.
  return (
    scale > 1 &&
    job.look.design.body.large_text &&
    `font-size:${(1 + 0.75 * (scale - 1)).toFixed(2)}rem;line-height:1.2`
  );
}

function admonitionHtml(node: Admonition, scope: Scope): string {
  const { look } = scope.job;
  const { color, icon, fill } = admonitionLook(node, withCommonIcons(look));
  const words = inlinesHtml(admonitionTitle(node, look), scope.job);
  const title = scope.direction === 'rtl' && words ? element('bdi', {}, words) : words;
  const onHue = look.design.admonition.label === 'solid' && readable(look.theme.background ?? '#000000', [color], 3);
  const style = [`--hue:${toHex(color)}`, fill && `--fill:${fill}`, onHue && `--on-hue:${onHue}`]
    .filter(Boolean)
    .join(';');
  const box = { ...node, icon: node.icon === false ? undefined : icon, style };
  return admonitionMarkup(box, title, blocksHtml(node.children, scope));
}

function listHtml(node: List, scope: Scope): string {
  const { compose } = scope.job.look.design;
  const items = node.children.map((item) => {
    const isTask = typeof item.checked === 'boolean';
    const box = isTask ? `<input type="checkbox" disabled${item.checked ? ' checked' : ''}>` : '';
    return placed(item, scope, (inside) =>
      element(
        'li',
        { class: isTask ? 'task' : isOnlyIndent(node, item, scope.job.look) && 'indent' },
        box + blocksHtml(item.children, inside),
      ),
    );
  });
  return element(
    node.ordered ? 'ol' : 'ul',
    {
      start: node.ordered && node.start !== 1 && node.start,
      class: node.spread && 'spread',
      style: compose && node.columns && `columns:${node.columns}`,
    },
    items.join('\n'),
  );
}

function tableHtml({ children: [header, ...body], align }: Table, scope: Scope): string {
  const row = ({ children }: Table['children'][number], tag: string): string =>
    element(
      'tr',
      {},
      children
        .map((cell, index) =>
          placed(cell, scope, ({ job }) =>
            element(tag, { style: align[index] && `text-align:${align[index]}` }, picturedHtml(cell.children, job)),
          ),
        )
        .join(''),
    );
  const head = header?.children.some(({ children }) => children.length > 0)
    ? element('thead', {}, row(header, 'th'))
    : '';
  return element('table', {}, head + element('tbody', {}, body.map((cells) => row(cells, 'td')).join('\n')));
}

function blockHtml(node: Block, scope: Scope): string {
  const { job, plan, composition } = scope;
  if ((node.type === 'paragraph' || node.type === 'heading') && composition.leadIns.includes(node))
    return element('p', { class: 'lead-in', id: scope.ids.get(node) }, inlinesHtml(node.children, job));
  switch (node.type) {
    case 'paragraph':
      return element(
        'p',
        {
          class: figurePartOf(node) ?? (node.children.length === 1 && node.children[0]?.type === 'image' && 'picture'),
          style: scaleStyle(node, scope),
        },
        picturedHtml(node.children, job),
      );
    case 'heading':
      return element(
        `h${node.depth}`,
        {
          id: scope.ids.get(node),
          class: composition.peers.includes(node) && 'peer',
          style: node !== composition.title && scaleStyle(node, scope),
        },
        headingHtml(node, composition.kind === 'cover' && node === composition.title, job),
      );
    case 'admonition':
      return admonitionHtml(node, scope);
    case 'code':
      return codeHtml(node, plan.highlights.get(node) ?? [], job);
    case 'list':
      return listHtml(node, scope);
    case 'table':
      return tableHtml(node, scope);
    case 'blockquote':
      return element('blockquote', {}, blocksHtml(node.children, scope));
    case 'columns':
      return element(
        'div',
        { class: 'columns' },
        node.children
          .map((column) =>
            placed(column, scope, (inside) =>
              element(
                'div',
                { style: `flex-grow:${Math.round(column.weight * 100)}` },
                blocksHtml(column.children, inside),
              ),
            ),
          )
          .join('\n'),
      );
    case 'aligned':
      return element('div', { class: `aligned ${node.align}` }, blocksHtml(node.children, scope));
    case 'definitionList':
      return element(
        'dl',
        {},
        node.children
          .map((entry) =>
            placed(entry, scope, (inside) =>
              entry.type === 'definitionTerm'
                ? element('dt', {}, inlinesHtml(entry.children, job))
                : element('dd', {}, blocksHtml(entry.children, inside)),
            ),
          )
          .join('\n'),
      );
    case 'footnoteDefinition':
      return element(
        'div',
        { class: 'footnote' },
        element('sup', {}, escapeText(node.label)) + element('div', {}, blocksHtml(node.children, scope)),
      );
    case 'math':
      return (
        formulaHtml(node, mathToLines(node.value, false).join(' '), job) ??
        element('pre', { class: 'math' }, escapeText(mathToLines(node.value, true).join('\n')))
      );
    case 'placeholder':
      return element('p', {}, element('span', { class: 'placeholder' }, escapeText(node.label)));
    case 'thematicBreak':
      return '<hr>';
    case 'spacer':
      return element('div', { style: `height:${node.rows}em` });
    case 'pause':
      return '';
  }
}

export function blocksHtml(blocks: readonly Block[], scope: Scope): string {
  return blocks
    .map((node) => placed(node, scope, (inside) => blockHtml(node, inside)))
    .filter(Boolean)
    .join('\n');
}
