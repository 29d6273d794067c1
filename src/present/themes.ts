import type { LoadedDeck } from '../load/load-deck.js';
import { findTheme, loadTheme, themePaths } from '../load/looks/themes.js';
import type { Theme } from '../theme/theme.js';

/** The theme after `current`. The first press goes from dark to light or back, which is what a bad projector needs. */
function nextTheme(start: Theme, current: Theme): Theme {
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

/** Which theme is in force: the one switched to, else the deck's, else the one that suits the terminal. */
export class Themes {
  #switched: Theme | undefined;
  #ofTerminal: Theme | undefined;

  of(loaded: LoadedDeck): Theme {
    return this.#switched ?? this.#unswitched(loaded);
  }

  /** Whether that is news. */
  followLightTerminal(): boolean {
    if (this.#ofTerminal) return false;
    this.#ofTerminal = loadTheme('light').theme;
    return true;
  }

  switch(loaded: LoadedDeck): Theme {
    const start = this.#unswitched(loaded);
    const theme = nextTheme(start, this.#switched ?? start);
    this.#switched = theme === start ? undefined : theme;
    return theme;
  }

  unswitch(): void {
    this.#switched = undefined;
  }

  #unswitched({ theme }: LoadedDeck): Theme {
    return (this.#ofTerminal && (theme.light ?? (theme.isDefault && this.#ofTerminal))) || theme.theme;
  }
}
