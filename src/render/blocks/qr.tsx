import { Box } from 'ink';
import type { ReactElement } from 'react';
import { largest, sum } from '../../deck/values.js';
import { blank, fitRow, type Row, rowWidth, span } from '../../terminal/rows.js';
import { QR_FORMS, type QrEntry, qrModules, qrRows, readQr } from '../figure/qr-code.js';
import { type BlockProps, useScene } from '../scene.js';
import { wrapWords } from '../text/wrap.js';
import { CodePanel } from './code.js';
import { Located } from './located.js';
import { Rows } from './rows.js';

const GAP = 2;

/** Codes that stand side by side, and their captions. */
type Shelf = { readonly codes: readonly Row[]; readonly captions: readonly Row[] };

function beside(columns: readonly (readonly Row[])[], widths: readonly number[]): Row[] {
  return Array.from({ length: largest(columns.map(({ length }) => length)) }, (_, index) =>
    columns.flatMap((rows, place) => [
      ...(place > 0 ? [blank(GAP)] : []),
      ...fitRow(rows[index] ?? [], widths[place] ?? 0, 'center'),
    ]),
  );
}

function shelvesOf(entries: readonly QrEntry[], codes: readonly Row[][], room: number): Shelf[] {
  const widths = codes.map((rows) => rowWidth(rows[0] ?? []));
  if (codes.length > 1 && sum(widths) + GAP * (codes.length - 1) > room)
    return entries.flatMap((entry, index) => shelvesOf([entry], codes.slice(index, index + 1), room));
  const captions = entries.map(({ caption }, index) =>
    caption ? wrapWords([span(caption)], codes.length > 1 ? (widths[index] ?? room) : room) : [],
  );
  return [{ codes: beside(codes, widths), captions: codes.length > 1 ? beside(captions, widths) : captions.flat() }];
}

export function QrBlock({ node, slot }: BlockProps<'code'>): ReactElement {
  const scene = useScene();
  const { imageRows, pageRows = Infinity, report } = scene;
  const { line, file } = node;
  const asText = (reason: string): ReactElement => {
    report({ code: 'qr', message: `this QR code is shown as text: ${reason}`, line, file });
    return <CodePanel node={node} slot={slot} />;
  };
  const entries = readQr(node);
  if ('problem' in entries) return asText(entries.problem);

  const arrange = (form: (typeof QR_FORMS)[number]) => {
    const codes = entries.map(({ data }) => qrRows(qrModules(data, form), scene));
    const shelves = shelvesOf(entries, codes, slot.width);
    return {
      shelves,
      width: largest(shelves.map((shelf) => rowWidth(shelf.codes[0] ?? []))),
      height: largest(codes.map(({ length }) => length)),
      total: sum(shelves.map((shelf) => shelf.codes.length + shelf.captions.length)),
    };
  };
  const fits = ({ width, height }: { width: number; height: number }): boolean =>
    width <= slot.width && height <= pageRows;
  // Encoding is slow, and where the tightest form does not fit, none does.
  const tightest = arrange(QR_FORMS[2]);
  const possible = fits(tightest) ? [...QR_FORMS.slice(0, 2).map(arrange), tightest].filter(fits) : [];
  const chosen = possible.find(({ total }) => pageRows === Infinity || total <= imageRows) ?? possible.at(-1);
  if (!chosen) {
    const { width, height } = tightest;
    return asText(
      width > slot.width
        ? `it needs ${width} columns and has ${slot.width}`
        : `it needs ${height} rows and has ${pageRows}`,
    );
  }
  const aligned = { ...slot, align: slot.align ?? 'center' };
  return (
    <Box flexDirection="column" flexShrink={0}>
      {chosen.shelves.map(({ codes, captions }, index) => (
        <Located key={index} landmarks={[{ kind: 'whole' }]} marginTop={index > 0 ? 1 : 0}>
          <Located landmarks={[{ kind: 'qr', line, file }]}>
            <Rows rows={codes} slot={aligned} />
          </Located>
          {captions.length > 0 && <Rows rows={captions} slot={aligned} />}
        </Located>
      ))}
    </Box>
  );
}
