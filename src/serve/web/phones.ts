import type { WebSocket } from 'ws';
import type { Slide } from '../../deck/tree.js';
import { remember } from '../../deck/values.js';
import { REMOTE_MOVES } from '../../link/messages.js';
import { slideName } from '../../render/text/slide-name.js';
import type { Limits } from '../limits.js';
import type { Room } from '../room.js';
import { Audience } from './audience.js';
import { notesHtml } from './pages.js';

/** The speaker's phones. Only they get the notes, and only they move the talk. */
export class Phones {
  readonly audience: Audience;
  readonly #notes = new WeakMap<Slide, string>();

  constructor(
    private readonly room: Room,
    limits: Limits,
  ) {
    this.audience = new Audience(limits.phones, limits);
    room.on('report', () => this.tell()).on('deck', () => this.tell());
  }

  add(socket: WebSocket): void {
    this.audience.add(socket, (message) => {
      const move = REMOTE_MOVES.find((name) => name === message);
      if (move) this.room.press(move);
    });
    socket.send(this.#news());
  }

  tell(): void {
    this.audience.send(this.#news());
  }

  #news(): string {
    const { speaker, whole, options } = this.room;
    const { slides } = whole.deck;
    const slide = speaker && slides[Math.min(speaker.slide, slides.length - 1)];
    if (!speaker || !slide) return '{}';
    const step = slide.steps > 1 ? `, step ${speaker.step + 1} of ${slide.steps}` : '';
    return JSON.stringify({
      where: [`${speaker.slide + 1} of ${slides.length}${step}`, slideName(slide)].filter(Boolean).join(': '),
      blank: speaker.blank,
      timer: { elapsed: speaker.elapsed, status: speaker.timer },
      notes: remember(this.#notes, slide, () => notesHtml(whole, slide, options.look)),
    });
  }
}
