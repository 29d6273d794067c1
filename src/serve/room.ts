import { EventEmitter } from 'node:events';
import type { LookOptions } from '../compose/look.js';
import type { Diagnostic } from '../deck/diagnostics.js';
import type { LinkEvent, RemoteMove, Report } from '../link/messages.js';
import { addressOf } from '../link/sockets.js';
import { ViewEnd } from '../link/view-end.js';
import { type LoadedDeck, type LoadOptions, lookOf } from '../load/load-deck.js';
import { placed } from '../present/saves/findings.js';
import { Reloader } from '../present/saves/reload.js';
import { errorsOf, newErrors } from '../present/saves/survey.js';
import { publicDeck } from './public-deck.js';

export type RoomOptions = {
  readonly load: LoadOptions;
  readonly look: LookOptions;
  /** For the speaker's own terminal. */
  readonly say: (text: string) => void;
};

/** `move` is for what viewers see, and `report` for each word from the presenter, its timer included. */
type Events = { deck: []; move: []; report: [] };

const seen = (report: Report | undefined): string =>
  String(report && [report.slide, report.step, report.page, report.blank]);

/** What all viewers share: the deck, and where its speaker is. Nothing that a viewer does changes it. */
export class Room extends EventEmitter<Events> {
  /** With its notes, which are for the speaker's phone alone. */
  whole: LoadedDeck;
  shown: LoadedDeck;
  speaker: Report | undefined;
  #latest: LoadedDeck;
  #errors: Promise<readonly Diagnostic[]> | undefined;
  #link: ViewEnd | undefined;

  constructor(
    loaded: LoadedDeck,
    readonly options: RoomOptions,
  ) {
    super();
    [this.whole, this.#latest, this.shown] = [loaded, loaded, publicDeck(loaded)];
  }

  /** Starts to watch the deck's files, and to look for its presenter. */
  open(path: string): void {
    const { load, say } = this.options;
    const listener = {
      onDeck: (next: LoadedDeck) => void this.#offer(next),
      onProblem: (reason: string) => say(`not reloaded: ${reason}`),
    };
    new Reloader(this.whole, load, listener, true).listen();
    this.#errors = this.#errorsOf(this.whole, () => true);
    this.#link = new ViewEnd(addressOf(path), (event) => this.hear(event), 'watch');
  }

  press(name: RemoteMove): void {
    if (this.speaker) this.#link?.send({ type: 'remote', name });
  }

  hear(event: LinkEvent): void {
    const before = this.speaker;
    if (event.type === 'heard' && event.message.type === 'at') {
      const { slide, step, page, blank, elapsed, timer } = event.message;
      this.speaker = { slide, step, page, blank, elapsed, timer };
    } else if (event.type === 'link' && event.status === 'alone') this.speaker = undefined;
    else return;
    if (!before !== !this.speaker)
      this.options.say(this.speaker ? 'following the presenter' : 'the presenter has gone; viewers page by themselves');
    if (seen(before) !== seen(this.speaker)) this.emit('move');
    this.emit('report');
  }

  #errorsOf(loaded: LoadedDeck, isWanted: () => boolean): Promise<readonly Diagnostic[]> {
    return errorsOf(loaded, lookOf(loaded, this.options.look), isWanted);
  }

  /** A slip in a save may expose what was hidden, so one that brings a new error does not reach the room. */
  async #offer(loaded: LoadedDeck): Promise<void> {
    this.#latest = loaded;
    const isLatest = (): boolean => this.#latest === loaded;
    const errors = await this.#errorsOf(loaded, isLatest);
    const [error] = newErrors((await this.#errors) ?? [], errors);
    if (!isLatest()) return;
    if (error) return this.options.say(`viewers keep the deck as it was, until this is mended: ${placed(error)}`);
    [this.whole, this.shown, this.#errors] = [loaded, publicDeck(loaded), Promise.resolve(errors)];
    this.emit('deck');
  }
}
