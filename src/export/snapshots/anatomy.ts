import { createHash } from 'node:crypto';
import { decodeLines } from '../../terminal/decode.js';
import { rowText } from '../../terminal/rows.js';
import type { Content } from '../job.js';
import { CELL } from '../picture/shapes.js';
import { pixelsOf } from '../recognise.js';
import type { Likeness } from './align.js';
import { asText, type Comparison, wordsOf } from './differences.js';

export type Anatomy = Likeness & {
  readonly body: Content;
  /** Without its numbers and its bar. */
  readonly footer: string;
  /** What follows only from its place in the deck. */
  readonly numbers: string;
  /** The first that it says. */
  readonly name: string;
};

const LONGEST_NAME = 50;

const digestOf = (content: Content): string => createHash('sha1').update(content).digest('base64');
const NUMBERING = /[\d━╸─=>-]+/g;
const withoutTags = (markup: string): string => markup.replace(/<[^>]*>/g, ' ');

function ofText(body: string, footer: string, lines: readonly string[], numbers: string, name?: string): Anatomy {
  const first = name ?? lines.find((line) => /\p{L}/u.test(line)) ?? '';
  return {
    key: digestOf(body),
    words: new Set(lines.join(' ').match(/[\p{L}\p{N}]+/gu)),
    body,
    footer: footer.replace(NUMBERING, '').replace(/\s+/g, ''),
    numbers,
    name: first.trim().replace(/\s+/g, ' ').slice(0, LONGEST_NAME),
  };
}

/** A picture's rows of cells stand for its words. */
function ofPng(content: Content, { rows, bodyRows }: Comparison): Anatomy {
  const pixels = pixelsOf(Buffer.from(content)) ?? Buffer.from(content);
  const length = Math.floor(pixels.length / rows);
  const bands = Array.from({ length: bodyRows }, (_, row) =>
    digestOf(pixels.subarray(row * length, (row + 1) * length)),
  );
  const [key, numbers] = [bands.join(), digestOf(pixels.subarray(bodyRows * length))];
  return { key, words: new Set(bands), body: key, footer: '', numbers, name: '' };
}

function ofSvg(text: string, { bodyRows }: Comparison): Anatomy {
  const topOf = (line: string): number => Number(/^<(?:path d="M[\d.]+ |(?!g)[^>]*? y=")([\d.]+)/.exec(line)?.[1] ?? 0);
  const lines = text.replace(/<title>.*\n/, '').split('\n');
  const isFooter = (line: string): boolean => topOf(line) >= bodyRows * CELL.height;
  const body = lines.filter((line) => !isFooter(line)).join('\n');
  const title = /<title>slide \d+ &quot;(.*)&quot;/.exec(text)?.[1];
  const footer = lines.filter(isFooter).join('');
  const numbers = `${/<title>slide \d+/.exec(text)} ${withoutTags(footer).match(NUMBERING)} ${footer.match(/ d="[^"]*"/g)}`;
  return ofText(body, withoutTags(footer), wordsOf(body, 'svg'), numbers, title);
}

function ofSection(html: string): Anatomy {
  const [footer = ''] = /<footer\b.*<\/footer>/s.exec(html) ?? [];
  const number = / (?:id="|href="#)\d+"/g;
  const body = html.replace(footer, '').replace(number, '');
  return ofText(
    body,
    withoutTags(footer),
    withoutTags(body).split('\n'),
    `${html.match(number)} ${footer.match(/\d+/g)}`,
  );
}

function ofTree(json: string): Anatomy {
  const line = /,?\n *"line": \d+/g;
  const body = json.replace(line, '');
  const texts = Array.from(body.matchAll(/"(?:title|value)": "(.*)"/g), ([, text = '']) => text);
  return ofText(body, '', texts, String(json.match(line)), texts[0]);
}

/** A frame or a slide, parted from what follows only from its place in the deck. */
export function anatomyOf(content: Content, comparison: Comparison): Anatomy {
  const { extension, bodyRows } = comparison;
  if (extension === 'png') return ofPng(content, comparison);
  const text = asText(content);
  if (extension === 'svg') return ofSvg(text, comparison);
  if (extension === 'html') return ofSection(text);
  if (extension === 'json') return ofTree(text);
  const lines = text.split('\n');
  const words = decodeLines(text).map(rowText);
  const footer = words.slice(bodyRows).join('');
  return ofText(lines.slice(0, bodyRows).join('\n'), footer, words.slice(0, bodyRows), String(footer.match(NUMBERING)));
}
