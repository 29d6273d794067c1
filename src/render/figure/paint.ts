import { type Color, readable, toRgb } from '../../theme/color.js';
import { namedColor } from '../../theme/named-color.js';
import type { Style, Theme } from '../../theme/theme.js';
import type { Paint, Shape } from './figure.js';

const SERIES = ['blue', 'orange', 'green', 'purple', 'yellow', 'cyan', 'red', 'grey'] as const;
const USUAL_PAINTS: Readonly<Record<Shape['kind'], Paint>> = {
  box: 'border',
  line: 'line',
  text: 'text',
  bar: 'border',
  path: 'border',
};

export function paintOf(shape: Shape): Paint {
  return shape.paint ?? (shape.kind === 'box' && shape.outline === 'frame' ? 'dim' : USUAL_PAINTS[shape.kind]);
}

/** The accent comes first. Blue takes the place of the hue that is most like it, so that no two series look alike. */
function seriesColor(series: number, { hues, accent }: Theme): Color {
  const place = series % SERIES.length;
  if (place === 0) return accent;
  const own = toRgb(accent);
  const distances = SERIES.map((name) => Math.hypot(...toRgb(hues[name]).map((part, at) => part - (own[at] ?? 0))));
  return hues[place === distances.indexOf(Math.min(...distances)) ? 'blue' : (SERIES[place] ?? 'blue')];
}

/** A source's own colours were chosen for another background, so they are nudged until they can be read on this one. */
function colorOf(paint: Exclude<Paint, string>, theme: Theme): Color {
  if ('series' in paint) return seriesColor(paint.series, theme);
  const { hues, background, accent } = theme;
  const color = namedColor(paint.color, hues) ?? accent;
  return background ? readable(color, [background], 3) : color;
}

export function styleOfPaint(paint: Paint, theme: Theme): Style {
  if (typeof paint !== 'string') return { color: colorOf(paint, theme) };
  return {
    text: {},
    dim: theme.dim,
    border: { color: theme.accent },
    line: theme.dim,
    arrow: { color: theme.secondary },
  }[paint];
}
