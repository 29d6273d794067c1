import { messageOf } from '../deck/diagnostics.js';
import type { LinkEvent } from './messages.js';
import { PresenterEnd } from './presenter-end.js';
import { addressOf, type End } from './sockets.js';
import { ViewEnd } from './view-end.js';

export function openLink(
  deck: string,
  role: 'presenter' | 'speaker',
  dispatch: (event: LinkEvent) => void,
): End | undefined {
  try {
    return new (role === 'presenter' ? PresenterEnd : ViewEnd)(addressOf(deck), dispatch);
  } catch (error) {
    if (role === 'speaker') dispatch({ type: 'say', text: 'Cannot link to the presenter', reason: messageOf(error) });
    return undefined;
  }
}
