import { isKeyName } from '../terminal/keys.js';

/** Every command that a key can be bound to, in the order that help lists them. */
export const ACTIONS = {
  next: { keys: ['right', 'down', 'l', 'j', 'n', 'space', 'enter', 'pagedown'], help: 'next' },
  back: { keys: ['left', 'up', 'h', 'k', 'p', 'backspace', 'pageup'], help: 'back' },
  'next-slide': { keys: [']'], help: 'next slide, skipping steps' },
  'previous-slide': { keys: ['['], help: 'previous slide' },
  first: { keys: ['gg', 'home'], help: 'first slide' },
  last: { keys: ['G', 'end'], help: 'last slide; after 14, slide 14' },
  search: { keys: ['/'], help: 'search' },
  'next-match': { keys: ['ctrl+n'], help: 'next match' },
  'previous-match': { keys: ['ctrl+p'], help: 'previous match' },
  overview: { keys: ['o'], help: 'overview' },
  notes: { keys: ['N'], help: 'notes panel' },
  'notes-down': { keys: ['J'], help: 'scroll the notes down' },
  'notes-up': { keys: ['K'], help: 'scroll the notes up' },
  theme: { keys: ['t'], help: 'next theme' },
  blank: { keys: ['b', '.'], help: 'blank the screen' },
  'reset-timer': { keys: ['R'], help: 'restart the timer' },
  'pause-timer': { keys: ['T'], help: 'pause the timer' },
  'next-presenter': { keys: ['P'], help: "the view's other presenter" },
  edit: { keys: ['e'], help: 'edit this slide' },
  // VS Code on Linux and Windows keeps Ctrl+E for itself, so hints name the letter.
  run: { keys: ['x', 'ctrl+e'], help: "run this slide's code" },
  replay: { keys: ['r'], help: "play a demo's recording" },
  restart: { keys: ['X'], help: "restart this slide's session" },
  'output-up': { keys: ['ctrl+u'], help: 'scroll the output up' },
  'output-down': { keys: ['ctrl+d'], help: 'scroll the output down' },
  help: { keys: ['?'], help: 'this help' },
  suspend: { keys: ['ctrl+z'], help: 'suspend' },
  quit: { keys: ['q', 'ctrl+c'], help: 'quit' },
} as const;

export type Action = keyof typeof ACTIONS;
export type Bindings = Readonly<Record<Action, readonly string[]>>;

export const ACTION_NAMES = Object.keys(ACTIONS) as Action[];

const KEY_SYNONYMS = new Map([
  ['pgdn', 'pagedown'],
  ['pgup', 'pageup'],
  ['return', 'enter'],
  ['esc', 'escape'],
  [' ', 'space'],
  ['del', 'delete'],
]);

/** The one spelling of a key, or of two letters typed in a row. Undefined if it is neither. */
export function readKeyName(written: string): string | undefined {
  const lower = written
    .toLowerCase()
    .replace(/^(?:ctrl|control|c)[-+]/, 'ctrl+')
    .replace(/^page[ _-]/, 'page');
  const name = KEY_SYNONYMS.get(lower) ?? lower;
  if (name.length > 1 && isKeyName(name)) return name;
  return /^[^\s\d]{1,2}$/u.test(written) ? written : undefined;
}

/** A command's own list replaces its default one, and takes those keys from any other command. */
export function withBindings(own: Partial<Bindings> = {}): Bindings {
  const taken = new Set(Object.values(own).flat());
  // A letter that acts at once would keep a pair that starts with it from being typed.
  const starts = new Set([...taken].filter((key) => !isKeyName(key)).map((pair) => pair[0]));
  const isFree = (key: string): boolean =>
    !taken.has(key) && (isKeyName(key) ? !starts.has(key) : !taken.has(key[0] as string));
  return Object.fromEntries(
    ACTION_NAMES.map((action) => [action, own[action] ?? ACTIONS[action].keys.filter(isFree)]),
  ) as unknown as Bindings;
}
