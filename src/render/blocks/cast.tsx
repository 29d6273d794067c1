import type { ReactElement } from 'react';
import { largest } from '../../deck/values.js';
import { rowWidth } from '../../terminal/rows.js';
import { lastScreenOf } from '../code/cast-run.js';
import { BOX_ROWS, screenRowsOf } from '../code/run-rows.js';
import { type BlockProps, useScene } from '../scene.js';
import { Placeholder } from './placeholder.js';
import { RunOutput } from './run-output.js';
import { innerWidth } from './titled-box.js';

const FEWEST_ROWS = 6;

/** An asciicast. On a screen its box gives up rows as an image does, and keeps one size while it plays. */
export function CastBlock({ node, slot }: BlockProps<'code'>): ReactElement {
  const { media, runs, pageRows, imageRows, glyphs, report } = useScene();
  const cast = media.cast?.(node);
  if (!cast || 'problem' in cast)
    return <Placeholder label={`${glyphs.pointer} ${node.title ?? node.value}`} slot={slot} />;
  const columns = innerWidth(slot.width);
  const last = lastScreenOf(node, cast);
  const height = screenRowsOf(last, columns).length;
  const isPaged = pageRows !== undefined;
  const rows = isPaged
    ? Math.min(Math.max(cast.largest.rows, height), Math.max(FEWEST_ROWS, imageRows - BOX_ROWS))
    : height;
  const isCut = isPaged
    ? cast.isFullScreen && (cast.largest.columns > columns || cast.largest.rows > rows)
    : !cast.last.flows && largest(last.lines.map(rowWidth)) > columns;
  if (isCut)
    report({
      code: 'cast',
      message: `this cast has a full-screen program of ${cast.largest.columns}x${cast.largest.rows}, and its box shows ${columns}x${rows}; record it in a smaller terminal`,
      line: node.line,
      file: node.file,
    });
  const still = height > rows ? { ...last, summary: `${last.summary}; ${rows} of ${height} rows` } : last;
  return <RunOutput run={{ ...(runs?.get(node) ?? still), window: { rows, scroll: 0 } }} width={slot.width} />;
}
