import { expect, test } from 'vitest';
import { contrast } from '../../../src/theme/color.js';
import { run } from '../../support/program.js';

test.each(['dark', 'light', 'solarized-light', 'nord'])(
  "the tour's page names its language, and its code has 4.5:1 in %s",
  async (theme) => {
    const { stdout } = await run(['export', 'decks/tour.md', '--format', 'html', '--theme', theme, '--slides', '5']);
    expect(stdout).toContain('<html lang="en"');
    const [, panel] = /--panel:(#\w+)/.exec(stdout);
    const colors = [...stdout.matchAll(/<span style="color:(#\w+)/g)].map(([, color]) => color);
    expect(new Set(colors).size).toBeGreaterThan(3);
    expect(colors.filter((color) => contrast(color, panel) < 4.5)).toEqual([]);
  },
);
