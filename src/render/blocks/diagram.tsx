import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Code } from '../../deck/tree.js';
import { alignmentOffset, type Size } from '../../terminal/rows.js';
import { figureRows } from '../figure/cells.js';
import { type Choice, chooseAsText, chooseScaled, isAmple, LEAST_SCALE, scaleIn } from '../figure/choose-figure.js';
import type { Figure } from '../figure/figure.js';
import { pagesOfFigure } from '../figure/parts.js';
import { askedShare, LEANS } from '../figure/vector-drawing.js';
import { shownAsSource } from '../media-types.js';
import { type BlockProps, type Scene, type Slot, useScene } from '../scene.js';
import { CodePanel } from './code.js';
import { Drawn } from './drawn.js';
import { Located } from './located.js';
import { Placeholder } from './placeholder.js';

/** A form and its scale; or the forms that are all too wide; or nothing, while compact ones are being drawn. */
function choose(
  node: Code,
  usual: readonly Figure[],
  room: Size,
  scene: Scene,
): Choice | readonly Figure[] | undefined {
  const { media, pageRows, compactsDiagrams, scalesDiagrams } = scene;
  const plain = chooseAsText(usual, room);
  // A slide that flows has all the rows that it wants.
  const isSettled = plain
    ? plain.height <= room.rows || !compactsDiagrams
    : pageRows !== undefined && !compactsDiagrams;
  if (isSettled) return plain ? { figure: plain, scale: 1 } : usual;
  const scaled = scalesDiagrams ? chooseScaled(usual, [], room) : undefined;
  if (isAmple(scaled)) return scaled;
  const compact = media.compactForms ? media.compactForms(node) : [];
  if (!compact) return scaled;
  const all = [...usual, ...compact];
  const fitting = scalesDiagrams ? chooseScaled(usual, compact, room) : undefined;
  const figure = chooseAsText(all, room);
  if (fitting || figure || !scalesDiagrams) return fitting ?? (figure ? { figure, scale: 1 } : all);
  return chooseScaled(usual, compact, { ...room, rows: Infinity }) ?? all;
}

/** A figure as text and, where there are pixels, a drawing. One that is scaled has only the drawing. */
function Shown({
  figure,
  scale,
  share,
  slot,
}: Choice & { readonly share?: number; readonly slot: Slot }): ReactElement {
  const scene = useScene();
  if (scale === 1) return <Drawn rows={figureRows(figure, scene)} content={figure} share={share} slot={slot} />;
  const align = slot.align ?? 'center';
  const columns = figure.width * scale;
  const [width, height] = [columns, figure.height * scale].map((cells) => Math.ceil(cells - 1e-6)) as [number, number];
  const drawing = { content: figure, columns, lean: LEANS[align], isScaled: true };
  return (
    <Located
      landmarks={[{ kind: 'whole' }, { kind: 'drawing', drawing }]}
      width={width}
      height={height}
      marginLeft={alignmentOffset(slot.width - width, align)}
    />
  );
}

function whyTooWide(figures: readonly Figure[], { columns, rows }: Size, { scalesDiagrams }: Scene): string {
  const reason = `it needs ${Math.min(...figures.map(({ width }) => width))} columns and has ${columns}`;
  if (scalesDiagrams) return `${reason}, so its labels would be under half the size of the text`;
  const scales = figures.some((figure) => scaleIn(figure, { columns, rows }) >= LEAST_SCALE);
  return scales ? `${reason}; where there are pixels, it is scaled to fit` : reason;
}

export function DiagramBlock({ node, slot }: BlockProps<'code'>): ReactElement {
  const scene = useScene();
  const { media, glyphs, imageRows, diagramPages, report } = scene;
  const diagram = media.diagram(node);
  const room = { columns: slot.width, rows: imageRows };
  const choice = diagram && ('problem' in diagram ? diagram : choose(node, diagram.figures, room, scene));
  if (!choice)
    return <Placeholder label={`Drawing the diagram${glyphs.ellipsis}`} slot={{ ...slot, align: 'center' }} />;
  if (!('figure' in choice)) {
    report(shownAsSource(node, 'problem' in choice ? choice : { problem: whyTooWide(choice, room, scene) }));
    return <CodePanel node={node} slot={slot} />;
  }
  const { figure, scale } = choice;
  // In a box, the row between two parts is not blank, and the box's foot follows the last.
  const around = slot.isOutermost ? 0 : 2;
  const rowsOf = (rows: number): number => Math.max(1, Math.floor((rows - around) / scale) - (scale < 1 ? 2 : 0));
  if (!diagramPages || figure.height * scale <= diagramPages.rows)
    return (
      <Located landmarks={[{ kind: 'diagram', node }, ...(diagramPages ? [{ kind: 'part' } as const] : [])]}>
        <Shown {...choice} share={askedShare(node.meta)} slot={slot} />
      </Located>
    );
  const pages = pagesOfFigure(
    figure,
    rowsOf(diagramPages.first.get(node) ?? diagramPages.rows),
    rowsOf(diagramPages.rows),
  );
  return (
    <Box flexDirection="column" flexShrink={0} rowGap={1}>
      {pages.map((parts, page) => (
        <Located key={page} landmarks={[{ kind: 'whole' }, { kind: 'part' }]}>
          {parts.map((part, index) => (
            <Shown key={index} figure={part} scale={scale} slot={slot} />
          ))}
        </Located>
      ))}
    </Box>
  );
}
