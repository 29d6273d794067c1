// Controls other than tab and newline, and halves of a surrogate pair.
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]/gu;
// These reorder or vanish on some terminals and take a cell on others.
const INVISIBLE = /[\u00ad\u202a-\u202e\u2066-\u2069\ufeff]/g;
const SUSPECT = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u00ad\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]/;
const SUSPECT_IN_LINE = new RegExp(`[\\t\\n${SUSPECT.source.slice(1)}`);

/** Makes untrusted text safe for a terminal. A control character becomes U+FFFD, so that its place still shows. */
export function cleanText(text: string): string {
  if (!SUSPECT.test(text)) return text;
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[\f\u2028\u2029]/g, ' ')
    .replace(INVISIBLE, '')
    .replace(CONTROL, '\ufffd');
}

export function cleanLine(text: string): string {
  return SUSPECT_IN_LINE.test(text) ? cleanText(text).replace(/[\n\t]/g, ' ') : text;
}

/** The address of a link that may be live, in printable ASCII. */
export function liveUrl(url: string): string | undefined {
  if (!/^(https?:\/\/|mailto:)/i.test(url) || url.length > 2000) return undefined;
  return cleanLine(url).replace(/[^\x21-\x7e]+/g, encodeURIComponent);
}

/** Whether an address is whole, rather than a path from the file that holds it. */
export function isAbsoluteUrl(url: string): boolean {
  return /^([a-z][a-z\d+.-]+:|\/\/)/i.test(url);
}

/** A `file:` address on this machine. One that names a host is not. */
export function isFileUrl(url: string): boolean {
  return /^file:(\/\/(localhost)?)?\/(?![/\\])/i.test(url);
}

export function isRemote(url: string): boolean {
  return isAbsoluteUrl(url) && !isFileUrl(url);
}

/** A markdown file's text. Pasted terminal output loses its colour codes, and a no-break space after a marker is a slip. */
export function cleanSource(text: string): string {
  const clean = cleanText(text.includes('\x1b') ? text.replace(/\x1b\[[\d;]*m/g, '') : text);
  return clean.includes('\u00a0') ? clean.replace(/^([ >]*(?:#{1,6}|[-+>]|\d+[.)]))\u00a0/gm, '$1 ') : clean;
}

/** YAML forbids tabs as indentation and takes a no-break space for a letter, but editors insert both. */
export function tidyYaml(text: string): string {
  return text.replace(/^\t+/gm, (tabs) => '    '.repeat(tabs.length)).replace(/^([\w -]+:)\u00a0/gm, '$1 ');
}

const ENTITY_NAMES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };

/** Text that stays text in HTML or XML. Snapshots fix which `signs` each writer escapes, and whether `byNumber`. */
export function escapeMarkup(text: string, signs = /[&<>"']/g, byNumber = false): string {
  return text.replace(signs, (sign) => `&${(!byNumber && ENTITY_NAMES[sign]) || `#${sign.charCodeAt(0)}`};`);
}
