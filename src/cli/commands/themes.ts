import { admonitionLook } from '../../compose/admonition-look.js';
import { createLook, type Look } from '../../compose/look.js';
import { KINDS } from '../../deck/admonitions.js';
import type { Kind } from '../../deck/tree.js';
import { largest } from '../../deck/values.js';
import { readInputFile } from '../../load/load-deck.js';
import { inspectThemeFile, themePaths } from '../../load/looks/themes.js';
import { packageFile } from '../../runtime/package-files.js';
import { chooseDepth } from '../../terminal/color-depth.js';
import { encodeLines } from '../../terminal/encode.js';
import { fitRow, type Row, span, underlay } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';
import type { DeckFlags } from '../flags.js';
import { reportFailure, warn, writeOut } from '../messages.js';

const SWATCH_KINDS: readonly Kind[] = ['note', 'tip', 'warning', 'danger', 'success', 'question', 'custom'];

function swatch(look: Look): Row {
  const chips = SWATCH_KINDS.map((kind) => {
    const { color, icon } = admonitionLook({ kind, name: kind }, look);
    return span(look.depth === 'plain' || look.ascii ? `${look.ascii ? KINDS[kind].asciiIcon : icon} ` : '██ ', {
      color,
    });
  });
  return underlay([span(' Aa '), span('Aa  ', look.theme.dim), ...chips], look.base);
}

async function list(flags: DeckFlags): Promise<void> {
  const depth = chooseDepth(flags.color, process.env, process.stdout.isTTY);
  const paths = themePaths();
  const width = largest([...paths.keys()].map(textWidth)) + 2;
  const rows: Row[] = [];
  for (const [name, path] of paths) {
    try {
      const { theme, diagnostics } = inspectThemeFile(path);
      warn(diagnostics, flags, 1);
      if (!theme) continue;
      const look = createLook(theme, {}, { depth, ascii: flags.ascii });
      rows.push([...fitRow([span(name)], width), ...swatch(look), span(`  ${theme.variant}`, { faint: true })]);
    } catch (error) {
      reportFailure(error);
    }
  }
  await writeOut(encodeLines(rows, depth));
}

export async function themes(name: string | undefined, flags: DeckFlags): Promise<void> {
  if (name === undefined && flags.themeFile === undefined) return list(flags);
  const sample = readInputFile(packageFile('decks', 'theme-sample.md'));
  const text = sample.file.text.replace('# Theme', () => `# ${(name ?? 'Theme').replace(/[^\w -]/g, '')}`);
  await (await import('./print.js')).printInput(
    { ...sample, file: { ...sample.file, text } },
    { ...flags, theme: name },
  );
}
