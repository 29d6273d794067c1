import { realpathSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import type { Code } from '../../deck/tree.js';
import { findAll } from '../../deck/walk.js';
import type { Config } from '../../load/config.js';
import type { LoadedDeck } from '../../load/load-deck.js';
import { digestOf } from '../../runtime/digest.js';
import { languageOf } from '../runners.js';
import { sessionKeyOf } from '../sessions/members.js';
import { commandsOf, isTyped } from '../typing/commands.js';

/** A block's recording is known by the `digest` of its code or, once that has changed, by its `place` in the deck. */
export type Name = { readonly file: string; readonly digest: string; readonly place: string };

export const FILE_NAME = /-[0-9a-f]{8}\.cast$/;
const LONGEST_SLUG = 40;

/** `talk.recordings`, beside `talk.md`. A deck from standard input has none. */
export function recordingsFolder({ input: { path }, files }: LoadedDeck): string | undefined {
  try {
    const name = path && basename(realpathSync(path));
    return name && join(files.folder, `${basename(name, extname(name))}.recordings`);
  } catch {
    return undefined;
  }
}

function slugOf(title: string): string {
  const words = title
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['demo'];
  return [...words.join('-')].slice(0, LONGEST_SLUG).join('');
}

/** All that decides what a block prints. The output that a transcript shows does not. */
function essenceOf(code: Code, runners: Config['runners']): string {
  const { runner, terminal, output, columns, rows } = code.run ?? {};
  const script = isTyped(code, runners)
    ? commandsOf(code).map(({ lines, isHidden }) => [lines, isHidden])
    : code.script;
  return JSON.stringify([languageOf(code.lang ?? ''), script, runner, terminal, output, columns, rows]);
}

/** The name of each block that can be recorded. In a session, the earlier blocks are part of a block's code. */
export function namesOf({ deck, written = deck }: LoadedDeck, runners: Config['runners']): Map<Code, Name> {
  const names = new Map<Code, Name>();
  const histories = new Map<string | undefined, string>();
  const counts = new Map<string, number>();
  const counted = (text: string): string => {
    counts.set(text, (counts.get(text) ?? 0) + 1);
    return `${text} ${counts.get(text)}`;
  };
  for (const slide of written.slides)
    for (const code of findAll(slide.children, 'code')) {
      if (code.script === undefined || code.run?.terminal === 'acquire') continue;
      const key = sessionKeyOf(code, runners);
      const history = digestOf((histories.get(key) ?? '') + essenceOf(code, runners));
      if (key !== undefined) histories.set(key, history);
      const [slug, digest] = [slugOf(slide.title), digestOf(counted(history))];
      const place = counted(`${slug} ${languageOf(code.lang ?? '')}`);
      names.set(code, { file: `${slug}-${digest.slice(0, 8)}.cast`, digest, place });
    }
  return names;
}
