import { isRecord } from '../../deck/values.js';
import { countLines } from '../markdown/pieces.js';
import { readYaml } from './yaml.js';

type Slip = { readonly message: string; readonly line: number };

const YAML_KEY = /^(?:[a-z_][\w.-]*|"[^"]+"|'[^']+')[ \t]*:(?!\/\/)/;
const TOML_KEY = /^(?:[a-z_][\w.-]*[ \t]*=|\[[\w.[\]-]+\]$|\])/;
const LONGEST = 20_000;

/** The lines at the start that can only be settings, up to the last of them that is no comment. */
export function leadingSettings(text: string, isToml: boolean): string {
  let [end, position, isRunning] = [0, 0, false];
  for (const line of text.slice(0, LONGEST).split('\n')) {
    position += line.length + 1;
    const isGap = /^\s*$|^#/.test(line);
    const goesOn = end > 0 && (/^\s/.test(line) || (isRunning && /^(- |[\]}]|[\w-]+:)/.test(line)));
    if (!isGap && !goesOn && !(isToml ? TOML_KEY : YAML_KEY).test(line)) break;
    if (!isGap) end = position;
    isRunning = !isGap;
  }
  return text.slice(0, end);
}

/** Whether what follows the settings is slide one, so that the dashes after it are a slide break and no closer. */
export function looksLikeSlide(rest: string, isBrokenYaml: boolean): boolean {
  // To YAML a heading is a comment. A real comment is seldom capitalized and has a blank line on both sides too.
  const hasHeading = /(?:^|\n)\n#{1,6} [^a-z\s].*\n\n/.test(`\n${rest}`) || /(?:^|\n)\n#{2,6} \w/.test(`\n${rest}`);
  const hasSettings = /^[a-z_][\w-]*:/m.test(rest);
  if (!isBrokenYaml) return rest.startsWith('\n') && hasHeading && !hasSettings;
  return /^\n*(#{1,6} |[<>!]|```|:::)/.test(rest)
    ? hasHeading || !hasSettings
    : rest.startsWith('\n') && (hasHeading || rest.endsWith('\n\n') || !hasSettings);
}

/** A setting of one line as its author meant it, with what to tell them. */
function mended(entry: string): { readonly text: string; readonly message: string } | undefined {
  const [, key, colon, written = ''] = /^([\w-]+)(:?) +(\S.*?)\s*$/.exec(entry) ?? [];
  if (key === undefined) return undefined;
  if (!colon)
    return { text: `${key}: ${written}`, message: `"${key}" has no colon after it; write ${key}: ${written}` };
  if (/^[[{&]/.test(written)) return undefined;
  const value = /^(["']).*\1/.test(written) ? written : written.replace(/^["']/, '');
  const text = `${key}: ${JSON.stringify(value)}`;
  const cause =
    value !== written
      ? 'has no closing quote mark'
      : /:( |$)/.test(value)
        ? 'has a colon in it'
        : `starts with ${value[0]}`;
  return { text, message: `the value of "${key}" ${cause}, so quote it: ${text}` };
}

/** Reads broken YAML a setting at a time, so that one slip does not lose the rest, such as a slide's `hide`. */
export function salvageSettings(
  text: string,
  textKeys: readonly string[] = [],
): { readonly values: Record<string, unknown>; readonly slips: readonly Slip[] } {
  const entries: [string, unknown][] = [];
  const slips: Slip[] = [];
  let line = 1;
  for (const entry of text.length > LONGEST ? [] : text.split(/^(?=[\w"'#])/m)) {
    const { value, problem } = readYaml(entry, textKeys);
    const isSound = !problem && (isRecord(value) || value === null);
    const mend = isSound ? undefined : mended(entry);
    const meant = mend ? readYaml(mend.text, textKeys).value : value;
    if (isRecord(meant)) entries.push(...Object.entries(meant));
    if (mend && isRecord(meant)) slips.push({ message: mend.message, line });
    else if (!isSound)
      slips.push({ message: problem?.message ?? 'this line is no setting', line: line + (problem?.line ?? 1) - 1 });
    line += countLines(entry);
  }
  return { values: Object.fromEntries(entries), slips };
}
