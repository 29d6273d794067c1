import { isRecord, lookUp } from '../../../deck/values.js';
import { salvageSettings } from '../../front-matter/slips.js';
import { readYaml } from '../../front-matter/yaml.js';
import type { Inclusion } from '../../locate.js';
import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import type { Piece } from '../../markdown/pieces.js';
import { hidesSlide } from '../../markdown/private/hidden-slides.js';
import { respelled } from '../../markdown/private/near-marks.js';
import { isDashes, type Section } from '../../split.js';
import type { Clues, Evidence, Values } from '../dialect.js';

const SETTINGS = /^---[ \t]*\n((?:#.*\n)*[a-z][\w-]*:.*\n(?:(?!---).*\n){0,100})---[ \t]*(?:\n|$)/;
/** To YAML a heading is a comment. A real comment has a key right under it, or is a key that was turned off. */
const HEADING_IN_YAML = /^(?:#{2,6} [^a-z]|# (?![a-z][\w-]*:).*\n(?:\s*\n|(?![\s\S])))/m;
const SWITCH = /^(true|false|yes|no)$/;
/** A slide's settings, each with the values that no prose would have there. */
const SURE_VALUES: Readonly<Record<string, RegExp>> = {
  layout: /^[a-z][\w-]*$/,
  layoutClass: /./,
  class: /^(?=.*(-|center))[a-z][\w:!/.[\] -]*$/,
  transition: /^(fade|slide|view|none|zoom)[\w| -]*$/,
  background: /^(https?:|\.*\/|#[\da-f]{3})|\.\w{3,4}$/i,
  image: /^(https?:|\.*\/)|\.\w{3,4}$/,
  src: /\.md(#|$)/,
  level: /^[1-6]$/,
  clicks: /^\d+$/,
  clicksStart: /^\d+$/,
  zoom: /^[\d.]+$/,
  dragPos: /./,
  routeAlias: /./,
  hide: SWITCH,
  hidden: SWITCH,
  disabled: SWITCH,
  hideInToc: SWITCH,
  preload: SWITCH,
};

function valuesIn(yaml: string): Values | undefined {
  const values = HEADING_IN_YAML.test(yaml) ? undefined : readYaml(yaml).value;
  return isRecord(values) && Object.keys(values).every((key) => /^[a-z][\w-]*$/.test(key)) ? values : undefined;
}

const sureKeyOf = (values: Values = {}): string | undefined =>
  Object.keys(values).find((key) => lookUp(SURE_VALUES, key)?.test(String(values[key])));

/** Settings with a slip in them would show as text, and with them a slide that they hide. */
function readSlipped(text: string): Piece | undefined {
  const [raw, yaml = '', closer] =
    /^---[ \t]*\n([a-z][\w-]*:? \S.*\n(?:(?!---).+\n){0,30})(---[ \t]*(?:\n|$))?/.exec(text) ?? [];
  if (!raw || (!/^[a-z]{3,9}:? +[a-z]{2,5} *$/m.test(yaml) && !closer)) return undefined;
  const meant = yaml.replace(/^\w+:? +\w+ *$/gm, (line) => {
    const mended = respelled(line);
    return /^(hide|hidden|disabled):? +true/.test(mended) ? mended : line;
  });
  const salvaged = salvageSettings(meant);
  const slips = [
    ...salvaged.slips,
    ...(meant === yaml ? [] : [{ message: 'a word is misspelt; did you mean "hide: true"?', line: 1 }]),
    ...(closer ? [] : [{ message: 'they are never closed; end them with a line of ---', line: 0 }]),
  ];
  const isSure = closer ? sureKeyOf(salvaged.values) !== undefined : hidesSlide(salvaged.values);
  return isSure && slips.length > 0 ? { type: 'settings', raw, values: salvaged.values, slips } : undefined;
}

/** A slide break with the settings of the next slide. */
function settingsAt(text: string): Piece | undefined {
  const [raw, yaml = ''] = SETTINGS.exec(text) ?? [];
  const values = raw ? valuesIn(yaml) : undefined;
  const sound: Piece | undefined = raw && values ? { type: 'settings', raw, values } : undefined;
  return sound && (hidesSlide(values) || respelled(yaml) === yaml) ? sound : (readSlipped(text) ?? sound);
}

export const readSettings: BlockReader = (text, { readsSettings }) => (readsSettings ? settingsAt(text) : undefined);

export function bySlideSettings({ find }: Clues): Evidence | undefined {
  let key: string | undefined;
  const found = find(
    /^---[ \t]*\n(?:#.*\n){0,9}[a-z][\w-]*(?::| \w+$).*\n(?:(?!---).*\n){0,100}(?=---)|^---\n(?:hide|hidden|disabled): .*\n/,
    (text) => {
      const piece = settingsAt(`${text}---`);
      key = sureKeyOf(piece?.type === 'settings' ? piece.values : {});
      return key !== undefined;
    },
  );
  return found && { strength: 'certain', reason: `a slide has the setting "${key}"`, line: found.line + 1 };
}

/** Settings may also be a YAML block at the top of a slide. */
export function withBlockSettings(section: Section): Section {
  const index = section.pieces.findIndex(({ type }) => type !== 'space');
  const first = section.pieces[index];
  const settings =
    !section.settings && first?.type === 'code' && /^ya?ml$/.test(first.lang ?? '') && valuesIn(`${first.text}\n`);
  return settings && sureKeyOf(settings) ? { settings, pieces: section.pieces.slice(index + 1) } : section;
}

/** `src: file.md#2,5-7` brings in those slides of a file, whose front matter is its first slide's settings. */
export function includeSource(piece: Piece): Inclusion | undefined {
  if (piece.type !== 'settings' || typeof piece.values.src !== 'string' || hidesSlide(piece.values)) return undefined;
  const [path = '', range] = piece.values.src.split('#');
  const ranges = range?.split(',').map((part) => part.split('-').map((end) => Number(end) || Infinity));
  const isWanted = (number: number): boolean =>
    ranges?.some(([first = 0, last = first]) => number >= first && number <= last) ?? true;
  return {
    path: path.replace(/^@?\//, ''),
    select(pieces, frontMatter) {
      const opener: Piece = { ...piece, raw: '---\n', values: { ...frontMatter, ...piece.values, src: undefined } };
      let number = 0;
      return [opener, ...pieces].filter((inner) => {
        if (isDashes(inner)) number++;
        return isWanted(number);
      });
    },
  };
}
