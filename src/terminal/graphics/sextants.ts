/** VTE's number for 0.60. */
const FIRST_VTE = 6000;

/** Whether the terminal draws sextants itself. Few fonts have them, and a multiplexer hides which terminal it is in. */
export function drawsSextants(environment: Readonly<Record<string, string | undefined>>): boolean {
  const { TERM = '', TERM_PROGRAM, VTE_VERSION, XTERM_VERSION, TMUX, STY, ZELLIJ } = environment;
  if (TMUX || STY || ZELLIJ || XTERM_VERSION || /^(screen|tmux)/.test(TERM)) return false;
  if (/kitty|ghostty|^foot|^wezterm/.test(TERM) || TERM_PROGRAM === 'WezTerm') return true;
  // An editor or a terminal that was started from a VTE one inherits its variable.
  return !TERM_PROGRAM && TERM.startsWith('xterm') && Number(VTE_VERSION) >= FIRST_VTE;
}
