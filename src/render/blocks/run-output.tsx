import type { ReactElement } from 'react';
import { span } from '../../terminal/rows.js';
import { colorOfRun, runRows, titleOfRun } from '../code/run-rows.js';
import type { Run } from '../media-types.js';
import { useScene } from '../scene.js';
import { Rows } from './rows.js';
import { innerWidth, TitledBox } from './titled-box.js';

export function RunOutput({ run, width }: { run: Run; width: number }): ReactElement {
  const scene = useScene();
  const color = colorOfRun(run, scene);
  return (
    <TitledBox
      width={width}
      color={color}
      icon={scene.glyphs.pointer}
      title={[span(titleOfRun(run), { color, bold: true })]}
      landmarks={[{ kind: 'output', run }]}
    >
      <Rows rows={runRows(run, innerWidth(width), scene)} />
    </TitledBox>
  );
}
