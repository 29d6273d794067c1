import type { Code } from '../../deck/tree.js';
import { lookUp, remember } from '../../deck/values.js';
import type { Config } from '../../load/config.js';
import { languageOf } from '../runners.js';
import { isTyped, promptOf } from '../typing/commands.js';
import type { Family } from './drivers.js';

const FAMILIES: Readonly<Record<string, Family>> = {
  sh: 'bash',
  bash: 'bash',
  zsh: 'zsh',
  python: 'python',
  ruby: 'ruby',
  javascript: 'javascript',
  typescript: 'javascript',
};

/** The interpreter that a block could share. One that has a terminal to itself shares none. */
export function familyOf(code: Code, runners: Config['runners']): Family | undefined {
  if (isTyped(code, runners)) return promptOf(code);
  return code.script === undefined || code.run?.terminal ? undefined : lookUp(FAMILIES, languageOf(code.lang ?? ''));
}

const keys = new WeakMap<Code, { readonly key?: string }>();

/** The same for the blocks that share an interpreter, and nothing for one that runs alone. */
export function sessionKeyOf(code: Code, runners: Config['runners']): string | undefined {
  const name = code.run?.session;
  if (name === undefined) return undefined;
  return remember(keys, code, () => {
    const family = familyOf(code, runners);
    return { key: family && `${family} ${name}` };
  }).key;
}

/** The blocks of a block's session, in the deck's order, or the block alone. */
export function membersOf(code: Code, all: readonly Code[], runners: Config['runners']): Code[] {
  const key = sessionKeyOf(code, runners);
  return key === undefined ? [code] : all.filter((other) => sessionKeyOf(other, runners) === key);
}

export function earlierMembersOf(code: Code, all: readonly Code[], runners: Config['runners']): Code[] {
  const members = membersOf(code, all, runners);
  return members.slice(0, Math.max(0, members.indexOf(code)));
}
