import type { Code } from '../../deck/tree.js';
import { remember } from '../../deck/values.js';
import type { Config } from '../../load/config.js';
import { titleOfCast } from '../../render/code/cast-run.js';
import { Player } from '../../run/player.js';
import { boxOfRecording } from '../../run/recordings/recording.js';
import { STALE } from '../../run/recordings/replay.js';
import { hasRecordings, Shelf } from '../../run/recordings/shelf.js';
import { TypedDemo } from '../../run/typing/typed-demo.js';
import type { Show } from '../show.js';
import type { Demos } from './demos.js';

/** Puts casts and recordings in their boxes. It runs nothing, and so needs no trust. */
export class Playback {
  readonly #shelves = new WeakMap<object, Shelf>();

  constructor(
    private readonly demos: Demos,
    private readonly show: () => Show,
    private readonly runners: Config['runners'],
  ) {}

  playerOf(code: Code): Player | undefined {
    const demo = this.demos.demoOf(code);
    return demo instanceof Player ? demo : undefined;
  }

  hasRecording(code: Code): boolean {
    return this.#shelf()?.of(code) !== undefined;
  }

  /** Has a cast wait at its start, once its file is read, and again when that has changed. */
  loadCast(code: Code): void {
    const cast = this.show().media.cast(code);
    if (!cast || 'problem' in cast || this.playerOf(code)?.cast === cast) return;
    const playing = { kind: 'cast', box: { title: titleOfCast(code, cast) }, ending: 'recorded' } as const;
    void this.demos.start(code, (_, onChange) => new Player(cast, { ...playing, onChange }), false);
  }

  /** Plays a block's recording in the place of its demo, a typed one from the command where that stood. Returns why not. */
  play(code: Code): string | undefined {
    const recording = this.#shelf()?.of(code);
    const cast = recording?.cast();
    if (!recording || !cast) return 'This block has no recording; "footlight record" makes one';
    if ('problem' in cast) return `Cannot play its recording: ${cast.problem}`;
    const { label, isStale } = recording;
    const live = this.demos.demoOf(code);
    const place = live instanceof TypedDemo ? live.place : undefined;
    const make = (_: unknown, onChange: () => void): Player => {
      const player = new Player(cast, {
        kind: label.kind,
        box: boxOfRecording(code, label),
        ending: label.ending,
        caveat: isStale ? STALE : cast.damage && 'damaged',
        picture: code.run?.output === 'image' ? label.picture : undefined,
        onChange,
      });
      if (place !== undefined) player.seek(place);
      player.show(true);
      if (place !== undefined) player.next();
      return player;
    };
    void this.demos.start(code, make, false);
    return undefined;
  }

  #shelf(): Shelf | undefined {
    const { loaded } = this.show();
    if (!this.#shelves.has(loaded) && !hasRecordings(loaded)) return undefined;
    return remember(this.#shelves, loaded, () => new Shelf(loaded, this.runners));
  }
}
