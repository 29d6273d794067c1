import type { CompletionItem, Position } from 'vscode-languageserver';
import { findFencedCode } from '../../parse/markdown/code/find-code.js';
import { linesOf, type OpenDeck } from '../open-deck.js';
import { rangeIn } from '../ranges.js';
import { bodyOffers } from './body.js';
import { frontMatterOffers, isInFrontMatter } from './front-matter.js';
import { pathsFrom } from './paths.js';

const KINDS = { key: 10, word: 14, file: 17, folder: 19 } as const;

/** Whether the last line is in a block of code that an earlier line opened. */
function isInCode(lines: readonly string[]): boolean {
  const before = `${lines.slice(0, -1).join('\n')}\n`;
  const last = [...findFencedCode(before)].at(-1);
  return last !== undefined && last.closer === undefined && last.end >= before.length - 1;
}

export async function completionsAt(deck: OpenDeck, { line, character }: Position): Promise<CompletionItem[]> {
  const lines = linesOf(deck.document.getText({ start: { line: 0, character: 0 }, end: { line, character } }));
  const paths = pathsFrom(deck);
  const loaded = await deck.loaded().catch(() => undefined);
  const found = isInFrontMatter(lines)
    ? frontMatterOffers(lines, paths)
    : isInCode(lines)
      ? undefined
      : bodyOffers(lines.at(-1) ?? '', { deck: loaded?.deck, paths });
  if (!found) return [];
  const range = rangeIn(line, character - found.typed.length, character);
  const needsBlank = /:$/.test(lines.at(-1) ?? '') && isInFrontMatter(lines);
  const isAddress = /\]\([^<]*$/.test(lines.at(-1) ?? '');
  return found.offers.map(({ label, detail, kind }) => {
    const text = kind === 'key' ? `${label}: ` : isAddress ? label.replaceAll(' ', '%20') : label.replace(/:$/, ': ');
    return { label, detail, kind: KINDS[kind ?? 'word'], textEdit: { range, newText: needsBlank ? ` ${text}` : text } };
  });
}
