import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { cleanText, isAbsoluteUrl } from '../../deck/clean.js';
import { type Diagnostic, Failure, type Finding, messageOf, pinpoint } from '../../deck/diagnostics.js';
import { whyNotExtended } from '../../deck/lineage.js';
import { didYouMean } from '../../deck/suggest.js';
import { lookUp } from '../../deck/values.js';
import { BASE_DESIGN, changeDesign, type Design } from '../../design/design.js';
import { lineOfPath, readDesign } from '../../design/read-design.js';
import { readYaml } from '../../parse/front-matter/yaml.js';
import { library } from '../../runtime/libraries.js';
import type { DeckFiles } from '../files/deck-files.js';
import { encodingFindings, readOrFail } from '../files/read-file.js';
import { causeIn, LookFiles, YAML_EXTENSION } from './look-files.js';

export const DEFAULT_DESIGN = 'stage';
/** The look of the first release, which its snapshots have. */
export const RELEASED_DESIGN = 'classic';
const DESIGNS = new LookFiles('design', [DEFAULT_DESIGN]);

export type LoadedDesign = {
  readonly design: Design;
  /** The files that it was read from, for watching. */
  readonly paths: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** Whether its logo was named by the user, and not by a deck. */
  readonly ownsLogo?: boolean;
};

/** A design as a value in a file: a name, a path or a mapping. A deck's may name only what `files` allows. */
export type DesignSource = {
  readonly value: unknown;
  readonly text: string;
  readonly under: readonly string[];
  readonly folder: string;
  readonly file?: string;
  readonly files?: DeckFiles;
};

export const designPaths = (): Map<string, string> => DESIGNS.paths();

function fromFile(path: string, files: DeckFiles | undefined, chain: readonly string[]): LoadedDesign {
  const source = readOrFail(path, 'the design ');
  const text = cleanText(source.text);
  const shipped = lookUp(library('designs'), text);
  const { value, problem } = shipped ? { value: shipped, problem: undefined } : readYaml(text);
  const place = (finding: Finding): Diagnostic => pinpoint({ ...finding, file: path }, text.split('\n'));
  if (problem) {
    const message = `the design is not valid YAML: ${problem.message}`;
    throw new Failure(`cannot use the design ${path}`, {
      diagnostics: [place({ severity: 'error', code: 'design', message, line: problem.line })],
    });
  }
  // The block may be pasted from a deck, with its key.
  const inside = typeof value === 'object' && value !== null && 'design' in value;
  const own = {
    value: inside ? value.design : (value ?? {}),
    text,
    under: inside ? ['design'] : [],
    folder: dirname(path),
    file: path,
    files,
  };
  const loaded = fromValue(own, [...chain, path]);
  return {
    ...loaded,
    paths: [path, ...loaded.paths],
    diagnostics: [...encodingFindings(source).map(place), ...loaded.diagnostics],
  };
}

/** Throws a `Failure` if there is no such design. */
export function loadDesign(name: string, folder = '.', files?: DeckFiles, chain: readonly string[] = []): LoadedDesign {
  const found = DESIGNS.find(name, { folder, chain, files });
  if (found && 'problem' in found) throw new Failure(found.problem);
  if (found) return fromFile(found.path, found.files, chain);
  const help = didYouMean(name, [...designPaths().keys()]) || '; "footlight designs" lists them';
  throw new Failure(`unknown design "${name}"${help}`, { usage: true });
}

export function loadDefaultDesign(): LoadedDesign {
  return loadDesign(DEFAULT_DESIGN);
}

/** A mistake is a diagnostic, and the rest of the design holds. */
export function fromValue(
  { value, text, under, folder, file, files }: DesignSource,
  chain: readonly string[] = [],
): LoadedDesign {
  const isName = typeof value === 'string';
  const { changes, parent = DEFAULT_DESIGN, findings } = readDesign(isName ? { extends: value } : value, text, under);
  let base: LoadedDesign;
  try {
    base =
      parent === 'none'
        ? { design: BASE_DESIGN, paths: [], diagnostics: [] }
        : loadDesign(parent, folder, files, chain);
  } catch (error) {
    findings.push({
      code: 'design',
      message: [messageOf(error), causeIn(error)].filter(Boolean).join(': '),
      near: parent,
      line: lineOfPath(text, isName ? under : [...under, 'extends']),
    });
    base = fromFile(DESIGNS.named(DEFAULT_DESIGN, false) as string, undefined, []);
  }
  const logo = changes.footer?.logo;
  const placed =
    logo && !isAbsoluteUrl(logo) ? { ...changes, footer: { ...changes.footer, logo: resolve(folder, logo) } } : changes;
  const lines = findings.length > 0 ? text.split('\n') : [];
  return {
    design: changeDesign(base.design, placed),
    paths: base.paths,
    diagnostics: [...findings.map((finding) => pinpoint({ ...finding, file }, lines)), ...base.diagnostics],
    ownsLogo: logo ? files === undefined : base.ownsLogo,
  };
}

/** Tells a design from a theme, by its keys, by what it extends, or else by its folder. */
export function isDesignFile(path: string, chain: readonly string[] = []): boolean {
  const { text } = readOrFail(path);
  if (/^\s*(palette|base0\w) *:/m.test(text)) return false;
  if (/^(design|width|margin|title|body|cover|section|admonition|code|columns|footer|transition) *:/m.test(text))
    return true;
  const parent = /^extends *: *["']?([^"'\n]+?)["']?\s*$/m.exec(text)?.[1] ?? '';
  const parentPath = resolve(dirname(path), parent);
  if (YAML_EXTENSION.test(parent) && existsSync(parentPath) && !whyNotExtended('design', parent, chain, parentPath))
    return isDesignFile(parentPath, [...chain, parentPath]);
  return designPaths().has(parent) || basename(dirname(resolve(path))) === 'designs';
}
