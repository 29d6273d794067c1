import { Failure, messageOf } from '../../deck/diagnostics.js';
import { loadConfig } from '../../load/config.js';
import { emptyMessage, loadDeck, lookOf, readInput } from '../../load/load-deck.js';
import { onExit } from '../../runtime/clean-up.js';
import { announcementOf } from '../../serve/announcement.js';
import { listen } from '../../serve/listen.js';
import { Room } from '../../serve/room.js';
import { hostKey } from '../../serve/ssh/host-key.js';
import { createSshServer } from '../../serve/ssh/ssh-server.js';
import { newToken } from '../../serve/web/guards.js';
import { createWebServer } from '../../serve/web/web-server.js';
import { chooseDepth } from '../../terminal/color-depth.js';
import { type DeckFlags, lookOptions, withPreferences } from '../flags.js';
import { say, warn, writeOut } from '../messages.js';

type Flags = DeckFlags & {
  readonly host: string;
  readonly port?: number;
  readonly sshPort?: number;
  readonly remote?: boolean;
  readonly allowHost?: readonly string[];
};

const DEFAULT_PORT = 8420;

export async function serve(file: string, flags: Flags): Promise<void> {
  if (file === '-') throw new Failure("serve finds its presenter by the deck's file; name that file", { usage: true });
  const { host, port, sshPort, remote, allowHost = [] } = flags;
  const config = loadConfig();
  const load = withPreferences(flags, config);
  const loaded = await loadDeck(await readInput(file), load);
  if (loaded.deck.slides.length === 0) throw new Failure(emptyMessage(loaded.input));
  warn([...loaded.describe(loaded.findings(true)), ...loaded.diagnostics], flags);

  const room = new Room(loaded, { load, look: lookOptions(flags, 'truecolor', config), say });
  const token = remote ? newToken() : undefined;
  const key = sshPort === undefined ? undefined : hostKey();
  const ssh = key && createSshServer(room, key);
  const hasWeb = port !== undefined || remote || !ssh;
  const web = hasWeb ? await createWebServer(room, { names: [host, ...allowHost], token }) : undefined;
  try {
    const webPort = web && (await listen(web, { host, port: port ?? DEFAULT_PORT }, '--port'));
    const terminals = ssh && { ...key, port: await listen(ssh.server, { host, port: sshPort ?? 0 }, '--ssh-port') };
    room.open(file);
    const look = lookOf(loaded, {
      depth: chooseDepth(flags.color, process.env, process.stdout.isTTY),
      ascii: flags.ascii,
    });
    await writeOut(announcementOf({ host, webPort, token, ssh: terminals }, look));
  } catch (error) {
    web?.close();
    ssh?.server.close();
    throw error;
  }
  onExit(() => ssh?.sendAway());
  // One viewer's odd bytes must not end it for the room.
  process
    .removeAllListeners('uncaughtException')
    .on('uncaughtException', (error) => say(`went on after a problem: ${messageOf(error)}`));
}
