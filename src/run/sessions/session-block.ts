import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf } from '../../deck/diagnostics.js';
import type { Code } from '../../deck/tree.js';
import { type Demo, type Ending, promised, type Standing, standingAfter, type Watch, type Workplace } from '../demo.js';
import { loggingFaults, withFaults } from '../faults.js';
import { OutputTail } from '../output.js';
import { endingWithPicture } from '../picture.js';
import { sourceOf } from '../runners.js';
import { asScript } from './drivers.js';
import type { Interpreter } from './interpreter.js';
import { familyOf } from './members.js';
import type { Session } from './session.js';

const REDRAW_MILLISECONDS = 50;
/** How long a block has to answer an interrupt, before its interpreter is stopped. */
const PATIENCE_MILLISECONDS = 1500;

const counts = new WeakMap<Interpreter, number>();

function writeBlock(code: Code, interpreter: Interpreter, { folder, runners }: Workplace, watch: Watch): string {
  const count = (counts.get(interpreter) ?? 0) + 1;
  counts.set(interpreter, count);
  const path = join(interpreter.scratch, `block_${count}`);
  const written = sourceOf(code, folder);
  const source = familyOf(code, runners) === 'javascript' ? asScript(written) : written;
  writeFileSync(path, `${watch.findsFaults ? loggingFaults(source, interpreter.program) : source}\n`);
  if (code.run?.output === 'image') writeFileSync(`${path}.picture`, '');
  return path;
}

/** Runs a block in its session's interpreter, once the blocks that were started before it have ended. */
export function startInSession(code: Code, session: Session, workplace: Workplace, watch: Watch): Demo {
  const { onChange, listener } = watch;
  const output = new OutputTail();
  const [ended, settle] = promised<Ending>();
  let standing: Standing = { status: 'running', summary: 'running; Esc interrupts it' };
  let started = performance.now();
  let interpreter: Interpreter | undefined;
  let isInterrupted = false;
  let redraw: NodeJS.Timeout | undefined;
  const isRunning = (): boolean => standing.status === 'running';

  const end = (ending: Ending, picture?: string): void => {
    if (!isRunning()) return;
    standing = { ...standingAfter(ending, started), ...(picture ? { picture } : {}) };
    settle(ending);
    onChange?.();
  };
  const hear = (text: string): void => {
    output.add(text);
    listener?.output(text);
    if (!onChange || redraw) return;
    redraw = setTimeout(() => {
      redraw = undefined;
      onChange();
    }, REDRAW_MILLISECONDS);
  };
  const run = async (): Promise<void> => {
    const opened = isRunning() && (await session.open());
    if (!opened || !isRunning()) return;
    interpreter = opened;
    started = performance.now();
    const path = writeBlock(code, opened, workplace, watch);
    const ending = withFaults(await opened.run(path, hear), code.script ?? '', opened.scratch, basename(path));
    if (isInterrupted) end({ how: opened.isAlive() ? 'interrupted' : 'stopped with its session' });
    else if (ending.status !== 0 || code.run?.output !== 'image') end(ending);
    else end(...endingWithPicture(ending, statSync(`${path}.picture`).size, () => readFileSync(`${path}.picture`)));
  };
  session.inTurn(run).catch((error) => end({ how: `cannot run (${messageOf(error)})` }));

  return {
    ended,
    current: () => ({ lines: output.rows(), dropped: output.dropped, ...standing }),
    isInSession: () => (interpreter ? interpreter.isAlive() : isRunning()),
    async stop() {
      const own = interpreter;
      if (!isRunning()) return;
      if (!own) return end({ how: 'stopped' });
      isInterrupted = true;
      own.interrupt();
      const timer = setTimeout(() => void own.stop(), PATIENCE_MILLISECONDS);
      await ended;
      clearTimeout(timer);
    },
  };
}
