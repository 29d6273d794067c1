import type { AddressInfo, Server } from 'node:net';
import { Failure } from '../deck/diagnostics.js';

export type Where = { readonly host: string; readonly port: number };

function causeOf({ code, message }: NodeJS.ErrnoException, { host, port }: Where, flag: string): string {
  if (code === 'EADDRINUSE')
    return `port ${port} is in use; end the program that has it, or choose another with ${flag}`;
  if (code === 'EACCES') return `you may not listen on port ${port}; choose one above 1023 with ${flag}`;
  if (/^(EADDRNOTAVAIL|ENOTFOUND|EAI_AGAIN|EINVAL)$/.test(code ?? ''))
    return `${host} is no address of this machine; --host 0.0.0.0 listens on all that it has`;
  return `cannot listen on ${host}, port ${port}: ${message}`;
}

/** Resolves to the port, which is any free one for 0. `flag` is the one that chose it. */
export function listen(server: Server, where: Where, flag: string): Promise<number> {
  return new Promise((succeed, fail) => {
    // The listener stays, so that running out of descriptors later costs one connection and not the server.
    server.on('error', (error) => fail(new Failure(causeOf(error, where, flag))));
    server.listen({ ...where, backlog: 2048 }, () => succeed((server.address() as AddressInfo).port));
  });
}
