import { once } from 'node:events';
import { request } from 'node:http';
import ssh from 'ssh2';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { Emulator } from './emulator.js';
import { start } from './program.js';
import { eventually } from './session.js';

/** Serves `deck.md` on free ports of the loopback. */
export async function serve(cwd, flags = ['--port', '0', '--ssh-port', '0', '--remote'], env = {}, program) {
  const { child, done } = start(['serve', 'deck.md', ...flags], { cwd, env, program });
  const server = { printed: '', said: '', stop: () => child.kill() && done };
  child.stdout.on('data', (text) => (server.printed += text));
  child.stderr.on('data', (text) => (server.said += text));
  onTestFinished(server.stop);
  await eventually(() => expect(server.printed + server.said).toContain('Ctrl+C'));
  return Object.assign(server, {
    page: /Browsers +(\S+)/.exec(server.printed)?.[1],
    remote: /Phone +(\S+)/.exec(server.printed)?.[1],
    sshPort: /ssh -p (\d+)/.exec(server.printed)?.[1],
    says: (text) => eventually(() => expect(server.said).toMatch(text)),
  });
}

export async function get(address, options = {}) {
  const [response] = await once(request(address, { agent: false, ...options }).end(), 'response');
  return {
    status: response.statusCode,
    headers: response.headers,
    body: Buffer.concat(await response.toArray()).toString(),
  };
}

/** A page's line. It rejects if the server refuses it. */
export async function openLine(address, options) {
  const socket = new WebSocket(`${address.replace(/^http/, 'ws').replace(/\/$/, '')}/live`, options);
  const heard = [];
  socket.on('message', (data) => heard.push(JSON.parse(data)));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  socket.on('error', () => {});
  return { socket, heard, closed, hears: (news) => eventually(() => expect(heard.at(-1)).toMatchObject(news)) };
}

export async function connectSsh(port, options) {
  const client = new ssh.Client();
  const closed = new Promise((resolve) => client.on('close', resolve));
  onTestFinished(() => client.destroy());
  await once(client.connect({ host: '127.0.0.1', port: Number(port), username: 'anyone', ...options }), 'ready');
  client.on('error', () => {});
  const ask = (name, ...parameters) =>
    new Promise((resolve, reject) =>
      client[name](...parameters, (error, result) => (error ? reject(error) : resolve(result))),
    );
  return { client, closed, ask };
}

/** A viewer's terminal, read through an emulator. */
export async function openTerminal(port, { cols = 80, rows = 24, term = 'xterm-256color', env } = {}) {
  const connection = await connectSsh(port);
  const channel = await connection.ask('shell', { cols, rows, term }, { env });
  const screen = new Emulator(Math.min(cols, 400), Math.min(rows, 200));
  const viewer = { ...connection, channel, screen, output: '' };
  for (const stream of [channel, channel.stderr])
    stream.setEncoding('utf8').on('data', (text) => {
      viewer.output += text;
      screen.terminal.write(text);
    });
  viewer.sees = (text) =>
    eventually(async () => {
      await screen.feed('');
      expect(screen.text).toMatch(text);
    });
  return viewer;
}
