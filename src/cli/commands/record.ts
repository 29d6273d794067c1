import { relative } from 'node:path';
import { cleanLine } from '../../deck/clean.js';
import { Failure, type Finding, messageOf } from '../../deck/diagnostics.js';
import { loadConfig } from '../../load/config.js';
import { loadDeck, readInput } from '../../load/load-deck.js';
import { saveTake } from '../../run/recordings/save.js';
import { Shelf } from '../../run/recordings/shelf.js';
import type { DeckFlags } from '../flags.js';
import { say, warn, writeOut } from '../messages.js';
import { chosenBlocks, type RunFlags, runBlocks } from '../run-blocks.js';

/** Runs a deck's demos, and saves the output of each that goes well. */
export async function record(file: string, flags: DeckFlags & RunFlags): Promise<void> {
  if (!flags.trust)
    throw new Failure("record runs the deck's code on this machine, so it needs --trust", { usage: true });
  if (file === '-') throw new Failure("recordings are kept beside the deck's file; name that file", { usage: true });
  const loaded = await loadDeck(await readInput(file), flags);
  const shelf = new Shelf(loaded, loadConfig().runners);
  if (!shelf.folder) throw new Failure(`${file} is not a plain file, so there is no place beside it for recordings`);
  const blocks = await chosenBlocks(loaded, flags, false);
  if (blocks.length === 0)
    return say(`there is nothing to record: no block ${flags.slides ? 'on those slides' : `in ${file}`} has +exec`);

  const saved: string[] = [];
  const unsaved: Finding[] = [];
  const { findings } = await runBlocks(loaded, blocks, flags, (code, take) => {
    try {
      if (blocks.includes(code)) saved.push(saveTake(code, take, shelf));
    } catch (error) {
      const message = `this block was not recorded: ${messageOf(error)}`;
      unsaved.push({ severity: 'error', code: 'recording', message, line: code.line, file: code.file });
    }
  });
  const all = [...findings, ...unsaved];
  await writeOut(saved.map((path) => `${cleanLine(relative('.', path))}\n`).join(''));
  warn(loaded.describe([...all, ...shelf.strays()]), flags, Infinity);
  const rest = saved.length < blocks.length ? '; the others keep the recordings that they had' : '';
  say(`recorded ${saved.length} of ${blocks.length} ${blocks.length === 1 ? 'block' : 'blocks'}${rest}`);
  if (all.some(({ severity }) => severity === 'error')) process.exitCode = 1;
}
