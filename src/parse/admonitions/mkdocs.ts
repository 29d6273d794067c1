import { kindOf } from '../../deck/admonitions.js';
import type { Head } from './head.js';
import { isName } from './quote.js';

const OPENER = /^ {0,3}(!!!|\?\?\?\+?) +([^\s"]+)(.*)$/;

/** `!!! note "Title"`. Without a body it must look deliberate, for `!!! Sale ends today` is prose. */
export function readMkdocsHead(line: string, hasBody: boolean): Head | undefined {
  const [, mark, written = '', rest = ''] = OPENER.exec(line.trimEnd()) ?? [];
  if (!mark || !isName(written)) return undefined;
  const name = written.toLowerCase();
  const quoted = /^[\w -]*"(.*)"$/.exec(rest)?.[1];
  const bare = rest.replace(/^ +inline( +end)?$/, '').trim();
  if (!hasBody && quoted === undefined && bare && kindOf(name) === 'custom') return undefined;
  const fold = mark === '???' ? 'closed' : mark === '???+' ? 'open' : undefined;
  return { dialect: 'mkdocs', name, title: quoted ?? (bare || undefined), fold };
}
