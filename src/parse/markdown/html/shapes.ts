/** The shapes of an SVG drawing, which hold no words. */
export const SHAPE = /^(path|rect|circle|ellipse|line|polyline|polygon|stop|use)$/;
