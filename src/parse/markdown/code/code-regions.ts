import { dedent } from '../lines.js';

const MARKER =
  /^\s*(?:\/\/|<!--|\/\*|#pragma|#|--|::|@?REM|\(\*|')\s*#?(end ?)?region\b\s*(.*?)\s*(?:-->|\*\/|\*\))?\s*$/i;

/** The lines between an editor's `#region name` and its `#endregion`, without their indent or other markers. */
export function regionOf(lines: readonly string[], name: string): string[] | undefined {
  const kept: string[] = [];
  let depth = 0;
  for (const line of lines) {
    const [marker, ends, named] = (line.length < 200 && MARKER.exec(line)) || [];
    if (depth === 0) depth = marker && !ends && named === name ? 1 : 0;
    else if (!marker) kept.push(line);
    else depth += ends ? -1 : 1;
  }
  return kept.length > 0 ? dedent(kept.join('\n')).split('\n') : undefined;
}
