import { expect, test } from 'vitest';
import { withBindings } from '../../../src/load/key-bindings.js';
import { interpret } from '../../../src/present/state/keymap.js';

/** The commands that these keys give. VS Code on Linux and Windows keeps two keys for Quick Open. */
function commandsInVsCode(keys, own) {
  let typed = '';
  return keys
    .filter((key) => key !== 'ctrl+e' && key !== 'ctrl+p')
    .flatMap((key) => {
      const result = interpret(key, { typed, query: '' }, withBindings(own));
      typed = result.typed;
      return result.command?.name ?? [];
    });
}

test('the key that hints name for a demo arrives in VS Code', () => {
  expect(commandsInVsCode([withBindings().run[0]])).toEqual(['run']);
});

test.each([
  [{ quit: ['x'] }, ['x']],
  [{ quit: ['xx'] }, ['x', 'x']],
])('a config that has taken x keeps it: %j', (own, keys) => {
  expect(commandsInVsCode(keys, own)).toEqual(['quit']);
  expect(withBindings(own).run).toEqual(['ctrl+e']);
});
