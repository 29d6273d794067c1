import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import type { Glyphs } from '../../compose/glyphs.js';
import { type Row, rowWidth, span } from '../../terminal/rows.js';
import type { Color } from '../../theme/color.js';
import type { Style } from '../../theme/theme.js';
import { type Landmark, useScene } from '../scene.js';
import { passageOf } from '../text/direction.js';
import { wrapWords } from '../text/wrap.js';
import { Directed, Located } from './located.js';
import { Rows } from './rows.js';

/** Below this a box would be all border, so only its title is drawn. */
const NARROWEST_BOX = 8;
/** `╭─ ` before a label and ` ─╮` after it. */
const LABEL_MARGIN = 6;
/** The edge and the padding, on both sides. */
export const BOX_MARGIN = 4;

/** How a box differs from the plain rounded one. */
export type BoxShape = {
  /** Without it, a bar on the left is the only edge. */
  readonly edges?: Glyphs['box'];
  /** Blank cells inside each edge. */
  readonly padding: number;
  /** Blank rows above and below the content. */
  readonly above: number;
  readonly below: number;
  readonly iconGap: number;
  /** The label is set in a block of the box's colour. */
  readonly isSolid: boolean;
};

export function innerWidth(width: number, padding = 1): number {
  return width >= NARROWEST_BOX ? width - 2 - 2 * padding : width;
}

/** A top edge with a label set into it. */
export function topEdge(label: Row, width: number, box: Glyphs['box'], style: Style): Row {
  if (label.length === 0) return [span(box.topLeft + box.top.repeat(width - 2) + box.topRight, style)];
  return [
    span(`${box.topLeft}${box.top} `, style),
    ...label,
    span(` ${box.top.repeat(width - rowWidth(label) - LABEL_MARGIN + 1)}${box.topRight}`, style),
  ];
}

function solid(label: Row, color: Color): Row {
  const style = { color, inverse: true, bold: true };
  return label.length === 0
    ? label
    : [span(' ', style), ...label.map(({ text }) => span(text, style)), span(' ', style)];
}

type Props = {
  readonly width: number;
  readonly color: Color;
  readonly icon?: string;
  readonly title: Row;
  readonly landmarks?: readonly Landmark[];
  readonly shape?: BoxShape;
  /** Drawn at `innerWidth(width, shape.padding)`. */
  readonly children?: ReactNode;
};

/** A box with its title in the top edge. A title too long for that wraps inside. */
export function TitledBox({ width, color, icon, title, landmarks = [], shape, children }: Props): ReactElement {
  const scene = useScene();
  const { edges, padding, above, below, iconGap, isSolid } = shape ?? {
    edges: scene.glyphs.box,
    padding: 1,
    above: 0,
    below: 0,
    iconGap: 1,
  };
  const mark: Row = icon ? [span(icon, { color, bold: true })] : [];
  const heading = [...mark, span(' '.repeat(iconGap)), ...title];
  const whole = wrapWords(heading, Infinity);
  if (width < NARROWEST_BOX) {
    return (
      <Located landmarks={landmarks}>
        {whole[0]?.length ? <Rows rows={wrapWords(heading, width)} /> : null}
        {children}
      </Located>
    );
  }
  const label = isSolid ? solid(whole[0] ?? [], color) : (whole[0] ?? []);
  const fits = (row: Row): boolean => rowWidth(row) <= width - LABEL_MARGIN;
  const inEdge = edges !== undefined && whole.length === 1 && fits(label);
  const inside = inEdge ? [] : edges ? title : heading;
  const passage = passageOf(title, scene, inEdge);
  const before = (icon ? rowWidth(mark) + iconGap : 0) + (isSolid ? 1 : 0);
  const part = { left: LABEL_MARGIN / 2 + before, top: 0, width: rowWidth(label) - before, height: 1 };
  const hasSides = edges !== undefined;
  return (
    <Located
      landmarks={[{ kind: 'whole' }, ...landmarks, ...(passage && inEdge ? [{ ...passage, part }] : [])]}
      width={width}
    >
      {edges && <Rows rows={[topEdge(inEdge ? label : fits(mark) ? mark : [], width, edges, { color })]} />}
      <Box
        flexDirection="column"
        flexShrink={0}
        borderStyle={edges ?? { ...scene.glyphs.box, left: scene.glyphs.bar }}
        borderTop={false}
        borderRight={hasSides}
        borderBottom={hasSides}
        borderColor={color}
        paddingX={padding}
        paddingTop={above}
        paddingBottom={below}
      >
        {!inEdge && (edges || whole[0]?.length) ? (
          <Directed passage={passage}>
            <Rows rows={wrapWords(inside, innerWidth(width, padding))} />
          </Directed>
        ) : null}
        {children}
      </Box>
    </Located>
  );
}
