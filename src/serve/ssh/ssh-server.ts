import { createServer, type Server, type Socket } from 'node:net';
import type { Connection, Session } from 'ssh2';
import { clamp } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';
import { chooseDepth } from '../../terminal/color-depth.js';
import { Allowance, LIMITS, type Limits } from '../limits.js';
import type { Room } from '../room.js';
import type { HostKey } from './host-key.js';
import { type Screen, Screens } from './screens.js';
import { Terminal, type TerminalOptions } from './terminal.js';

export type SshServer = { readonly server: Server; readonly sendAway: () => void };

/** All that a client's environment may decide. */
const VARIABLES = new Set(['COLORTERM', 'NO_COLOR']);

/** A client that has no terminal of its own reports 0x0. */
function screenOf(
  { cols, rows }: { cols: number; rows: number },
  environment: Record<string, string>,
  limits: Limits,
): Screen {
  const depth = chooseDepth(undefined, environment, true);
  return {
    columns: clamp(cols || 80, 1, limits.columns),
    rows: clamp(rows || 24, 1, limits.rows),
    depth: depth === 'plain' ? 'mono' : depth,
  };
}

/** The library refuses each request that has no listener: commands, subsystems, agents, X11 and forwarded ports. */
function attend(session: Session, options: TerminalOptions, onTerminal: (terminal: Terminal) => void): void {
  const { limits, screens } = options;
  const environment: Record<string, string> = {};
  let size: { cols: number; rows: number } | undefined;
  let terminal: Terminal | undefined;
  session.on('env', (accept, _, { key, val }) => {
    if (VARIABLES.has(key)) environment[key] = val;
    accept?.();
  });
  session.on('pty', (accept, _, asked) => {
    size = asked;
    environment.TERM = String('term' in asked ? asked.term : '');
    accept?.();
  });
  session.on('window-change', (accept, _, asked) => {
    size = asked;
    terminal?.resize(screenOf(asked, environment, limits));
    accept?.();
  });
  session.once('shell', (accept) => {
    const channel = accept();
    if (size && screens.count < limits.terminals) {
      terminal = new Terminal(channel, screenOf(size, environment, limits), options);
      return onTerminal(terminal);
    }
    channel
      .on('error', () => {})
      .stderr.write(size ? 'The room is full.\r\n' : 'The slides need a terminal; add -t to ssh.\r\n');
    channel.exit(1);
    channel.end();
  });
}

/** The server for terminals. Anyone may come in, and finds only the slides. It does not listen yet. */
export function createSshServer(room: Room, key: HostKey, limits: Limits = LIMITS): SshServer {
  const screens = new Screens(room);
  const terminals = new Set<Terminal>();

  function admit(socket: Socket): void {
    const drop = (): void => void socket.destroy();
    const handshake = setTimeout(drop, limits.sshHandshakeSeconds * 1000);
    const bytes = new Allowance(limits.sshBytesASecond);
    const rekeys = new Allowance(1);
    let terminal: Terminal | undefined;
    function welcome(client: Connection): void {
      client.on('error', drop).on('authentication', (context) => context.accept());
      client.on('rekey', () => rekeys.take() || drop());
      client.once('session', (accept) =>
        attend(accept(), { room, screens, limits, drop }, (opened) => {
          clearTimeout(handshake);
          terminal = opened;
          terminals.add(opened);
        }),
      );
    }
    // The library's own server does not say which socket a client came by, so each socket gets one.
    const silence = { keepaliveInterval: limits.silentSeconds * 1000, keepaliveCountMax: 1 };
    const ssh = new (library('ssh').Server)(
      { hostKeys: [key.text], ident: 'footlight', algorithms: { compress: ['none'] }, ...silence },
      welcome,
    );
    ssh.on('error', drop).injectSocket(socket.setNoDelay());
    socket.on('error', drop).on('data', ({ length }) => {
      if (!bytes.take(length) || socket.writableLength > limits.unreadBytes) drop();
    });
    socket.on('close', () => {
      clearTimeout(handshake);
      terminal?.end();
      if (terminal) terminals.delete(terminal);
    });
  }

  const server = createServer(admit);
  server.maxConnections = limits.sshConnections;
  return {
    server,
    sendAway() {
      for (const terminal of terminals) terminal.leave();
    },
  };
}
