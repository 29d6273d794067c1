import { messageOf } from '../../deck/diagnostics.js';
import { planSteps } from '../../deck/steps.js';
import type { Code } from '../../deck/tree.js';
import { findAll } from '../../deck/walk.js';
import type { Message } from '../../link/messages.js';
import type { Config } from '../../load/config.js';
import type { Run } from '../../render/media-types.js';
import { handOver } from '../../run/hand-over.js';
import type { Screen } from '../../terminal/screen.js';
import type { Show } from '../show.js';
import type { DemoEffect, Event, Setting } from '../state/events.js';
import { slideSize } from '../views/audience.js';
import { keyLabel } from '../views/help.js';
import type { Model } from '../views/view.js';
import { Demos } from './demos.js';
import { runsOn } from './fit-output.js';

export type DeskOptions = {
  readonly runners: Config['runners'];
  readonly model: () => Model;
  readonly screen: Screen;
  readonly onRuns: (runs: ReadonlyMap<Code, Run>) => void;
  readonly dispatch: (event: Event) => void;
  readonly send: (message: Message) => void;
};

/** A view has room for no more than this. */
const SENT_LINES = 100;

/** Carries out what the state asks of the demos on the slide that is showing. It alone decides on trust. */
export class Desk {
  #demos: Demos | undefined;
  readonly #handed = new WeakSet<Code>();
  #hadKeys = false;
  /** How the link stood when the views last heard that there is no demo. */
  #toldNone: string | undefined;

  constructor(private readonly options: DeskOptions) {}

  get standing(): Setting['demos'] {
    const isRunning = ([, run]: [Code, Run]): boolean => run.status === 'running';
    return { isRunning: [...(this.#demos?.runs ?? [])].some(isRunning), isRunningHere: this.#here().some(isRunning) };
  }

  perform(effect: DemoEffect): void {
    const demos = this.#demos;
    const here = this.#here().map(([code]) => code);
    if (effect.action === 'run') this.#run();
    else if (effect.action === 'type') demos?.type(effect.text);
    else if (effect.action === 'release') demos?.focus(undefined);
    else if (effect.action === 'stop') demos?.stop([...demos.runs.keys()]);
    else if (effect.action === 'hide') this.#hide(here);
    else if (effect.action === 'interrupt') demos?.stop(here);
    else for (const code of here.slice(-1)) demos?.scroll(code, effect.action === 'output-up' ? 1 : -1);
  }

  /** Starts what starts by itself, fits terminals to their boxes, and tells the views. */
  beforeDraw(): void {
    const { show, role, state } = this.options.model();
    if (role !== 'presenter' || !show.loaded.files.trusted) return;
    for (const code of this.#showing()) {
      if (this.#demos?.has(code) || code.run?.terminal === 'acquire') continue;
      if (code.run?.auto) this.#open().start(code, show.loaded.files.folder);
      else if (code.run?.standby) this.#open().standBy(code);
    }
    this.#demos?.resize();
    const run = state.link.status === 'linked' ? this.#here().at(-1)?.[1] : undefined;
    const demo = run && { ...run, lines: run.lines.slice(-SENT_LINES), picture: undefined };
    // A demo is told at each draw, in case a view was too busy to hear it. That there is none is told once.
    if (demo || state.link.status !== this.#toldNone) this.options.send({ type: 'demo', run: demo });
    this.#toldNone = demo ? undefined : state.link.status;
  }

  carryOver(before: Show, after: Show): void {
    this.#demos?.carryOver(before.slides, after.slides);
  }

  /** Output that lies over the slide can be put away once it has ended. */
  #hide(codes: readonly Code[]): void {
    const model = this.options.model();
    if (codes.length > 0 && model.show.layout(model.state.slide, slideSize(model)).docked)
      this.#demos?.hide(codes.filter((code) => !code.run?.output || this.#demos?.runs.get(code)?.status === 'failed'));
  }

  #here(): [Code, Run][] {
    if (!this.#demos) return [];
    const { show, state } = this.options.model();
    return runsOn(show.slide(state.slide), this.#demos.runs);
  }

  #showing(): Code[] {
    const { show, state } = this.options.model();
    const { children } = show.slide(state.slide);
    const blocks = findAll(children, 'code').filter((code) => code.script !== undefined);
    const appears = blocks.length > 0 ? planSteps(children).appears : undefined;
    return blocks.filter((code) => (appears?.get(code) ?? 0) <= state.step);
  }

  #open(): Demos {
    const { runners, model, onRuns, dispatch } = this.options;
    const { bindings, show } = model();
    const label = (keys: readonly string[]): string => keyLabel(keys[0] ?? '', show.look.ascii);
    this.#demos ??= new Demos({
      runners,
      keys: {
        run: label(bindings.run),
        scroll: `${label(bindings['output-up'])} and ${label(bindings['output-down'])} scroll`,
      },
      roomOf: (code) => {
        const now = model();
        return now.show.layout(now.state.slide, slideSize(now)).rooms?.get(code);
      },
      onChange: () => {
        const { runs, hasKeys } = this.#demos as Demos;
        onRuns(runs);
        if (hasKeys === this.#hadKeys) return;
        this.#hadKeys = hasKeys;
        dispatch({ type: 'focus', isTyping: hasKeys });
      },
    });
    return this.#demos;
  }

  #say(text: string): void {
    this.options.dispatch({ type: 'say', text });
  }

  /** Takes the first revealed block that has not run, or else a terminal that is running, or the block that ran longest ago. */
  #run(): void {
    const { show, role } = this.options.model();
    const { trusted, folder } = show.loaded.files;
    const blocks = this.#showing();
    const started = this.#here().filter(([code, run]) => blocks.includes(code) && run.status !== 'waiting');
    const fresh = blocks.filter((block) => !started.some(([code]) => code === block));
    const live = started.findLast(([, run]) => run.terminal && run.status === 'running')?.[0];
    const code = fresh.find((block) => !this.#handed.has(block)) ?? live ?? fresh[0] ?? started[0]?.[0];
    if (!code) this.#say('No +exec block is showing on this slide');
    else if (role === 'speaker') this.#say('Code runs in the presenter, which is not linked');
    else if (!trusted) this.#say('Not run: start footlight with --trust to let this deck run code');
    else if (code.run?.terminal === 'acquire') void this.#handOver(code, folder);
    else {
      if (code !== live) this.#open().start(code, folder);
      this.#open().focus(code);
    }
  }

  async #handOver(code: Code, folder: string): Promise<void> {
    const { screen, runners } = this.options;
    if (!screen.isActive) return;
    this.#handed.add(code);
    try {
      const failure = await screen.lend((keyboard) => handOver(code, folder, runners, keyboard));
      if (failure) this.#say(`The demo ended with ${failure}`);
    } catch (error) {
      this.#say(`Cannot run: ${messageOf(error)}`);
    }
  }
}
