import { Failure } from '../../deck/diagnostics.js';
import { codeBlocksOf } from '../../deck/walk.js';
import { loadConfig } from '../../load/config.js';
import { type Input, type LoadedDeck, loadDeck, readInput } from '../../load/load-deck.js';
import { placeOfLine } from '../../load/source-places.js';
import { App, type AppOptions } from '../../present/app.js';
import { keptPlace } from '../../present/records/place.js';
import { INITIAL_STATE, moveTo, type State } from '../../present/state/state.js';
import { clock } from '../../present/views/view.js';
import { packageFile } from '../../runtime/package-files.js';
import { chooseDepth } from '../../terminal/color-depth.js';
import type { LargeTextChoice } from '../../terminal/graphics/text-sizing.js';
import { type DeckFlags, lookOptions, withPreferences } from '../flags.js';
import { noSuchSlide } from '../select-slides.js';

type Flags = DeckFlags & {
  readonly slide?: number;
  readonly line?: number;
  readonly watch?: boolean;
  readonly auto?: number;
  readonly loop?: boolean;
  readonly resume?: boolean;
  readonly rehearse?: boolean;
  readonly mouse?: boolean;
  readonly largeText?: LargeTextChoice;
};

async function chooseInput(file: string | undefined): Promise<Input> {
  if (file !== undefined) return readInput(file);
  const piped = process.stdin.isTTY ? undefined : await readInput('-');
  return piped?.file.bytes.length ? piped : readInput(packageFile('decks', 'tour.md'));
}

function startOf(loaded: LoadedDeck, { slide, line, resume, replay }: Flags): State {
  const asked = line ? placeOfLine(loaded, { line }).slide : slide && slide - 1;
  if (asked !== undefined) return { ...INITIAL_STATE, slide: asked, isFresh: false };
  if (!resume) return INITIAL_STATE;
  const kept = keptPlace(loaded);
  if (!kept) return { ...INITIAL_STATE, message: 'There is no place to resume this deck from' };
  const timer = { status: kept.timer, spent: kept.elapsed, since: clock() };
  const lacksTrust =
    !loaded.files.trusted && !replay && codeBlocksOf(loaded.deck.slides).some(({ script }) => script !== undefined);
  const message = lacksTrust ? 'To run demos, give --trust again: --resume does not keep it' : undefined;
  return { ...moveTo(INITIAL_STATE, kept), timer, timedTo: kept.elapsed, isFresh: false, message };
}

async function open(input: Input, flags: Flags, role: AppOptions['role']): Promise<void> {
  const config = loadConfig();
  const load = withPreferences(flags, config);
  const loaded = await loadDeck(input, load);
  const { slides } = loaded.deck;
  if (flags.slide && flags.slide > Math.max(1, slides.length)) throw noSuchSlide(flags.slide, slides.length);
  const depth = chooseDepth(flags.color, process.env, true);
  new App(loaded, {
    role,
    load,
    config,
    look: {
      ...lookOptions(flags, depth === 'plain' ? 'mono' : depth, config),
      clipsIcons: 'XTERM_VERSION' in process.env,
    },
    imageProtocol: flags.imageProtocol ?? 'auto',
    largeText: flags.largeText ?? config.large_text ?? 'auto',
    watch: flags.watch ?? true,
    loop: flags.loop ?? false,
    autoSeconds: flags.auto,
    mouse: flags.mouse ?? config.mouse ?? false,
    replay: flags.replay ?? false,
    rehearse: flags.rehearse ?? false,
    start: startOf(loaded, flags),
  }).start();
}

export async function present(file: string | undefined, flags: Flags): Promise<void> {
  const input = await chooseInput(file);
  if (process.stdout.isTTY && process.env.TERM !== 'dumb') await open(input, flags, 'presenter');
  else await (await import('./print.js')).printInput(input, flags);
}

export async function notes(file: string, flags: DeckFlags): Promise<void> {
  if (file === '-')
    throw new Failure("the speaker's view finds its presenter by the deck's file; name that file", { usage: true });
  const input = await readInput(file);
  if (!process.stdout.isTTY)
    throw new Failure(`the speaker's view needs a terminal; to print the notes, use "footlight print --notes"`, {
      usage: true,
    });
  await open(input, flags, 'speaker');
}
