import type { ServerChannel } from 'ssh2';
import { onBackground } from '../../compose/look.js';
import { messageOf } from '../../deck/diagnostics.js';
import type { Show } from '../../present/show.js';
import { navigate } from '../../present/state/navigate.js';
import type { World } from '../../present/state/state.js';
import { decodeInput } from '../../terminal/keys.js';
import { Painter, synchronized } from '../../terminal/painter.js';
import { blank, fitRow, type Row, span } from '../../terminal/rows.js';
import { ENTER, LEAVE } from '../../terminal/screen.js';
import { Allowance, type Limits } from '../limits.js';
import type { Room } from '../room.js';
import type { Drawer, Screen, Screens } from './screens.js';
import { afterKey, FIRST_VIEWING, following } from './viewing.js';

const HINT = 's: back to the speaker   q: leave';
const ESCAPE_MILLISECONDS = 50;
/** Each new size is a new layout, so a window that is being dragged is drawn this often at most. */
const RESIZE_MILLISECONDS = 200;

export type TerminalOptions = {
  readonly room: Room;
  readonly screens: Screens;
  readonly limits: Limits;
  readonly drop: () => void;
};

/** One viewer's slides, on the channel of its ssh. */
export class Terminal implements Drawer {
  #viewing = FIRST_VIEWING;
  #painter: Painter;
  #wanted: Screen;
  #unfinished = '';
  readonly #keys: string[] = [];
  readonly #allowance: Allowance;
  readonly #timers: { resize?: NodeJS.Timeout; escape?: NodeJS.Timeout; stall?: NodeJS.Timeout } = {};

  constructor(
    private readonly channel: ServerChannel,
    public screen: Screen,
    private readonly options: TerminalOptions,
  ) {
    const { screens, limits } = options;
    this.#wanted = screen;
    this.#painter = new Painter(screen.depth);
    this.#allowance = new Allowance(limits.eventsASecond);
    channel.setEncoding('utf8');
    channel.on('error', () => {}).on('data', (text: string) => this.#read(text));
    channel.on('close', () => this.end());
    channel.write(ENTER);
    screens.add(this);
  }

  end(): void {
    for (const timer of Object.values(this.#timers)) clearTimeout(timer);
    this.options.screens.remove(this);
  }

  /** Gives the viewer's own screen back. */
  leave(): void {
    this.end();
    if (!this.channel.writable) return;
    this.channel.write(LEAVE);
    this.channel.exit(0);
    this.channel.end();
  }

  resize(screen: Screen): void {
    this.#wanted = screen;
    this.#timers.resize ??= setTimeout(() => {
      this.#timers.resize = undefined;
      this.screen = this.#wanted;
      this.#painter = new Painter(this.screen.depth);
      if (!this.#timers.stall) this.channel.write('\x1b[2J');
      this.options.screens.ask(this);
    }, RESIZE_MILLISECONDS);
  }

  #read(text: string): void {
    clearTimeout(this.#timers.escape);
    const { events, rest } = decodeInput((this.#unfinished + text).slice(0, this.options.limits.messageBytes));
    this.#unfinished = rest;
    for (const event of events) if (event.type === 'key') this.#press(event.key);
    if (!rest) return;
    this.#timers.escape = setTimeout(() => {
      this.#unfinished = '';
      if (rest === '\x1b') this.#press('escape');
    }, ESCAPE_MILLISECONDS);
  }

  /** A key may need a slide laid out, so it waits for this terminal's turn. */
  #press(key: string): void {
    if (!this.#allowance.take() || this.#keys.length >= this.options.limits.eventsASecond) return;
    this.#keys.push(key);
    this.options.screens.ask(this);
  }

  #worldOf(show: Show): World {
    const stops: World['stops'] = (slide) => {
      show.prepare(slide);
      return show.layout(slide, this.screen).stops;
    };
    return {
      count: show.slides.length,
      loops: false,
      stops,
      matches: () => [],
      stopShowing: () => ({ step: 0, page: 0 }),
      hiddenRows: () => 0,
    };
  }

  #rowsOf(show: Show): readonly Row[] {
    const { columns, rows } = this.screen;
    const { state, isAway } = this.#viewing;
    if (state.blank) return Array(rows).fill([blank(columns)]);
    const frame = show.frame(state, this.screen).rows;
    if (!isAway || rows < 10) return frame;
    const hint = fitRow([span(` ${HINT}`, { color: show.look.theme.accent })], columns);
    return frame.with(-1, onBackground(hint, 0, columns, show.look));
  }

  /** A fault in drawing ends one viewer's connection, and tells that viewer nothing. */
  #guarded(work: (show: Show, world: World) => void): void {
    try {
      const show = this.options.screens.showFor(this.screen);
      work(show, this.#worldOf(show));
    } catch (error) {
      this.options.room.options.say(`a terminal was dropped: ${messageOf(error)}`);
      this.options.drop();
    }
  }

  readonly paint = (): void =>
    this.#guarded((show, world) => {
      const { room, screens, limits, drop } = this.options;
      const key = this.#keys.shift();
      const current = following(this.#viewing, room.speaker, world);
      const viewing = key === undefined ? current : afterKey(current, key, room.speaker, world);
      if (viewing === 'quit') return this.leave();
      this.#viewing = viewing;
      if (this.#keys.length > 0) return screens.ask(this);
      // One frame at most waits for a viewer that is slow. It gets the newest once it has read that.
      const output = this.#timers.stall ? '' : this.#painter.paint(this.#rowsOf(show)).output;
      if (!output) return;
      this.#timers.stall = setTimeout(drop, limits.silentSeconds * 1000);
      this.channel.write(synchronized(output), () => {
        clearTimeout(this.#timers.stall);
        this.#timers.stall = undefined;
        screens.ask(this);
      });
    });

  readonly prepare = (): void =>
    this.#guarded((show, world) => {
      const next = navigate({ ...this.#viewing.state, blank: false }, { name: 'next' }, world);
      show.prepare(next.slide);
      for (const row of show.frame(next, this.screen).rows) this.#painter.encode(row);
    });
}
