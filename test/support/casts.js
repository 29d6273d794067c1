/** The text of an asciicast, of version 2 and 40x8 unless `header` says otherwise. */
export const castOf = (events, header) =>
  [{ version: 2, width: 40, height: 8, ...header }, ...events].map((line) => `${JSON.stringify(line)}\n`).join('');
