import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pty from '@lydell/node-pty';
import { expect, onTestFinished, vi } from 'vitest';
import { keepLastOutput } from '../../src/run/last-output.js';
import { Emulator } from './emulator.js';
import { folderWith, NODE, PROGRAM } from './program.js';

export const KEYS = {
  right: '\x1b[C',
  left: '\x1b[D',
  down: '\x1b[B',
  pageDown: '\x1b[6~',
  pageUp: '\x1b[5~',
  home: '\x1b[H',
  end: '\x1b[F',
  escape: '\x1b',
  run: '\x05',
};
export const COMMAND = `'${NODE}' '${PROGRAM}'`;

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 15 });

/** A program in a real pseudo-terminal, read through an emulator. */
export class Session extends Emulator {
  output = '';

  constructor(program, parameters, { columns = 80, rows = 24, cwd, env, onOutput } = {}) {
    super(columns, rows);
    this.cwd = cwd;
    this.child = pty.spawn(program, parameters, {
      cols: columns,
      rows,
      cwd,
      env: { ...process.env, COLORTERM: 'truecolor', ...env },
    });
    keepLastOutput(this.child);
    this.child.onData((text) => {
      this.output += text;
      onOutput?.(text, this);
      this.terminal.write(text);
    });
    // It settles once all of the output is in `output` and on the screen.
    this.exited = new Promise((resolve) => this.child.onExit(({ exitCode }) => resolve(exitCode))).then((status) =>
      this.feed('').then(() => status),
    );
    onTestFinished(async () => {
      this.child.kill('SIGHUP');
      await this.exited;
    });
  }

  get isAlternate() {
    return this.terminal.buffer.active.type === 'alternate';
  }

  /** Waits for a whole frame that passes a check. */
  async #shows(check) {
    await eventually(async () => {
      await this.feed('');
      check(this.text);
      expect(this.terminal.modes.synchronizedOutputMode).toBe(false);
    });
    return this;
  }

  sees(text) {
    return this.#shows((shown) => expect(shown).toMatch(text));
  }

  loses(text) {
    return this.#shows((shown) => expect(shown).not.toMatch(text));
  }

  async press(keys, awaited) {
    this.child.write(keys);
    if (awaited) await this.sees(awaited);
  }

  resize(columns, rows) {
    this.terminal.resize(columns, rows);
    this.child.resize(columns, rows);
  }

  save(text, name = 'deck.md') {
    writeFileSync(join(this.cwd, name), text);
  }
}

export function launch(parameters, options) {
  return new Session(NODE, [PROGRAM, ...parameters], options);
}

/** Presents `deck.md` in a new folder, and waits for the first frame. */
export async function present(deck, flags = [], { files, ...options } = {}) {
  const session = launch(['deck.md', ...flags], { cwd: folderWith({ 'deck.md': deck, ...files }), ...options });
  return session.sees(/\S/);
}

/** Options that give a session this config file. */
export function withConfig(text, files) {
  return { env: { XDG_CONFIG_HOME: folderWith({ 'footlight/config.yaml': text, ...files }) } };
}
