import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { Look } from '../compose/look.js';
import { qrModules, qrRows } from '../render/figure/qr-code.js';
import { encodeLines } from '../terminal/encode.js';
import { blank } from '../terminal/rows.js';

export type Served = {
  readonly host: string;
  readonly webPort?: number;
  readonly token?: string;
  readonly ssh?: { readonly port: number; readonly fingerprint: string };
};

/** Containers' bridges and tunnels seldom reach the room, so they come last. */
const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vboxnet|u?tun|tap|wg|vEthernet)/;

function hostsOf(host: string): string[] {
  if (host !== '0.0.0.0' && host !== '::') return [host];
  const own = Object.entries(networkInterfaces())
    .sort(([first], [second]) => Number(VIRTUAL.test(first)) - Number(VIRTUAL.test(second)))
    .flatMap(([, addresses = []]) => addresses.filter(({ family, internal }) => family === 'IPv4' && !internal));
  return own.length > 0 ? own.map(({ address }) => address) : ['127.0.0.1'];
}

/** The addresses, with a QR code for the room's and another for the speaker's. */
export function announcementOf({ host, webPort, token, ssh }: Served, look: Look): string {
  const hosts = hostsOf(host);
  const pages =
    webPort === undefined ? [] : hosts.map((each) => `http://${isIPv6(each) ? `[${each}]` : each}:${webPort}/`);
  const shells = ssh ? hosts.map((each) => `ssh -p ${ssh.port} ${each}`) : [];
  const code = (data = ''): string =>
    encodeLines(
      qrRows(qrModules(data), look).map((row) => [blank(2), ...row]),
      look.depth,
    );
  const labelled = (label: string, texts: readonly string[]): string[] =>
    texts.map((text, index) => `  ${(index ? '' : label).padEnd(11)}${text}`);
  const remotes = token ? pages.map((page) => `${page}remote/${token}`) : [];
  return [
    'For the room',
    ...labelled('Browsers', pages),
    ...labelled('Terminals', shells),
    ...labelled('Host key', ssh ? [ssh.fingerprint] : []),
    ...(/^(127\.|::1$|localhost$)/.test(host)
      ? ['  Only this machine can reach it. For the network, add --host 0.0.0.0.']
      : []),
    '',
    code(pages[0] ?? `ssh://${hosts[0]}:${ssh?.port}`),
    ...(token
      ? [
          'For you alone: it moves the talk and shows your notes, so keep it off the projector',
          ...labelled('Phone', remotes),
          '  Plain HTTP on a shared network can be overheard.',
          '',
          code(remotes[0]),
        ]
      : []),
    'Ctrl+C stops serving.\n',
  ].join('\n');
}
