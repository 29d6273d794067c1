import { cleanText } from '../../../deck/clean.js';
import { lookUp } from '../../../deck/values.js';
import { library } from '../../../runtime/libraries.js';

// A run of shortcodes that stands apart, so `10:100:5` and `std::x::y` are left alone.
const SHORTCODES = /(?<![A-Za-z\d:])(?::[\w+-]+:)+(?![A-Za-z\d])/g;

export function decodeEntities(text: string): string {
  return /&#?\w+;/.test(text) ? cleanText(library('entities').decodeHTMLStrict(text)) : text;
}

/** MkDocs draws these from icon fonts, which a terminal lacks. */
const ICON = /^:(material|octicons|fontawesome|simple)-/;

export function readProse(text: string, onIcon: (shortcode: string) => void): string {
  const emojiFor = (shortcode: string): string => {
    if (!ICON.test(shortcode)) return lookUp(library('emoji').nameToEmoji, shortcode.slice(1, -1)) ?? shortcode;
    onIcon(shortcode);
    return '';
  };
  return decodeEntities(
    text.includes(':') ? text.replace(SHORTCODES, (run) => run.replace(/:[^:]+:/g, emojiFor)) : text,
  );
}
