import { ADMONITION_NAMES, defaultTitle, kindOf } from '../../deck/admonitions.js';
import { suggest } from '../../deck/suggest.js';
import { theoremOf } from '../../deck/theorems.js';
import type { Admonition, Inline, Place } from '../../deck/tree.js';
import { lookUp } from '../../deck/values.js';
import type { Context } from '../context.js';
import { placeOf } from '../markdown/pieces.js';
import { type Lifted, STRUCTURE_NAMES } from './fence.js';
import type { Head } from './head.js';

/** Real words that are one slip away from a known name. */
const DELIBERATE_NAMES = new Set([
  'notes',
  'tips',
  'hints',
  'bugs',
  'caption',
  'examples',
  'questions',
  'quotes',
  'warnings',
  'errors',
  'mission',
  'chuck',
  'site',
  'vote',
  'node',
  'mail',
  'trip',
  'hunt',
  'mint',
  'zone',
  'title',
  'pinned',
]);

function reportMisspelling({ name, dialect }: Head, place: Place, { meta, report }: Context): void {
  if (kindOf(name) !== 'custom' || theoremOf(name) || DELIBERATE_NAMES.has(name) || lookUp(meta.admonitions, name))
    return;
  const known = [
    ...ADMONITION_NAMES,
    ...Object.keys(meta.admonitions ?? {}),
    ...(dialect === 'alert' ? [] : STRUCTURE_NAMES),
  ];
  const suggestion = suggest(name, known);
  if (suggestion)
    report({
      code: 'unknown-admonition',
      message: `unknown admonition "${name}"; did you mean "${suggestion}"?`,
      near: name,
      ...place,
    });
}

function buildTitle({ name, title }: Head, place: Place, context: Context): Inline[] {
  const written = title ?? lookUp(context.meta.admonitions, name)?.title;
  return written === undefined
    ? [{ type: 'text', value: defaultTitle(name, context.meta.lang) }]
    : context.inlines(written, place);
}

export function buildAdmonition({ head, body }: Lifted, at: Place, context: Context): Admonition {
  const place = placeOf(at);
  reportMisspelling(head, place, context);
  return {
    type: 'admonition',
    kind: kindOf(head.name),
    name: head.name,
    title: buildTitle(head, place, context),
    ...(head.fold ? { fold: head.fold } : {}),
    ...(head.icon === false ? { icon: false } : {}),
    children: context.blocks(body),
    ...place,
  };
}
