import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { messageOf } from '../../deck/diagnostics.js';
import { remember } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';
import { Allowance, LIMITS, type Limits } from '../limits.js';
import type { Room } from '../room.js';
import { Audience } from './audience.js';
import { isOurRequest, isToken } from './guards.js';
import { type Page, remotePage, viewersPage } from './pages.js';
import { Phones } from './phones.js';

export type WebOptions = {
  /** Other names by which viewers reach this machine. */
  readonly names: readonly string[];
  /** Without it there is no remote. */
  readonly token?: string;
  readonly limits?: Limits;
};

const HEADERS = {
  'Cache-Control': 'no-cache',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

type Route = { readonly whose: 'viewer' | 'phone'; readonly isLive: boolean };

/** There are four addresses, and none leads to a file. A number is the status of a refusal. */
function routeOf({ url = '', method, headers }: IncomingMessage, { names, token }: WebOptions): Route | number {
  if (!isOurRequest(headers, names)) return 403;
  if (method !== 'GET' && method !== 'HEAD') return 405;
  const [all, given, live] = /^(?:\/remote\/([\w-]+))?(\/live)?\/?(?:\?.*)?$/.exec(url) ?? [];
  if (all === undefined || (given !== undefined && !(token && isToken(given, token)))) return 404;
  return { whose: given === undefined ? 'viewer' : 'phone', isLive: live !== undefined };
}

function refuse(response: ServerResponse, status: number): void {
  response
    .writeHead(status, { ...HEADERS, 'Content-Type': 'text/plain', Connection: 'close' })
    .end(`${STATUS_CODES[status]}\n`);
}

function sendPage({ headers }: IncomingMessage, response: ServerResponse, { version, plain, zipped }: Page): void {
  const own = { ...HEADERS, ETag: `W/"${version}"`, Vary: 'Accept-Encoding' };
  if (headers['if-none-match'] === own.ETag) return void response.writeHead(304, own).end();
  const isZipped = /\bgzip\b(?!;\s*q=0(?![.\d]))/.test(headers['accept-encoding'] ?? '');
  const body = isZipped ? zipped : plain;
  const kind = { 'Content-Type': 'text/html; charset=utf-8', 'Content-Length': body.length };
  response.writeHead(200, { ...own, ...kind, ...(isZipped && { 'Content-Encoding': 'gzip' }) }).end(body);
}

/** The server for browsers and for the speaker's phone. It does not listen yet. */
export async function createWebServer(room: Room, options: WebOptions): Promise<Server> {
  const { limits = LIMITS, token } = options;
  const { look, say } = room.options;
  const pages = { viewer: await viewersPage(room.shown, look), phone: await remotePage() };
  const viewers = new Audience(limits.browsers, limits);
  const phones = token ? new Phones(room, limits) : undefined;
  const news = (): string => {
    const { speaker } = room;
    const place = speaker && { slide: speaker.slide, step: speaker.step, blank: speaker.blank };
    return JSON.stringify({ version: pages.viewer.version, speaker: place });
  };
  room.on('move', () => viewers.send(news()));
  room.on('deck', async () => {
    const { shown } = room;
    const page = await viewersPage(shown, look).catch((error) =>
      say(`the page was not made again: ${messageOf(error)}`),
    );
    if (!page || shown !== room.shown) return;
    pages.viewer = page;
    viewers.send(news());
  });

  const allowances = new WeakMap<object, Allowance>();
  const timeout = limits.requestSeconds * 1000;
  const timeouts = { headersTimeout: timeout, requestTimeout: timeout, connectionsCheckingInterval: timeout / 4 };
  const server = createServer(timeouts, (request, response) => {
    const { socket } = request;
    if (!remember(allowances, socket, () => new Allowance(limits.eventsASecond)).take()) return void socket.destroy();
    const route = routeOf(request, options);
    if (typeof route === 'number' || route.isLive) refuse(response, typeof route === 'number' ? route : 426);
    else sendPage(request, response, pages[route.whose]);
  });
  // It ends a connection on which nothing moves: one that sends no request, or does not take its page.
  server.setTimeout(3 * timeout);
  server.maxConnections = limits.webConnections;

  const sockets = new (library('websocket').WebSocketServer)({
    noServer: true,
    clientTracking: false,
    maxPayload: limits.messageBytes,
  });
  server.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    socket.on('error', () => {});
    const route = routeOf(request, options);
    const phone = typeof route === 'object' && route.whose === 'phone' ? phones : undefined;
    const status = typeof route === 'number' ? route : !route.isLive ? 404 : (phone?.audience ?? viewers).isFull && 503;
    if (status)
      return void socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () =>
        socket.destroy(),
      );
    sockets.handleUpgrade(request, socket, head, (opened) => {
      if (phone) return phone.add(opened);
      viewers.add(opened);
      opened.send(news());
    });
  });
  const roll = setInterval(() => {
    for (const audience of [viewers, phones?.audience]) audience?.callRoll();
    // A page cannot see pings, and takes a long silence for a lost line.
    viewers.send(news());
    phones?.tell();
  }, limits.silentSeconds * 1000).unref();
  return server.on('close', () => clearInterval(roll));
}
