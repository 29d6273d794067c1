import type { Location } from 'vscode-languageserver';
import { slideOfLink } from '../deck/anchors.js';
import type { LoadedDeck } from '../load/load-deck.js';
import type { OpenDeck } from './open-deck.js';
import { rangeIn } from './ranges.js';

/** What may name something, from the forms that allow blanks to a bare word. */
const NAMES = [
  /(?:(?:include:?|src:|path:|background:|theme:|design:)\s+|<<<\s*)["']?(.+?)["']?\s*(?:-->|>\}\}|$)/dg,
  /\[\[([^\]|]+)/dg,
  /\]\(<?([^)>]+?)>?(?: "[^"]*")?\)/dg,
  /["']([^"']+)["']/dg,
  /([^\s"'()<>=[\]{}]+)/dg,
];

/** The names on a line, those nearest to the cursor first. */
function namesNear(text: string, character: number): string[] {
  const found = NAMES.flatMap((pattern) => [...text.matchAll(pattern)]).map(({ 1: name = '', indices }) => {
    const [start, end] = indices?.[1] ?? [0, 0];
    return { name, gap: Math.max(0, start - character, character - end) };
  });
  // A link's words stand for its address.
  const inLink = /^[^[\]]*\]\(<?([^)>\s]+)/.exec(text.slice(character))?.[1];
  return [
    ...(inLink ? [inLink] : []),
    ...found.sort((first, second) => first.gap - second.gap).map(({ name }) => name),
  ];
}

/** Where an include, a code file, a picture or a link to a slide leads. Only files that the deck may read are found. */
export function definitionAt(
  deck: OpenDeck,
  loaded: LoadedDeck,
  text: string,
  character: number,
): Location | undefined {
  const { files } = loaded;
  for (const name of namesNear(text.slice(0, 2000), character)) {
    const slide = /^#./.test(name) ? loaded.deck.slides[slideOfLink(loaded.deck, name) ?? -1] : undefined;
    if (slide) return { uri: deck.uriOf(slide.file), range: rangeIn(slide.line - 1, 0) };
    const [, bare = '', line = '1'] = /^(?:@\/)?(.*?)(?:(?::|#L)(\d+)[-\dL]*|#.*)?$/.exec(name) ?? [];
    const isWiki = text.includes(`[[${name}`);
    const written = isWiki ? (files.find(bare) ?? files.find(`${bare}.md`)) : /\.\w+$|\//.test(bare) && bare;
    const found = written ? files.locateImage(written) : undefined;
    if (found && 'path' in found)
      return { uri: deck.uriOf(found.path), range: rangeIn(Math.max(0, Number(line) - 1), 0) };
  }
  return undefined;
}
