import { isRecord } from '../../deck/values.js';
import type { Context, Flow } from '../context.js';
import { readYaml } from '../front-matter/yaml.js';
import { leftOut } from '../left-out.js';
import { terminalCells } from '../markdown/code/run-flags.js';
import { type Piece, placeOf } from '../markdown/pieces.js';
import { marginsOf } from './common/margins.js';
import { byKey, byText, type Dialect, noteKeys, words } from './dialect.js';

const STYLES = words('style title author date slides margin padding headings bullets numbering table quote hrule link');
const EXTENSIONS = words('terminal qrcode image_ueberzug file_loader render');

const TERMINAL_ROWS = 10;

/** `terminal8` holds a command for a terminal of eight rows; `terminal-ex` says the same in YAML. */
function buildTerminal(piece: Piece, { report }: Context): Flow[] | undefined {
  if (piece.type !== 'code') return undefined;
  const [lang, height] = /^terminal(?:(\d+)|-ex)$/.exec(piece.lang?.trim() ?? '') ?? [];
  const settings = height ? { command: piece.text, rows: height } : lang && readYaml(piece.text).value;
  if (!lang || !isRecord(settings) || typeof settings.command !== 'string') return undefined;
  if (Object.keys(settings).some((key) => key.startsWith('init_')))
    report(leftOut('the "init_" settings of a terminal are not used', piece));
  const run = { terminal: 'pty', rows: terminalCells(settings.rows ?? TERMINAL_ROWS), runner: 'sh' } as const;
  return [{ type: 'code', lang, meta: null, value: piece.text, script: settings.command, run, ...placeOf(piece) }];
}

export const lookatme: Dialect = {
  name: 'lookatme',
  evidence(clues) {
    const { styles, extensions } = clues.values;
    if (isRecord(styles) && STYLES.some((key) => key in styles)) return byKey(clues, ['styles'], 'certain');
    if (Array.isArray(extensions) && extensions.some((name) => EXTENSIONS.includes(name)))
      return byKey(clues, ['extensions'], 'certain');
    return byText(clues, /<!--\s*stop\s*-->/, 'certain');
  },
  grammar(setup) {
    const { margin, padding, ...others } = isRecord(setup.values.styles) ? setup.values.styles : {};
    if (Object.keys(others).length > 0) noteKeys(setup, ['styles']);
    return { look: { design: { margin: marginsOf(margin, padding) } }, piece: buildTerminal };
  },
};
