import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { markupWarnings } from '../../check/markup/net.js';
import { cleanLine } from '../../deck/clean.js';
import { Failure, type Finding } from '../../deck/diagnostics.js';
import { type Destination, writeFile, writeFrames } from '../../export/destination.js';
import { loadExporter } from '../../export/exporters.js';
import { FORMAT_NAMES, FORMATS, type FormatName } from '../../export/formats.js';
import type { Exporter, Job } from '../../export/job.js';
import { Inputs } from '../../load/files/export-inputs.js';
import { emptyMessage, type LoadedDeck, loadDeck, lookOf, readInput } from '../../load/load-deck.js';
import { loadDesign, RELEASED_DESIGN } from '../../load/looks/designs.js';
import { MediaStore } from '../../load/media-store.js';
import type { ColorDepth } from '../../terminal/encode.js';
import type { Size } from '../../terminal/rows.js';
import { type DeckFlags, lookOptions } from '../flags.js';
import { say, warn, writeOut } from '../messages.js';
import { createProgress } from '../progress.js';
import { type RunFlags, requireTrustToRun, withBlocksRun } from '../run-blocks.js';
import { type SlideRange, selectSlides } from '../select-slides.js';

type Flags = DeckFlags &
  RunFlags & {
    readonly format?: FormatName;
    readonly output?: string;
    readonly size: Size;
    readonly slides?: readonly SlideRange[];
    readonly steps?: boolean;
    readonly notes?: boolean;
    readonly fullImages?: boolean;
    readonly check?: boolean;
    readonly force?: boolean;
    readonly strict?: boolean;
    readonly stdinPath?: string;
  };

type Plan = {
  readonly format: FormatName;
  readonly exporter: Exporter;
  readonly path?: string;
  readonly isFolder: boolean;
};

const usage = (message: string): Failure => new Failure(message, { usage: true });

function isFolderPath(path: string): boolean {
  try {
    return /[\\/]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function plan({ format: asked, output, check }: Flags): Promise<Plan> {
  const path = output === '-' ? undefined : output;
  const isFolder = path !== undefined && isFolderPath(path);
  const extension = extname(path ?? '')
    .slice(1)
    .toLowerCase();
  const format =
    asked ??
    (path === undefined || isFolder
      ? 'ansi'
      : FORMAT_NAMES.find((name) => (FORMATS[name].extensions as readonly string[]).includes(extension)));
  if (!format)
    throw usage(
      `cannot tell the format from "${path}"; add --format (${FORMAT_NAMES.join(', ')}), or end a folder's name with /`,
    );
  if (check && !path) throw usage('--check compares with earlier snapshots; say where they are with -o');
  if (check && format === 'pdf')
    throw usage('--check cannot compare PDFs, which differ on every run; check an ansi or html export');
  if (!path && 'binary' in FORMATS[format])
    throw usage(`${format} is not text; say where to write it, as in -o slides.${format}`);
  const exporter = await loadExporter(format);
  if (isFolder && !exporter.parts)
    throw usage(`${format} is one file, and ${path} is a folder; name a file, as in -o slides.${format}`);
  return { format, exporter, path, isFolder };
}

function depthOf(format: FormatName, { color = 'auto' }: Flags): ColorDepth {
  if (format === 'text') return 'plain';
  if (format !== 'ansi' && format !== 'cast') return 'truecolor';
  return color === 'auto' ? 'truecolor' : color === 'never' ? 'plain' : color;
}

async function compare(job: Job, chosen: Plan, path: string): Promise<string[]> {
  return (await import('../../export/snapshots/compare.js')).compareSnapshots(job, { ...chosen, path });
}

/** Snapshots from before there were designs have the released look, and still pass while the deck names none. */
async function compareInEither(job: Job, chosen: Plan, path: string, flags: Flags): Promise<string[]> {
  const differences = await compare(job, chosen, path);
  if (differences.length === 0 || !job.loaded.design.isDefault) return differences;
  const look = lookOf(job.loaded, {
    ...lookOptions(flags, job.look.depth),
    design: loadDesign(RELEASED_DESIGN).design,
  });
  const released = await compare({ ...job, look, report: () => {} }, chosen, path);
  if (released.length > 0) return released.length < differences.length ? released : differences;
  say(
    `the snapshots match the design "${RELEASED_DESIGN}"; to keep it, add "design: ${RELEASED_DESIGN}" to the front matter or pass --design ${RELEASED_DESIGN}; to update them, export again without --check`,
  );
  return [];
}

async function write(job: Job, { format, exporter, path, isFolder }: Plan, flags: Flags): Promise<void> {
  if (!path) return writeOut(await exporter.whole(job));
  const destination: Destination = { path, inputs: new Inputs(job.loaded, flags), force: flags.force ?? false };
  const { replaced, removed } =
    isFolder && exporter.parts
      ? await writeFrames(exporter.parts(job), FORMATS[format].extensions[0], destination)
      : await writeFile(() => exporter.whole(job), destination);
  if (replaced.length > 0) say(`replaced ${replaced.join(', ')}, which footlight had not written`);
  if (removed.length > 0) say(`removed ${removed.join(', ')}, left from an earlier export with more frames`);
}

function lateDrawings({ loaded, selected, media }: Job): string[] {
  const slides = selected.flatMap((index) => loaded.deck.slides[index] ?? []);
  const findings = slides.flatMap(({ children, notes }) => media.lateFindings([...children, ...notes]));
  return loaded
    .describe(findings)
    .map(({ file, line, message }) => cleanLine(`the drawing at ${file}:${line} was given up, as ${message}`));
}

async function requireSound(loaded: LoadedDeck, flags: Flags): Promise<void> {
  const { checkDeck } = await import('../../check/check-deck.js');
  const found = await checkDeck(loaded, flags.size, lookOptions(flags, 'truecolor'));
  const failing = found.filter(({ severity }) => severity !== 'note');
  if (failing.length === 0) return;
  warn(failing, flags);
  throw new Failure(`--strict stops at these findings, so nothing was ${flags.check ? 'compared' : 'written'}`);
}

/** The environment and the config file play no part in how an export looks, so it is the same on every machine. */
export async function exportDeck(file: string, flags: Flags): Promise<void> {
  requireTrustToRun(flags);
  const chosen = await plan(flags);
  const loaded = await withBlocksRun(await loadDeck(await readInput(file, flags.stdinPath), flags), flags, 'handout');
  const { deck, files, input } = loaded;
  const findings: Finding[] = [...loaded.findings(true), ...markupWarnings(deck.slides, loaded.sources)];
  if (flags.strict) await requireSound(loaded, flags);
  if (deck.slides.length === 0 && chosen.format !== 'json') throw new Failure(emptyMessage(input));
  if (deck.slides.length === 0) say(emptyMessage(input));

  const selected = selectSlides(flags.slides, deck.slides.length);
  const progress = createProgress(selected.length);
  const job: Job = {
    loaded,
    selected,
    look: lookOf(loaded, lookOptions(flags, depthOf(chosen.format, flags))),
    media: new MediaStore(files),
    size: flags.size,
    steps: flags.steps ?? false,
    notes: flags.notes ?? false,
    fullImages: flags.fullImages ?? false,
    report: (found) => void findings.push(...found),
    onProgress: progress.update,
  };
  const work =
    flags.check && chosen.path
      ? compareInEither(job, chosen, chosen.path, flags)
      : write(job, chosen, flags).then(() => []);
  const differences = await work.finally(progress.end);
  warn([...loaded.describe(findings), ...loaded.diagnostics], flags);
  const late = lateDrawings(job);
  for (const place of late) say(`${place}; a faster or less busy machine may give another export`);
  // One drawing more or less can move each frame after it, so no difference means anything.
  if (late.length > 0 && differences.length > 0) {
    process.exitCode = 1;
    return writeOut(late.map((place) => `not compared: ${place}\n`).join(''));
  }
  if (differences.length === 0) return;
  process.exitCode = 1;
  await writeOut(differences.map((line) => `${cleanLine(line)}\n`).join(''));
  say('the snapshots differ from the deck; to accept the changes, export again without --check');
}
