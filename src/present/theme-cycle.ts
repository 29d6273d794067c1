import { findTheme, themePaths } from '../load/themes.js';
import type { Theme } from '../theme/theme.js';

/** The theme after `current`. The first press goes from dark to light or back, which is what a bad projector needs. */
export function nextTheme(start: Theme, current: Theme): Theme {
  const opposite = start.variant === 'light' ? 'dark' : 'light';
  const names = [...new Set([start.name.toLowerCase(), opposite, ...themePaths().keys()])];
  for (const name of names.slice(names.indexOf(current.name.toLowerCase()) + 1)) {
    try {
      const found = findTheme(name);
      if (found) return found.theme;
    } catch {
      // A broken file among the user's themes is skipped; "footlight themes" reports it.
    }
  }
  return start;
}
