import { isRecord } from '../../../deck/values.js';
import { readYaml } from '../../front-matter/yaml.js';
import { type Piece, piecesInside } from '../../markdown/pieces.js';
import type { Section } from '../../split.js';
import { type Values, words } from '../dialect.js';

const NAMES = words(
  'marp theme style headingDivider size math lang title author description image keywords url paginate page_number template prerender width height header footer class color transition backgroundColor backgroundImage backgroundPosition backgroundRepeat backgroundSize',
);
const KEY = /^[ \t]*[_$*]?(\w+)[ \t]*:/gm;

/** A comment is directives if its first line is one, or if it is all keys and any of them is. */
export function isDirectives(comment: string): boolean {
  const keys = [...comment.matchAll(KEY)];
  const isKnown = ([, key = '']: RegExpExecArray): boolean => NAMES.includes(key);
  return (
    keys[0]?.index === 0 && (isKnown(keys[0]) || (keys.length === comment.split('\n').length && keys.some(isKnown)))
  );
}

/** Marp takes a value as written to the end of its line, even where YAML would not. */
function readDirectives(comment: string): Values {
  const entries = [...comment.matchAll(/^[ \t]*(_?\w+)[ \t]*:(.*)/gm)].map(([, key, rest = '']) => {
    const written = rest.trim();
    const quoted = /^["'[]/.test(written) ? readYaml(`value: ${written}`).value : undefined;
    return [key, isRecord(quoted) ? quoted.value : written];
  });
  return Object.fromEntries(entries);
}

export function directivesIn(pieces: readonly Piece[]): Values {
  const comments = (piece: Piece): string[] =>
    piece.type === 'comment'
      ? [piece.text.trim()]
      : piece.raw.includes('<!--')
        ? piecesInside(piece).flatMap(comments)
        : [];
  return Object.assign({}, ...pieces.flatMap(comments).filter(isDirectives).map(readDirectives));
}

/** Gives each slide its directives. One holds from its slide on, unless it starts with `_`. */
export function withDirectives(sections: readonly Section[], frontMatter: Values): Section[] {
  let lasting: Values = {};
  return sections.map((section, index) => {
    const own = { ...(index === 0 ? frontMatter : {}), ...directivesIn(section.pieces) };
    const settings = { ...lasting, ...own };
    lasting = Object.fromEntries(Object.entries(settings).filter(([key]) => NAMES.includes(key)));
    return { ...section, settings: { ...settings, hide: undefined, hidden: undefined, disabled: undefined } };
  });
}
