import type { StepPlan } from '../../deck/steps.js';
import type { Admonition, Block, List, Node, Table } from '../../deck/tree.js';
import { titleOf } from '../../render/blocks/admonition.js';
import { admonitionLook } from '../../render/look.js';
import { mathToLines } from '../../render/text/math.js';
import { toHex } from '../../theme/color.js';
import type { Job } from '../job.js';
import { element, escapeText } from '../markup.js';
import { codeHtml } from './code.js';
import { inlinesHtml } from './inlines.js';

export type Scope = { readonly job: Job; readonly plan: StepPlan };

/** Tells the page's script when a node appears. */
function withStep(html: string, node: Node, { plan }: Scope): string {
  const step = plan.appears.get(node);
  return step ? html.replace(/^<\w+/, `$& data-step="${step}"`) : html;
}

function admonitionHtml(node: Admonition, scope: Scope): string {
  const { look } = scope.job;
  const { color, icon } = admonitionLook(node, look);
  const title = inlinesHtml(titleOf(node, look), scope.job);
  const values = { class: `admonition ${node.kind}`, 'data-name': node.name, style: `--hue:${toHex(color)}` };
  const heading = { class: 'title', 'data-icon': node.icon !== false && icon };
  const body = blocksHtml(node.children, scope);
  if (node.fold)
    return element('details', { ...values, open: node.fold === 'open' }, element('summary', heading, title) + body);
  return element('div', values, element('div', heading, title) + body);
}

function listHtml(node: List, scope: Scope): string {
  const items = node.children.map((item) => {
    const isTask = typeof item.checked === 'boolean';
    const box = isTask ? `<input type="checkbox" disabled${item.checked ? ' checked' : ''}>` : '';
    return withStep(element('li', { class: isTask && 'task' }, box + blocksHtml(item.children, scope)), item, scope);
  });
  return element(
    node.ordered ? 'ol' : 'ul',
    { start: node.ordered && node.start !== 1 && node.start, class: node.spread && 'spread' },
    items.join('\n'),
  );
}

function tableHtml({ children: [header, ...body], align }: Table, { job }: Scope): string {
  const row = ({ children }: Table['children'][number], tag: string): string =>
    element(
      'tr',
      {},
      children
        .map((cell, index) =>
          element(tag, { style: align[index] && `text-align:${align[index]}` }, inlinesHtml(cell.children, job)),
        )
        .join(''),
    );
  const head = header?.children.some(({ children }) => children.length > 0)
    ? element('thead', {}, row(header, 'th'))
    : '';
  return element('table', {}, head + element('tbody', {}, body.map((cells) => row(cells, 'td')).join('\n')));
}

function blockHtml(node: Block, scope: Scope): string {
  const { job, plan } = scope;
  switch (node.type) {
    case 'paragraph':
      return element(
        'p',
        { class: node.children.length === 1 && node.children[0]?.type === 'image' && 'picture' },
        inlinesHtml(node.children, job),
      );
    case 'heading':
      return element(`h${node.depth}`, {}, inlinesHtml(node.children, job));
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
          .map(({ weight, children }) =>
            element('div', { style: `flex-grow:${Math.round(weight * 100)}` }, blocksHtml(children, scope)),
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
            entry.type === 'definitionTerm'
              ? withStep(element('dt', {}, inlinesHtml(entry.children, job)), entry, scope)
              : element('dd', {}, blocksHtml(entry.children, scope)),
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
      return element('pre', { class: 'math' }, escapeText(mathToLines(node.value, true).join('\n')));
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
    .map((node) => withStep(blockHtml(node, scope), node, scope))
    .filter(Boolean)
    .join('\n');
}
