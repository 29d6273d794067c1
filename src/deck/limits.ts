export const MAXIMUM_BYTES = 16 * 1024 * 1024;
export const MAXIMUM_DEPTH = 64;
/** Blocks and the gaps between them. A 16 MB deck of ordinary slides stays under it. */
export const MAXIMUM_BLOCKS = 1_000_000;
export const MAXIMUM_DRAWN_BLOCKS = 25_000;
export const MAXIMUM_INCLUDES = 10_000;
export const MAXIMUM_PIXELS = 100_000_000;

export const TOO_LARGE = 'the deck is over the limit of 16 MB, includes counted; split it into smaller decks';
export const TOO_DEEP = `blocks are nested over the limit of ${MAXIMUM_DEPTH} levels; flatten them`;
