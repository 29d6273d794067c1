import { cleanLine } from '../../deck/clean.js';
import { ACTION_NAMES, type Action, type Bindings } from '../../load/key-bindings.js';
import { isKeyName } from '../../terminal/keys.js';
import { keyUnder } from './keyboards.js';
import type { State } from './state.js';

export type Command =
  | { readonly name: Action | 'escape' | 'confirm' | 'interrupt' | 'release' }
  | { readonly name: 'go-to'; readonly slide: number }
  | { readonly name: 'query'; readonly text: string };

/** What a key leaves typed, and the command that it completes, if any. */
export type Interpretation = { readonly typed: string; readonly command?: Command };

const LONGEST_QUERY = 200;
const LONGEST_NUMBER = 6;

export function extendQuery(query: string, text: string): Command {
  return { name: 'query', text: (query + cleanLine(text)).slice(0, LONGEST_QUERY) };
}

function actionOf(key: string, bindings: Bindings): Action | undefined {
  return ACTION_NAMES.find((action) => bindings[action].includes(key));
}

function inSearch(key: string, query: string, bindings: Bindings): Command | undefined {
  if (key === 'enter') return { name: 'confirm' };
  if (key === 'backspace')
    return query ? { name: 'query', text: [...query].slice(0, -1).join('') } : { name: 'escape' };
  if (key === 'ctrl+u') return { name: 'query', text: '' };
  if (key === 'space' || [...key].length === 1) return extendQuery(query, key === 'space' ? ' ' : key);
  const name = actionOf(key, bindings);
  return name && { name };
}

export function interpret(pressed: string, { overlay, typed, query }: State, bindings: Bindings): Interpretation {
  const done = (command: Command | undefined): Interpretation => ({ typed: '', command });
  const isBound = Object.values(bindings).some((keys) =>
    keys.some((bound) => bound.includes(pressed) && (bound === pressed || !isKeyName(bound))),
  );
  const key = overlay?.kind === 'search' || isBound ? pressed : keyUnder(pressed);
  if (key === 'ctrl+c') return done({ name: 'quit' });
  if (key === 'escape') return done(typed ? undefined : { name: 'escape' });
  if (overlay?.kind === 'search') return done(inSearch(key, query, bindings));

  const [, digits = '', prefix = ''] = /^(\d*)(.*)$/s.exec(typed) ?? [];
  if (/^\d$/.test(key)) return { typed: (digits + key).slice(0, LONGEST_NUMBER) };
  if (digits && key === 'backspace') return { typed: digits.slice(0, -1) };
  const isPair = (bound: string): boolean => !isKeyName(bound);
  const name =
    (prefix && isPair(prefix + key) ? actionOf(prefix + key, bindings) : undefined) ?? actionOf(key, bindings);
  if (digits && (key === 'enter' || name === 'last' || name === 'first'))
    return done({ name: 'go-to', slide: Number(digits) - 1 });
  if (key === 'enter' && overlay) return done({ name: 'confirm' });
  if (name) return done({ name });
  const startsPair = Object.values(bindings).some((keys) =>
    keys.some((bound) => isPair(bound) && [...bound][0] === key),
  );
  return { typed: startsPair ? digits + key : '' };
}
