import type { Attributes } from '../../markdown/attributes.js';

const STARTS_VISIBLE = /^((semi-)?fade-out|grow|shrink|strike|highlight-.*|custom)$/;

/** Whether a fragment of reveal.js is there from the start, and only changes at its key. */
export const startsVisible = ({ classes }: Attributes): boolean => classes.some((name) => STARTS_VISIBLE.test(name));
