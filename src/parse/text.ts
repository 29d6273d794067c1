import { decodeHTMLStrict } from 'entities/decode';
import { cleanText } from '../deck/clean.js';
import { lookUp } from '../deck/values.js';
import { library } from '../runtime/libraries.js';

// A run of shortcodes that stands apart, so `10:100:5` and `std::x::y` are left alone.
const SHORTCODES = /(?<![A-Za-z\d:])(?::[\w+-]+:)+(?![A-Za-z\d])/g;

export function decodeEntities(text: string): string {
  return text.includes('&') ? cleanText(decodeHTMLStrict(text)) : text;
}

function emojiFor(shortcode: string): string {
  // MkDocs draws these from icon fonts, which a terminal lacks.
  if (/^:(material|octicons|fontawesome|simple)-/.test(shortcode)) return '';
  return lookUp(library('emoji').nameToEmoji, shortcode.slice(1, -1)) ?? shortcode;
}

export function readProse(text: string): string {
  return decodeEntities(
    text.includes(':') ? text.replace(SHORTCODES, (run) => run.replace(/:[^:]+:/g, emojiFor)) : text,
  );
}
