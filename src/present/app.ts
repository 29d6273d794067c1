import { resolve } from 'node:path';
import { messageOf } from '../deck/diagnostics.js';
import type { End } from '../link/sockets.js';
import { withBindings } from '../load/key-bindings.js';
import type { LoadedDeck, LoadOptions } from '../load/load-deck.js';
import { fileOf } from '../load/source-places.js';
import { onExit } from '../runtime/clean-up.js';
import type { TerminalEvent } from '../terminal/keys.js';
import { ASK_BACKGROUND } from '../terminal/palette.js';
import { isLight } from '../theme/color.js';
import { Desk } from './demos/demo-controller.js';
import { positionOfLine } from './follow-cursor.js';
import { KeepInView } from './keep-in-view.js';
import { keepPlace } from './records/place.js';
import { endRehearsal, keepRehearsal, planOf } from './records/rehearsal.js';
import { placed } from './saves/findings.js';
import { Reloader } from './saves/reload.js';
import { type Reporting, reportDeck, reportSlide } from './saves/report.js';
import { Saves } from './saves/saves.js';
import type { Show } from './show.js';
import { Stage, type StageOptions } from './stage.js';
import type { Effect, Event, Reload } from './state/events.js';
import { isWatched } from './state/run-command.js';
import { isSamePlace, type State } from './state/state.js';
import { update } from './state/update.js';
import { Themes } from './themes.js';
import { AUDIENCE_VIEW, slideSize } from './views/audience.js';
import { settingOf } from './views/setting.js';
import { SPEAKER_VIEW } from './views/speaker.js';
import { clock, type Model } from './views/view.js';

export type AppOptions = Pick<StageOptions, 'look' | 'config' | 'imageProtocol' | 'largeText' | 'mouse'> & {
  readonly role: 'presenter' | 'speaker';
  readonly load: LoadOptions;
  readonly watch: boolean;
  readonly loop: boolean;
  readonly replay: boolean;
  readonly rehearse: boolean;
  readonly start: State;
  readonly autoSeconds?: number;
};

/** How long the first frame waits to hear the terminal's background, which spares a light terminal a dark flash. */
const BACKGROUND_MILLISECONDS = 8;
const THEME_NOTICE_MILLISECONDS = 2000;
/** The place is written once the keys rest, so that no key waits for the disk. */
const KEEP_MILLISECONDS = 150;

/** The live program's edge: it turns keys, saves and the clock into events, and carries out what the state asks for. */
export class App {
  readonly #stage: Stage;
  readonly #reloader: Reloader;
  readonly #saves: Saves;
  readonly #themes = new Themes();
  readonly #bindings: Model['bindings'];
  readonly #inView = new KeepInView();
  #state: State;
  #plan: Model['plan'];
  #link: End | undefined;
  readonly #desk: Desk;
  /** A save that would end the terminal which has the keys. */
  #postponed: LoadedDeck | undefined;
  #auto: NodeJS.Timeout | undefined;
  #keeping: NodeJS.Timeout | undefined;

  constructor(
    loaded: LoadedDeck,
    private readonly options: AppOptions,
  ) {
    this.#state = options.start;
    this.#bindings = withBindings(options.config.keys);
    this.#stage = new Stage(loaded, {
      ...options,
      view: options.role === 'speaker' ? SPEAKER_VIEW : AUDIENCE_VIEW,
      model: () => this.#model(),
      beforeDraw: () => {
        this.#apply({ type: 'draw' });
        this.#desk.beforeDraw();
      },
      beforeSlide: (slide) => this.#desk.setUp(slide),
      intercept: (text) => this.#intercept(text),
      onEvents: (events) => this.#receive(events),
      onFirstPaint: () => void this.#settleIn(),
    });
    this.#desk = new Desk({
      runners: options.config.runners,
      replays: options.replay,
      screen: this.#stage.screen,
      model: () => this.#model(),
      onRuns: (runs) => this.#stage.showRuns(runs),
      dispatch: (event) => this.#dispatch(event),
      send: (message) => this.#link?.send(message),
    });
    this.#saves = new Saves({
      show: () => this.#stage.show,
      slide: () => this.#state.slide,
      size: () => slideSize(this.#model()),
      adopt: (next) => this.#adopt(next),
      onReload: (reload) => this.#afterReload(reload),
      isGuarded: () => this.#state.link.status !== 'alone',
      onHeld: (error) => this.#dispatch({ type: 'held', reason: placed(error) }),
    });
    this.#reloader = new Reloader(
      loaded,
      options.load,
      {
        onDeck: (next) => this.#takeSave(next),
        onProblem: (reason) => this.#dispatch({ type: 'say', text: 'Not reloaded', reason }),
      },
      options.watch,
    );
  }

  start(): void {
    const stage = this.#stage;
    const { loaded, look } = stage.show;
    // Tasks run last first, so this one has the terminal back.
    onExit(() => this.#end());
    stage.screen.open();
    // Whatever goes wrong from here on, the talk continues.
    process
      .removeAllListeners('uncaughtException')
      .on('uncaughtException', (error) =>
        this.#dispatch({ type: 'say', text: 'Something went wrong', reason: messageOf(error) }),
      );
    if (this.options.autoSeconds)
      this.#auto = setInterval(
        () => this.#dispatch({ type: 'command', command: { name: 'next' } }),
        this.options.autoSeconds * 1000,
      );
    const followsTerminal =
      (loaded.theme.isDefault || loaded.theme.light !== undefined) && look.theme.background !== undefined;
    if (followsTerminal) stage.screen.write(ASK_BACKGROUND);
    const askedAt = performance.now();
    // Laying out the first slide is most of the wait.
    stage.show.layout(Math.min(this.#state.slide, stage.show.slides.length - 1), slideSize(this.#model()));
    const wait = followsTerminal ? BACKGROUND_MILLISECONDS - (performance.now() - askedAt) : 0;
    if (wait > 0) setTimeout(() => stage.update(), wait);
    else stage.update();
  }

  #model(): Model {
    const { show, screen } = this.#stage;
    const { config, loop, role } = this.options;
    const hasTimer = (show.look.meta.timer ?? config.timer) !== false;
    return {
      show,
      role,
      hasTimer,
      loops: loop,
      state: this.#state,
      bindings: this.#bindings,
      plan: this.#plan,
      size: screen.size,
      now: clock(),
      date: new Date(),
    };
  }

  #apply(event: Event): void {
    if (event.type === 'draw' && this.options.role === 'presenter') {
      const page = this.#inView.pageFor(this.#stage.show, this.#state, slideSize(this.#model()));
      if (page !== this.#state.page) this.#apply({ type: 'repaged', page });
    }
    const before = this.#state;
    const setting = { ...settingOf(this.#model(), this.#stage.view), demos: this.#desk.standing };
    const { state, effects = [] } = update(before, event, setting);
    this.#state = state;
    const isNews = !isSamePlace(before, state) || before.timer !== state.timer || event.type === 'tick';
    // A deck that is only looked at, or that an editor's saves move, leaves the kept place alone.
    if (isNews && state.timer.status !== 'waiting' && this.options.role === 'presenter') this.#keepSoon();
    for (const effect of effects) this.#perform(effect);
    if (before.isTyping && !state.isTyping) setImmediate(() => this.#postponed && this.#takeSave(this.#postponed));
    // The next presenter will start from the file. A room keeps its deck even if the view is lost.
    if (event.type === 'link' && event.status === 'alone' && this.options.role === 'speaker') this.#saves.release();
  }

  #dispatch(event: Event): void {
    this.#apply(event);
    this.#stage.update();
  }

  #say(text: string): void {
    this.#dispatch({ type: 'say', text });
  }

  #perform(effect: Effect): void {
    if (effect.type === 'send') this.#link?.send(effect.message);
    else if (effect.type === 'quit') process.exit(0);
    else if (effect.type === 'suspend') this.#stage.screen.suspend();
    else if (effect.type === 'edit') void this.#edit();
    else if (effect.type === 'demo') this.#desk.perform(effect);
    else if (effect.type === 'theme') this.#switchTheme();
    else this.#link?.followNext?.();
  }

  /** A demo that has the keys gets them as they were sent, up to Ctrl+]. */
  #intercept(sent: string): string {
    if (!this.#state.isTyping) return sent;
    const [text = '', ...rest] = sent.split('\x1d');
    if (text) this.#apply({ type: 'typed', text });
    if (rest.length > 0) this.#dispatch({ type: 'command', command: { name: 'release' } });
    return rest.join('');
  }

  #receive(events: readonly TerminalEvent[]): void {
    const stage = this.#stage;
    for (const event of events) {
      // A program before us may have left the terminal reporting the mouse.
      if (event.type === 'click' && !this.options.mouse) continue;
      if (event.type === 'key' || event.type === 'click' || event.type === 'paste') {
        stage.transition.cut();
        this.#auto?.refresh();
        this.#apply(event);
      } else {
        if (event.type === 'background' && isLight(event.color) && this.#themes.followLightTerminal()) this.#restyle();
        stage.screen.write(stage.graphics.hear(event, stage.screen.size));
      }
    }
    stage.update();
  }

  /** What the first frame need not wait for. */
  async #settleIn(): Promise<void> {
    this.#reloader.listen();
    const { loaded } = this.#stage.show;
    this.#plan = planOf(loaded);
    void this.#warnOfDemos(loaded);
    if (!loaded.input.path) return this.#stage.update();
    const { openLink } = await import('../link/open-link.js');
    this.#link = openLink(
      loaded.input.path,
      this.options.role,
      (event) => this.#dispatch(event),
      (path) => this.#pointerInto(path),
    );
    setInterval(() => this.#apply({ type: 'tick' }), 1000);
    this.#stage.update();
  }

  async #warnOfDemos(loaded: LoadedDeck): Promise<void> {
    const { role, replay, config } = this.options;
    // A view that links clears the presenter's message, so it has its own.
    const end = role === 'speaker' ? 'view' : replay ? 'replay' : loaded.files.trusted && 'live';
    if (!end) return;
    const text = await (await import('./demos/warnings.js')).openingWarning(loaded, config.runners, end);
    if (text && !this.#state.message) this.#say(text);
  }

  #takeSave(loaded: LoadedDeck): void {
    this.#postponed = this.#desk.keepsKeysIn(loaded) ? undefined : loaded;
    if (this.#postponed) this.#say('The save changes this terminal, and waits until Ctrl+] takes the keys back');
    else this.#saves.take(loaded);
  }

  #pointerInto(path: string): ((line: number) => void) | undefined {
    const { show } = this.#stage;
    const place = fileOf(show.loaded, path);
    return (
      place &&
      ((line) =>
        this.#dispatch({
          type: 'pointed',
          position: positionOfLine(show, { ...place, line }, slideSize(this.#model())),
        }))
    );
  }

  #keepSoon(): void {
    this.#keeping ??= setTimeout(() => {
      const { loaded } = this.#stage.show;
      keepPlace(loaded, this.#state, clock());
      // A crash or a closed terminal may leave no moment to do this in.
      if (this.options.rehearse && this.#state.times.some(Boolean)) keepRehearsal(loaded, this.#state);
    }, KEEP_MILLISECONDS).unref();
    this.#keeping.refresh();
  }

  #end(): void {
    const { loaded, look } = this.#stage.show;
    if (this.#keeping) keepPlace(loaded, this.#state, clock());
    if (!this.options.rehearse) return;
    this.#apply({ type: 'tick' });
    process.stdout.write(endRehearsal(loaded, this.#state, look.ascii));
  }

  #restyle(loaded = this.#stage.show.loaded): Show {
    return this.#stage.present(loaded, this.#themes.of(loaded));
  }

  #switchTheme(): void {
    const text = `Theme: ${this.#themes.switch(this.#stage.show.loaded).name}`;
    this.#restyle();
    this.#say(text);
    setTimeout(() => this.#dispatch({ type: 'unsay', text }), THEME_NOTICE_MILLISECONDS);
  }

  #adopt(loaded: LoadedDeck): Show {
    const before = this.#stage.show;
    if (loaded.deck.meta.theme !== before.loaded.deck.meta.theme) this.#themes.unswitch();
    this.#plan = planOf(loaded);
    const show = this.#restyle(loaded);
    this.#desk.carryOver(before, show);
    return show;
  }

  #afterReload(reload: Reload): void {
    this.#dispatch({ type: 'reloaded', ...reload });
    if (reload.isSettled) return;
    const reporting: Reporting = {
      show: () => this.#stage.show,
      state: () => this.#state,
      size: () => slideSize(this.#model()),
      mustFit: this.options.role === 'presenter',
      say: (reason) => this.#dispatch({ type: 'say', reason }),
    };
    reportSlide(reporting);
    // The paint is already due, and so comes first.
    if (!isWatched(this.#state, this.options)) setImmediate(() => void reportDeck(reporting));
  }

  async #edit(): Promise<void> {
    const { show, screen } = this.#stage;
    const { input, files } = show.loaded;
    const { file, line } = show.slide(this.#state.slide);
    const path = file ? resolve(files.folder, file) : input.path && resolve(input.path);
    if (!path) return this.#say('This deck came from standard input, so there is no file to edit');
    const { openEditor } = await import('./editor.js');
    if (!screen.isActive) return;
    const problem = await screen.lend((keyboard) => openEditor(path, line, keyboard));
    if (!this.options.watch) await this.#reloader.reload();
    if (problem) this.#say(problem);
  }
}
