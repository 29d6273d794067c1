import { messageOf } from '../deck/diagnostics.js';
import type { LinkEvent } from './messages.js';
import { type Finder, PresenterEnd } from './presenter-end.js';
import { addressOf, type End } from './sockets.js';
import { ViewEnd } from './view-end.js';

export function openLink(
  deck: string,
  role: 'presenter' | 'speaker',
  dispatch: (event: LinkEvent) => void,
  find?: Finder,
): End | undefined {
  try {
    const address = addressOf(deck);
    return role === 'presenter' ? new PresenterEnd(address, dispatch, find) : new ViewEnd(address, dispatch);
  } catch (error) {
    if (role === 'speaker') dispatch({ type: 'say', text: 'Cannot link to the presenter', reason: messageOf(error) });
    return undefined;
  }
}
