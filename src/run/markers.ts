/** Starts a private escape, by which an interpreter tells us how it stands. It comes in order with the output. */
export const MARKER = ']7770;';

const START = `\x1b${MARKER}`;
const LONGEST = 60;

/** Makes a reader that parts a stream into its text and its markers' fields, wherever the stream was cut. */
export function markerReader(
  onText: (text: string) => void,
  onMarker: (fields: string[]) => void,
): (piece: string) => void {
  let held = '';
  return (piece) => {
    const all = held + piece;
    const last = all.lastIndexOf('\x1b');
    const tail = last < 0 || all.length - last > LONGEST ? '' : all.slice(last);
    held = START.startsWith(tail) || (tail.startsWith(START) && !tail.includes('\x07')) ? tail : '';
    const parts = all.slice(0, all.length - held.length).split(/\x1b\]7770;([^\x07\x1b]*)\x07/);
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 1) onMarker(part.split(';'));
      else if (part) onText(part);
    }
  };
}
