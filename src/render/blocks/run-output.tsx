import type { ReactElement } from 'react';
import { type Row, span } from '../../terminal/rows.js';
import type { Run } from '../media.js';
import { useScene } from '../scene.js';
import { wrapExact, wrapWords } from '../text/wrap.js';
import { Rows } from './rows.js';
import { innerWidth, TitledBox } from './titled-box.js';

export function RunOutput({ run, width }: { run: Run; width: number }): ReactElement {
  const { theme, glyphs } = useScene();
  const color = { running: theme.accent, passed: theme.hues.green, failed: theme.hues.red }[run.status];
  const room = innerWidth(width);
  const note = (text: string): Row[] => wrapWords([span(text, theme.dim)], room);
  // The summary comes last, where the eye is and where a long output's last page ends.
  const rows = [
    ...(run.dropped > 0 ? note(`${glyphs.ellipsis} ${run.dropped} earlier lines dropped`) : []),
    ...run.lines.flatMap((line) => wrapExact(line, room)),
    ...wrapWords([span(run.summary, { color })], room),
  ];
  return (
    <TitledBox
      width={width}
      color={color}
      icon={glyphs.pointer}
      title={[span('Output', { color, bold: true })]}
      landmarks={[{ kind: 'output' }]}
    >
      <Rows rows={rows} />
    </TitledBox>
  );
}
