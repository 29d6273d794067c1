/** Where each terminal's source departs from kitty's protocol. */
const HABITS = {
  kitty: { name: 'kitty(0.35.2)' },
  // KittyImageController.swift: `i` and `I` share a case, and only the command that has the last chunk is obeyed.
  iTerm2: { name: 'iTerm2 3.5.14', freesAlways: true, obeysLastChunk: true },
  // KittyGraphicsHandler.ts: both letters go to `deleteById`.
  'xterm.js': { name: 'xterm.js(6.1.0)', freesAlways: true },
  // Vt102Emulation.cpp: a deletion only calls `delPlacements`, and a new image replaces the one with its id.
  Konsole: { name: 'Konsole 24.02.2', freesNever: true },
};

export const KITTY_TERMINALS = Object.keys(HABITS);

/** Answers a session's questions, and keeps the images that one of these terminals would. */
export class KittyTerminal {
  stored = new Set();
  shown = new Set();
  transfers = 0;
  #first;
  #unread = '';

  constructor(name) {
    this.habits = HABITS[name];
  }

  onOutput = (text, session) => {
    this.#unread += text;
    let end = 0;
    for (const match of this.#unread.matchAll(/\x1b_G([^;\x1b]*)[^\x1b]*\x1b\\|\x1b\[(>q|c)/g)) {
      const [whole, keys, question] = match;
      end = match.index + whole.length;
      if (question) session.press(question === 'c' ? '\x1b[?62;4c' : `\x1bP>|${this.habits.name}\x1b\\`);
      else if (keys.startsWith('i=31,')) session.press('\x1b_Gi=31;OK\x1b\\');
      else this.#obey(Object.fromEntries(keys.split(',').map((pair) => pair.split('='))));
    }
    this.#unread = this.#unread.slice(end);
  };

  #obey(command) {
    const { freesAlways, freesNever, obeysLastChunk } = this.habits;
    const { a: action = 't', i: id } = command;
    if (action === 'p' && this.stored.has(id)) this.shown.add(id);
    if (action === 'd') {
      this.shown.delete(id);
      if (freesAlways || (command.d === 'I' && !freesNever)) this.stored.delete(id);
    }
    if (action !== 't' && action !== 'T') return;
    this.#first ??= command;
    if (command.m === '1') return;
    this.transfers++;
    this.stored.add(this.#first.i);
    if ((obeysLastChunk ? command : this.#first).a === 'T') this.shown.add(this.#first.i);
    this.#first = undefined;
  }
}
