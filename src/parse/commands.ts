import { suggest } from '../deck/suggest.js';
import type { Alignment, SlideBackground } from '../deck/tree.js';
import { clamp, isRecord, lookUp, parseDuration } from '../deck/values.js';
import { BACKGROUND_WANTED, readBackground } from './backgrounds.js';
import { readYaml } from './front-matter/yaml.js';
import { parseAttributes } from './markdown/attributes.js';
import { dedentAfterOpener } from './markdown/lines.js';
import { privacyOf } from './markdown/private/privacy.js';

/** What an HTML comment asks for. */
export type Command =
  | { readonly name: 'pause' | 'endSlide' | 'resetLayout' | 'middle' | 'centre' | 'noFooter' | 'skip' | 'nothing' }
  | { readonly name: 'note' | 'include'; readonly text: string }
  | { readonly name: 'incremental'; readonly on: boolean }
  | { readonly name: 'columnLayout'; readonly weights: readonly number[] }
  | { readonly name: 'column' | 'spacer'; readonly count: number }
  | { readonly name: 'alignment'; readonly align: Alignment }
  | { readonly name: 'background'; readonly background: SlideBackground }
  | { readonly name: 'time'; readonly seconds: number }
  | { readonly name: 'mistake'; readonly message: string; readonly near: string };

export type Commenting = {
  /** Reads a comment, given without the blanks around it. */
  readonly comment?: (text: string) => Command | undefined;
  /** A comment that asks for nothing is a speaker's note. */
  readonly commentsAreNotes?: boolean;
};

export const END_SLIDE = /<!--\s*\S{0,20}end_slide\s*-->/;

const NOTHING: Command = { name: 'nothing' };
const MAXIMUM_COLUMNS = 50;

const WORDS: Readonly<Record<string, Command>> = {
  pause: { name: 'pause' },
  stop: { name: 'pause' },
  end_slide: { name: 'endSlide' },
  reset_layout: { name: 'resetLayout' },
  jump_to_middle: { name: 'middle' },
  no_footer: { name: 'noFooter' },
  skip_slide: { name: 'skip' },
  new_line: { name: 'spacer', count: 1 },
  newline: { name: 'spacer', count: 1 },
};

function readNote(value: string): Command {
  // A block scalar or a quoted string is YAML; anything else is taken as typed, colons and all.
  const parsed = /^\s*([|>][+-]?[ \t]*\n|["'])/.test(value) ? readYaml(`note: ${value.trimStart()}`).value : undefined;
  return {
    name: 'note',
    text:
      isRecord(parsed) && typeof parsed.note === 'string'
        ? parsed.note
        : noteText(value.replace(/^\s*[|>][ \t]*\n/, '\n')),
  };
}

function readWeights(value: string): Command | undefined {
  const weights = value
    .replace(/^\[|\]$/g, '')
    .split(',')
    .map(Number);
  return weights.length <= MAXIMUM_COLUMNS && weights.every((weight) => weight > 0 && weight < 1e6)
    ? { name: 'columnLayout', weights }
    : undefined;
}

type Setting = { readonly wanted: string; readonly read: (value: string) => Command | undefined };

const SPACER: Setting = {
  wanted: 'a number of lines',
  read: (value) => (/^\d+$/.test(value) ? { name: 'spacer', count: clamp(Number(value), 0, 100) } : undefined),
};

const SETTINGS: Readonly<Record<string, Setting>> = {
  include: { wanted: 'a path', read: (value) => (value ? { name: 'include', text: value } : undefined) },
  incremental_lists: {
    wanted: 'true or false',
    read: (value) => (/^(true|false)$/.test(value) ? { name: 'incremental', on: value === 'true' } : undefined),
  },
  column_layout: { wanted: 'a list of widths such as [2, 1]', read: readWeights },
  column: {
    wanted: 'a number, from 0',
    read: (value) => (/^\d+$/.test(value) ? { name: 'column', count: Number(value) } : undefined),
  },
  new_lines: SPACER,
  newlines: SPACER,
  alignment: {
    wanted: 'left, center or right',
    read: (value) =>
      value === 'left' || value === 'center' || value === 'right' ? { name: 'alignment', align: value } : undefined,
  },
};

const NOTE_KEYS = ['speaker_note', 'notes'];
const NOTE_LABEL = /^(?:(?:speaker|presenter)(?:'?s)?[-_ ]?)?notes?(?:\s*[:：]|[ \t]*(?=\n))/i;
/** Everyday comments that are one slip away from a command. */
const PROSE_WORDS = /^(notes?|step|top|shop|cause|columns|includes?d?)$/i;

const noteText = (text: string): string => dedentAfterOpener(text.replace(/^(.*\S)[ \t]+\n/, '$1\n')).trim();

const MISTYPED =
  /^[-!@#\s]{0,3}([a-z]{1,20}(?:[-_ ](?:slide|layout|lists?|lines?|footer|note|to[-_ ]middle))?)(?:(?:[ \t]{0,9}[=;:(][ \t]{0,9}|[ \t]{1,9})(\[[\d, ]{1,200}\]|\S{1,200}?))?[-.,;:!)\s]{0,3}$/i;

/** The command that a comment would be, but for its punctuation. A value must suit it, or the comment is prose. */
function commandMeant(text: string, { commentsAreNotes }: Commenting): string | undefined {
  const label = /^(speaker_notes?|notes) +\S/.exec(text)?.[1];
  if (label && !commentsAreNotes) return `${label}: …`;
  const [, written = '', value] = MISTYPED.exec(text) ?? [];
  const key = written.toLowerCase().replace(/[- ]/g, '_');
  // A word written as a sentence, such as "Pause.", is the speaker's own.
  if (value === undefined && written.includes('_') && lookUp(SETTINGS, key)) return `${key}: …`;
  if (value === undefined || (value === 'true' && lookUp(WORDS, key)))
    return lookUp(WORDS, key) && (key.includes('_') || (key === written && !commentsAreNotes)) ? key : undefined;
  const name = lookUp(SETTINGS, key) ? key : suggest(key, Object.keys(SETTINGS));
  if (!name || !lookUp(SETTINGS, name)?.read(value)) return undefined;
  // "Column 1" labels a column of HTML.
  if (name === 'column' && (written !== name || commentsAreNotes)) return undefined;
  return name !== 'include' || /^["']?\.{1,2}\/|\.(md|markdown|mdx|qmd|txt)["']?$/i.test(value)
    ? `${name}: ${value}`
    : undefined;
}

export function readCommand(comment: string, grammar: Commenting): Command {
  const text = comment.trim();
  const own = grammar.comment?.(text);
  if (own) return own;
  // A slip in this one would show what was meant to be hidden.
  const word = lookUp(WORDS, /^(skip|hide)[-_ ]?slide$/i.test(text) ? 'skip_slide' : text);
  if (word) return word;
  if (/^\.?slide:? /.test(text) && text.includes('=') && privacyOf(parseAttributes(text)) === 'hidden')
    return { name: 'skip' };
  const label = NOTE_LABEL.exec(text)?.[0];
  if (label) return readNote(text.slice(label.length));

  const [, key = '', value] = /^([\w-]+)[ \t]*(?::([\s\S]*))?$/.exec(text) ?? [];
  // "background:" may also start prose or a note, which has more than one word.
  if (key === 'background' && value !== undefined) {
    const background = readBackground(value.trim().replace(/^(["'])(.*)\1$/, '$2'));
    if (background) return { name: 'background', background };
    if (/^\s*\S+$/.test(value) && !grammar.commentsAreNotes)
      return { name: 'mistake', message: `"background" is ignored: it takes ${BACKGROUND_WANTED}`, near: key };
  }
  // So may "time:".
  if (key === 'time' && value !== undefined) {
    const seconds = parseDuration(value.trim().replace(/^(["'])(.*)\1$/, '$2'));
    if (seconds && Number.isFinite(seconds)) return { name: 'time', seconds };
    if (/^\s*-?\d\S*$/.test(value) && !grammar.commentsAreNotes)
      return { name: 'mistake', message: '"time" is ignored: it takes a length such as 3m, 90s or 1:30', near: key };
  }
  const setting = lookUp(SETTINGS, key);
  if (setting && value !== undefined) {
    return (
      setting.read(value.trim().replace(/^(["'])(.*)\1$/, '$2')) ?? {
        name: 'mistake',
        message: `"${key}" is ignored: it takes ${setting.wanted}`,
        near: key,
      }
    );
  }

  const known =
    value === undefined
      ? Object.keys(WORDS)
      : [...Object.keys(SETTINGS), ...NOTE_KEYS, ...(readBackground(value) ? ['background'] : [])];
  const suggestion = key && !PROSE_WORDS.test(key) ? suggest(key, known) : undefined;
  if (suggestion)
    return { name: 'mistake', message: `unknown command "${key}"; did you mean "${suggestion}"?`, near: key };
  const meant = commandMeant(text, grammar);
  if (meant) return { name: 'mistake', message: `this comment is no command; did you mean "${meant}"?`, near: text };
  const isNote = grammar.commentsAreNotes && text !== '' && !/^(prettier-ignore|markdownlint-)/.test(text);
  return isNote ? { name: 'note', text: noteText(comment) } : NOTHING;
}

export function roleOfComment(comment: string, grammar: Commenting): 'command' | 'skip' | 'note' | 'comment' {
  const { name } = readCommand(comment, grammar);
  return name === 'note' || name === 'skip' ? name : name === 'nothing' ? 'comment' : 'command';
}

/** What an editor offers in a comment. One that ends in a colon takes a value. */
export const COMMAND_NAMES: readonly string[] = [
  ...Object.keys(WORDS),
  ...[...Object.keys(SETTINGS), ...NOTE_KEYS, 'background', 'time'].map((name) => `${name}:`),
];
