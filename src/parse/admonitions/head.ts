export type Dialect = 'alert' | 'label' | 'fence' | 'pandoc' | 'titled-div' | 'quarto' | 'myst' | 'mkdocs' | 'html';

/** What any dialect says about an admonition, before its title is parsed. */
export type Head = {
  readonly dialect: Dialect;
  readonly name: string;
  /** Inline markdown. Absent for the default title, empty for none. */
  readonly title?: string;
  readonly fold?: 'open' | 'closed';
  readonly icon?: false;
};

/** A name in any script. */
export const NAME = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*`;
