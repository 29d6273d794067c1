import { runInNewContext } from 'node:vm';
import { renderMermaidASCII } from 'beautiful-mermaid';
import { cleanLine } from '../../deck/clean.js';
import type { Diagram, DiagramRole, Drawing } from '../../render/media.js';
import { decodeLines } from '../../terminal/decode.js';
import { graphemes, graphemeWidth } from '../../terminal/width.js';
import type { JobInput } from './jobs.js';

const TIME_LIMIT_MILLISECONDS = 2500;
const KINDS = /^(flowchart|graph|sequenceDiagram|stateDiagram(-v2)?|classDiagram|erDiagram)\b/;
const SPACINGS = [
  { paddingX: 5, paddingY: 3, boxBorderPadding: 1 },
  { paddingX: 5, paddingY: 3, boxBorderPadding: 0 },
  { paddingX: 3, paddingY: 2, boxBorderPadding: 0 },
];

// The library paints each role in a stand-in colour, which tells us the role again.
const STAND_INS = {
  fg: '#000001',
  border: '#000002',
  line: '#000003',
  arrow: '#000004',
  corner: '#000003',
  junction: '#000002',
};
const ROLES: Readonly<Record<string, DiagramRole>> = { '#000002': 'border', '#000003': 'line', '#000004': 'arrow' };

const FIRST_STAND_IN = 0xe001;
const FILLER = '\ue000';

/** The library counts every code unit as one cell, so other characters go through as stand-ins of the right length. */
function disguise(source: string): { text: string; originals: string[] } {
  const originals: string[] = [];
  const text = source.replace(/[^\n]+/g, (line) =>
    graphemes(line.replaceAll('\t', '  '))
      .map((cluster) => {
        const width = graphemeWidth(cluster);
        if (width === cluster.length && !/[\ue000-\uf8ff]/.test(cluster) && width === 1) return cluster;
        if (!originals.includes(cluster)) originals.push(cluster);
        return width === 0
          ? ''
          : String.fromCharCode(FIRST_STAND_IN + originals.indexOf(cluster)) + FILLER.repeat(width - 1);
      })
      .join(''),
  );
  return { text, originals };
}

/** Drops comments and settings, and writes the header as the library expects it. */
function prepare(source: string): string {
  const lines = source
    .replace(/^\s*---\n[\s\S]*?\n---\n/, '')
    .split('\n')
    .filter((line) => line.trim() && !line.trim().startsWith('%%'));
  const text = lines.join('\n').trim();
  if (!KINDS.test(text))
    throw new Error(`only flowchart, sequence, state, class and ER diagrams are drawn, not "${text.split(/\s/)[0]}"`);
  if (!/^(flowchart|graph)/.test(text)) return text;
  // The library reads `A-->B` as one name, and takes one statement a line.
  return text
    .replace(/^(flowchart|graph) *(?=[\n;])/, '$1 TD')
    .replace(
      /"[^"\n]*"|\[[^\]\n]*\]|\([^)\n]*\)|\{[^}\n]*\}|\|[^|\n]*\||(;)|(?<=[\w\ue000-\uf8ff])(-{2,}>|-{3,}|-\.+->|={2,}>)/g,
      (match, semicolon, arrow) => (semicolon ? '\n' : arrow ? ` ${arrow} ` : match),
    );
}

export function drawDiagram({ source, ascii }: JobInput<'diagram'>): Diagram {
  const { text, originals } = disguise(source);
  const prepared = prepare(text);
  const reveal = (drawn: string): string =>
    drawn.replace(/([\ue001-\uf8ff])\ue000*|\ue000/g, (match, mark?: string) =>
      mark ? (originals[mark.charCodeAt(0) - FIRST_STAND_IN] ?? match) : ' ',
    );
  const drawAll = (): string[] =>
    SPACINGS.map((spacing) =>
      renderMermaidASCII(prepared, { ...spacing, useAscii: ascii, colorMode: 'truecolor', theme: STAND_INS }),
    );
  let outputs: string[];
  try {
    outputs = runInNewContext('drawAll()', { drawAll }, { timeout: TIME_LIMIT_MILLISECONDS });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      ? new Error('it is too complex to lay out in time')
      : error;
  }
  const drawings = [...new Set(outputs)].map((output): Drawing => {
    const lines = decodeLines(output).map((line) =>
      line.map(({ text: part, style }, index) => ({
        text: cleanLine(reveal(index === line.length - 1 ? part.trimEnd() : part)),
        role: ROLES[style.color ?? ''] ?? 'text',
      })),
    );
    const hasInk = (line: Drawing[number]): boolean => line.some((part) => part.text.trim() !== '');
    return lines.slice(Math.max(0, lines.findIndex(hasInk)), lines.findLastIndex(hasInk) + 1);
  });
  // The library skips what it cannot read, such as a name in Chinese, without a word.
  const wanted = originals.filter(
    (cluster, index) => prepared.includes(String.fromCharCode(FIRST_STAND_IN + index)) && cluster,
  );
  const whole = drawings.filter((drawing) => {
    const drawn = drawing
      .flat()
      .map((part) => part.text)
      .join('');
    return /[^\s\u2500-\u257f+|-]/.test(drawn) && wanted.every((cluster) => drawn.includes(cluster));
  });
  if (whole.length === 0) throw new Error('its statements could not all be read');
  return { drawings: whole };
}
