import { nodeModule } from './libraries.js';

/** Stands for some text without keeping it, since a slide's text has its notes. */
export function digestOf(text: string): string {
  return nodeModule('node:crypto').createHash('sha256').update(text).digest('hex').slice(0, 16);
}
