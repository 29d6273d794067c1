import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkDeck as checkLoaded } from '../check/check-deck.js';
import { type Diagnostic, Failure, pinpoint } from '../deck/diagnostics.js';
import type { SplitMode } from '../deck/tree.js';
import { SPLIT_MODES } from '../deck/values.js';
import {
  choiceArgument,
  lengthArgument,
  optionsArgument,
  pathArgument,
  sourceArgument,
  textArgument,
} from '../load/library-arguments.js';
import { loadDeck, textInput } from '../load/load-deck.js';
import { DIALECT_NAMES } from '../parse/dialects/index.js';

export type CheckOptions = {
  /** The deck's file, which need not be saved. It names the findings, and includes and images start from it. Without it no file is read. */
  readonly path?: string | URL;
  /** The screen's columns and rows; 100 and 30 by default. */
  readonly width?: number;
  readonly height?: number;
  readonly from?: string;
  readonly split?: SplitMode;
  readonly theme?: string;
  readonly themeFile?: string | URL;
  /** A design's name or its file. */
  readonly design?: string | URL;
  readonly ascii?: boolean;
};

/** The findings of `footlight check`. It runs nothing of the deck's. */
export async function checkDeck(source: string | Uint8Array, options?: CheckOptions): Promise<Diagnostic[]> {
  const file = sourceArgument(source);
  const given = optionsArgument(options);
  const path = pathArgument('path', given.path);
  const size = {
    columns: lengthArgument('width', given.width ?? 100),
    rows: lengthArgument('height', given.height ?? 30),
  };
  const settings = {
    from: choiceArgument('from', given.from, DIALECT_NAMES),
    split: choiceArgument('split', given.split, SPLIT_MODES),
    theme: textArgument('theme', given.theme, "a theme's name"),
    themeFile: pathArgument('themeFile', given.themeFile),
    design: pathArgument('design', given.design),
    access: { isSealed: path === undefined },
  };
  if (path !== undefined && !existsSync(dirname(path)))
    throw new Failure(`cannot use the path ${path}: its folder is not there`);
  const name = path ?? '<source>';
  if (file === undefined)
    return [
      pinpoint({ severity: 'error', code: 'unreadable', message: 'source is binary, not markdown', file: name }, []),
    ];
  try {
    const loaded = await loadDeck(
      typeof file === 'string' ? textInput(file, name, path) : { name, path, file },
      settings,
    );
    return await checkLoaded(loaded, size, { depth: 'truecolor', ascii: Boolean(given.ascii) });
  } catch (error) {
    if (error instanceof Failure && error.details.diagnostics) return [...error.details.diagnostics];
    throw error;
  }
}
