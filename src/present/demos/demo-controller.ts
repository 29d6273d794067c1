import { messageOf } from '../../deck/diagnostics.js';
import { planSteps } from '../../deck/steps.js';
import type { Code, Slide } from '../../deck/tree.js';
import { remember } from '../../deck/values.js';
import { findAll } from '../../deck/walk.js';
import type { Message } from '../../link/messages.js';
import type { Config } from '../../load/config.js';
import type { LoadedDeck } from '../../load/load-deck.js';
import { pageAt } from '../../render/layout/pages.js';
import type { Run } from '../../render/media-types.js';
import { handOver } from '../../run/hand-over.js';
import type { Player } from '../../run/player.js';
import { isTyped } from '../../run/typing/commands.js';
import { TypedDemo } from '../../run/typing/typed-demo.js';
import type { Screen } from '../../terminal/screen.js';
import type { Show } from '../show.js';
import type { DemoEffect, Event, Setting } from '../state/events.js';
import { slideSize } from '../views/audience.js';
import { keyLabel } from '../views/help.js';
import type { Model } from '../views/view.js';
import { Demos } from './demos.js';
import { runsOn } from './fit-output.js';
import { Performer } from './performer.js';
import { Playback } from './playback.js';

export type DeskOptions = {
  readonly runners: Config['runners'];
  /** Recordings play in the place of all blocks, and nothing runs. */
  readonly replays: boolean;
  readonly model: () => Model;
  readonly screen: Screen;
  readonly onRuns: (runs: ReadonlyMap<Code, Run>) => void;
  readonly dispatch: (event: Event) => void;
  readonly send: (message: Message) => void;
};

/** A view has room for no more than this. */
const SENT_LINES = 100;

const demosBySlide = new WeakMap<Slide, (readonly [Code, number])[]>();

/** The blocks of a slide that run or play, each with the step at which it appears. */
function demosOn(slide: Slide): (readonly [Code, number])[] {
  return remember(demosBySlide, slide, () => {
    const blocks = findAll(slide.children, 'code').filter(({ script, cast }) => (script ?? cast) !== undefined);
    const appears = blocks.length > 0 ? planSteps(slide.children).appears : undefined;
    return blocks.map((code) => [code, appears?.get(code) ?? 0] as const);
  });
}

/** Carries out what the state asks of the demos on the slide that is showing. It alone decides on trust. */
export class Desk {
  readonly #demos: Demos;
  readonly #playback: Playback;
  /** Absent where nothing may run. */
  readonly #performer: Performer | undefined;
  readonly #handed = new WeakSet<Code>();
  #hadKeys = false;
  /** How the link stood when the views last heard that there is no demo. */
  #toldNone: string | undefined;

  constructor(private readonly options: DeskOptions) {
    const { runners, replays, model, onRuns, dispatch } = options;
    const { bindings, show, role } = model();
    const label = (keys: readonly string[]): string => keyLabel(keys[0] ?? '', show.look.ascii);
    this.#demos = new Demos({
      keys: {
        run: label(bindings.run),
        scroll: `${label(bindings['output-up'])} and ${label(bindings['output-down'])} scroll`,
      },
      remedyFor: (code) =>
        this.#playback.hasRecording(code) ? `${label(bindings.replay)} plays its recording` : undefined,
      roomOf: (code) => this.#layout().rooms?.get(code),
      onChange: () => {
        const { runs, hasKeys } = this.#demos;
        onRuns(runs);
        if (hasKeys === this.#hadKeys) return;
        this.#hadKeys = hasKeys;
        dispatch({ type: 'focus', isTyping: hasKeys });
      },
    });
    const current = (): Show => model().show;
    this.#playback = new Playback(this.#demos, current, runners);
    if (show.loaded.files.trusted && !replays && role === 'presenter')
      this.#performer = new Performer(this.#demos, { runners, show: current, runKey: label(bindings.run) });
  }

  get standing(): Setting['demos'] {
    const isRunning = ([, run]: [Code, Run]): boolean => run.status === 'running';
    const inView = this.#demos.runs.size > 0 ? this.#inView() : [];
    return {
      isRunning: [...this.#demos.runs].some(isRunning),
      isRunningHere: this.#here().some(isRunning),
      takesNext: this.#cued(inView) !== undefined,
      takesBack: this.#rewindable(inView) !== undefined,
      hasOffer: this.#performer?.offered !== undefined,
    };
  }

  perform(effect: DemoEffect): void {
    const [demos, { action }] = [this.#demos, effect];
    const here = this.#here().map(([code]) => code);
    if (effect.action === 'type') demos.type(effect.text);
    else if (action === 'run') this.#run();
    else if (action === 'next') this.#next();
    else if (action === 'back') this.#rewindable(this.#inView())?.back();
    else if (action === 'replay') this.#replay();
    else if (action === 'restart') this.#restart();
    else if (action === 'decline') this.#performer?.decline();
    else if (action === 'release') demos.focus(undefined);
    else if (action === 'hide') this.#hide(here);
    else if (action === 'stop' || action === 'interrupt') {
      const isAll = action === 'stop' || this.#performer?.isCatchingUp;
      this.#performer?.callOff();
      demos.interrupt(isAll ? [...demos.runs.keys()] : here);
    } else for (const code of here.slice(-1)) demos.scroll(code, action === 'output-up' ? 1 : -1);
  }

  /** Starts what starts by itself, fits terminals to their boxes, and tells the views. */
  beforeDraw(): void {
    const { role, state } = this.options.model();
    if (role !== 'presenter') return;
    this.setUp(state.slide);
    const showing = this.#showing();
    const offered = this.#performer?.offered;
    if (offered && !showing.includes(offered)) this.#performer?.withdraw();
    if (!state.isRemote) for (const code of showing) this.#startUnasked(code);
    const inView = state.blank || (state.overlay && state.overlay.kind !== 'search') ? [] : this.#inView();
    for (const code of this.#demos.runs.keys())
      if (code.cast) this.#playback.playerOf(code)?.show(inView.includes(code));
    this.#demos.resize();
    this.#tellViews();
  }

  /** Puts up the boxes that a slide has before anything happens in them. It runs nothing. */
  setUp(slide: number): void {
    const { model, replays, runners } = this.options;
    if (model().role !== 'presenter') return;
    for (const [code] of demosOn(model().show.slide(slide))) {
      if (code.cast !== undefined) this.#playback.loadCast(code);
      else if (this.#demos.has(code) || !isTyped(code, runners)) continue;
      else if (replays) this.#playback.play(code);
      else void this.#performer?.start(code);
    }
  }

  carryOver(before: Show, after: Show): void {
    if (before.loaded !== after.loaded) this.#performer?.withdraw();
    this.#demos.carryOver(before.slides, after.slides);
  }

  /** Whether a deck leaves the terminal that has the keys as it is. */
  keepsKeysIn({ deck }: LoadedDeck): boolean {
    return this.#demos.keepsKeysIn(deck.slides);
  }

  #startUnasked(code: Code): void {
    const performer = this.#performer;
    if (this.#demos.has(code) || code.run?.terminal === 'acquire') return;
    if (!code.run?.auto) {
      if (code.run?.standby && (performer || this.options.replays)) this.#demos.standBy(code);
    } else if (this.options.replays) this.#playback.play(code);
    else performer?.whenReady(code, () => void performer.start(code));
  }

  #tellViews(): void {
    const { status } = this.options.model().state.link;
    const inView = status === 'linked' ? this.#inView() : [];
    const shown = this.#here().filter(([code, run]) => inView.includes(code) || !(code.cast || run.isInPlace));
    const cued = this.#cued(inView);
    const [, newest] = shown.find(([, run]) => run.terminal?.hasKeys) ?? shown.at(-1) ?? [];
    const run = status === 'linked' ? newest : undefined;
    const cue = cued && this.#demos.runs.get(cued)?.cue;
    const demo = run && { ...run, cue, lines: run.lines.slice(-SENT_LINES), picture: undefined };
    // A demo is told at each draw, in case a view was too busy to hear it. That there is none is told once.
    if (demo || status !== this.#toldNone) this.options.send({ type: 'demo', run: demo });
    this.#toldNone = demo ? undefined : status;
  }

  /** Output that lies over the slide can be put away once it has ended. */
  #hide(codes: readonly Code[]): void {
    if (codes.length === 0 || !this.#layout().docked) return;
    const isOver = (code: Code): boolean => !code.run?.output || this.#demos.runs.get(code)?.status === 'failed';
    this.#demos.hide(codes.filter((code) => !code.cast && !this.#demos.runs.get(code)?.cue && isOver(code)));
  }

  #layout(): ReturnType<Show['layout']> {
    const model = this.options.model();
    return model.show.layout(model.state.slide, slideSize(model));
  }

  #here(): [Code, Run][] {
    const { show, state } = this.options.model();
    return this.#demos.runs.size > 0 ? runsOn(show.slide(state.slide), this.#demos.runs) : [];
  }

  #showing(): Code[] {
    const { show, state } = this.options.model();
    return demosOn(show.slide(state.slide)).flatMap(([code, step]) => (step <= state.step ? [code] : []));
  }

  /** The blocks that are revealed, but for casts on another page. */
  #inView(): Code[] {
    return this.#showing().filter((code) => {
      const layout = code.cast ? this.#layout() : undefined;
      const box = layout?.screens?.get(code);
      return !layout || !box || pageAt(layout.pages, box.top) === this.options.model().state.page;
    });
  }

  #cued(inView: readonly Code[]): Code | undefined {
    return inView.find((code) => this.#demos.runs.get(code)?.cue !== undefined);
  }

  #rewindable(inView: readonly Code[]): Player | undefined {
    return inView.map((code) => this.#playback.playerOf(code)).findLast((player) => player?.takesBack);
  }

  #say(text: string | undefined): void {
    if (text) this.options.dispatch({ type: 'say', text });
  }

  #next(): void {
    const code = this.#cued(this.#inView());
    if (!code) return;
    const demo = this.#demos.demoOf(code);
    const press = (): void => {
      demo?.next?.();
      this.#demos.notify(code);
      this.#demos.raise(code);
    };
    if (code === this.#performer?.offered) void this.#performer.accept();
    else if (demo instanceof TypedDemo && demo.place === undefined) this.#performer?.whenReady(code, press);
    else press();
  }

  /** Takes the first revealed block that has not run, or else one that is going on, or the block that ran longest ago. */
  #run(): void {
    const [demos, performer, blocks] = [this.#demos, this.#performer, this.#showing()];
    const started = this.#here().flatMap(([code, run]) =>
      blocks.includes(code) && (demos.demoOf(code) || (run.status === 'failed' && !code.run?.session)) ? [code] : [],
    );
    const fresh = blocks.filter((code) => !started.includes(code) && !code.cast);
    const isLive = (code: Code): boolean =>
      demos.demoOf(code)?.takesKeys?.() ?? this.#playback.playerOf(code)?.isAtEnd === false;
    const live = started.findLast(isLive);
    const code = fresh.find((block) => !this.#handed.has(block)) ?? live ?? fresh[0] ?? started[0];
    const player = code && this.#playback.playerOf(code);
    if (performer?.offered) void performer.accept();
    else if (!code) this.#say('No +exec block is showing on this slide');
    else if (this.options.model().role === 'speaker') this.#say('Code runs in the presenter, which is not linked');
    else if (player && !player.isAtEnd) player.toggle();
    else if (code.cast) demos.forget([code]);
    else if (this.options.replays) this.#say(this.#playback.play(code));
    else if (!performer) this.#say('Not run: start footlight with --trust to let this deck run code');
    else if (code.run?.terminal === 'acquire') void this.#handOver(code);
    else if (code === live) this.#giveKeys(code);
    else performer.whenReady(code, () => void this.#runLive(code, performer));
  }

  async #runLive(code: Code, performer: Performer): Promise<void> {
    // A typed demo whose shell has ended keeps its screen and its place.
    if (this.#demos.demoOf(code) instanceof TypedDemo) return this.#giveKeys(code);
    const starting = performer.start(code);
    // Keys that come while it starts are its own already.
    if (code.run?.terminal) this.#demos.focus(code);
    if ((await starting) instanceof TypedDemo) this.#giveKeys(code);
  }

  #giveKeys(code: Code): void {
    const demo = this.#demos.demoOf(code);
    if (demo instanceof TypedDemo) demo.wake();
    this.#demos.raise(code);
    this.#demos.focus(code);
  }

  /** Takes a demo that has failed, or else one that runs, or the first that is not yet a recording. */
  #replay(): void {
    const blocks = this.#showing().filter(({ cast }) => !cast);
    const live = this.#here().filter(([code]) => blocks.includes(code) && !this.#playback.playerOf(code));
    const having = (status: Run['status']): Code | undefined => live.findLast(([, run]) => run.status === status)?.[0];
    const unplayed = blocks.filter((code) => !this.#playback.playerOf(code));
    const code =
      having('failed') ??
      having('running') ??
      unplayed.find((block) => this.#demos.runs.get(block)?.status !== 'passed') ??
      having('passed') ??
      blocks[0];
    this.#performer?.withdraw();
    this.#performer?.callOff();
    if (this.options.model().role === 'speaker') this.#say('Recordings play in the presenter, which is not linked');
    else this.#say(code ? this.#playback.play(code) : 'No +exec block is showing on this slide');
  }

  #restart(): void {
    const { model, runners } = this.options;
    const { show, state } = model();
    const blocks = demosOn(show.slide(state.slide)).map(([code]) => code);
    const kept = blocks.filter((code) => code.cast || code.run?.session !== undefined || isTyped(code, runners));
    if (this.#performer) this.#performer.restart(kept);
    else this.#demos.forget(kept);
    this.#say(kept.length > 0 ? 'Restarted' : 'No session, typed demo or cast is on this slide');
  }

  async #handOver(code: Code): Promise<void> {
    const { screen, runners, model } = this.options;
    if (!screen.isActive) return;
    this.#handed.add(code);
    try {
      const { folder } = model().show.loaded.files;
      const failure = await screen.lend((keyboard) => handOver(code, folder, runners, keyboard));
      if (failure) this.#say(`The demo ended with ${failure}`);
    } catch (error) {
      this.#say(`Cannot run: ${messageOf(error)}`);
    }
  }
}
