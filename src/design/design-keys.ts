import { cleanLine } from '../deck/clean.js';
import { type Key, oneOf, type Rule, SWITCH_SPELLINGS, whole } from '../deck/rules.js';
import { isColor } from '../theme/named-color.js';
import { aboutRole, COLOR_ROLES } from '../theme/theme.js';
import { BOX_STYLES, ICON_SETS, TRANSITIONS } from './design.js';

/** `choices` are its words, where it takes words. */
type Values = Rule & { readonly choices?: readonly string[] };
type Field = Key & Values;
type Group = Key & { readonly fields: Fields; readonly whenFalse?: object };
export type Fields = Readonly<Record<string, Field | Group>>;

export const SPELLINGS: Readonly<Record<string, string>> = {
  centre: 'center',
  colours: 'colors',
  gray: 'grey',
  ...SWITCH_SPELLINGS,
};
const NONE_SPELLINGS = { false: 'none', no: 'none', off: 'none' };

function words(...choices: readonly string[]): Values {
  const { takes, wanted, read } = oneOf(choices, { spellings: choices.includes('none') ? NONE_SPELLINGS : SPELLINGS });
  return { choices, takes, wanted, read };
}

function length(lowest: number, highestShare: number, ...choices: readonly string[]): Values {
  const [cells, word] = [whole(lowest, 1000), oneOf(choices)];
  return {
    choices,
    takes: [...cells.takes, { share: [lowest, highestShare] }, ...(choices.length > 0 ? word.takes : [])],
    wanted: `cells from ${lowest}, or a share such as ${highestShare * 0.8}%${choices.map((word) => `, or ${word}`).join('')}`,
    read(value) {
      const share = Number(/^(\d+(?:\.\d+)?) ?%$/.exec(String(value).trim())?.[1]);
      return share >= lowest && share <= highestShare ? `${share}%` : (word.read(value) ?? cells.read(value));
    },
  };
}

const SWITCH = words('true', 'false');
const ALIGN = words('left', 'center', 'right');
const TEXT: Values = {
  takes: ['text'],
  wanted: 'text; put it in quotes if it starts with {',
  read: (value) => (value === false ? '' : typeof value === 'object' ? undefined : cleanLine(String(value))),
};
const COLOR: Values = {
  takes: ['color'],
  wanted: 'a colour, such as "#ff5c00" or orange',
  read: (value) => (isColor(String(value)) ? String(value) : undefined),
};

// Spreading here would add to every start.
const key = ({ choices, takes, wanted, read }: Values, about: string): Field => ({
  choices,
  takes,
  wanted,
  read,
  about,
});

function group(about: string, fields: Fields, whenFalse?: object): Group {
  const mapping = { keys: fields, spellings: SPELLINGS };
  return { about, fields, whenFalse, takes: whenFalse ? [mapping, { words: ['false'], exact: true }] : [mapping] };
}

export const DESIGN_FIELDS: Fields = {
  extends: key(
    { ...TEXT, takes: ['design name'], wanted: "a design's name, or a path" },
    'The design that this one changes: its name, or a path from this file.',
  ),
  colors: group(
    "Colours in place of the theme's.",
    Object.fromEntries(['background', 'text', ...COLOR_ROLES].map((role) => [role, key(COLOR, aboutRole(role))])),
  ),
  width: key(length(20, 100, 'auto'), "The content's width: cells, a share such as 80%, or auto."),
  margin: group('The space around the content. left and right take the place of width.', {
    top: key(whole(0, 20), 'Rows above the content.'),
    left: key(length(0, 45), 'Cells, or a share such as 10%.'),
    right: key(length(0, 45), 'Cells, or a share such as 10%.'),
  }),
  title: group("A slide's title.", {
    align: key(ALIGN, 'Where the title sits.'),
    size: key(words('normal', 'large'), 'large is twice the size where the terminal can, and bold elsewhere.'),
    rule: key(
      words('true', 'false', 'full'),
      'true underlines a title that is not drawn large; full rules off the whole width.',
    ),
    pinned: key(SWITCH, 'The title keeps its column when the body is wider, and later pages repeat it.'),
  }),
  body: group('What is under the title.', {
    position: key(words('top', 'upper', 'middle'), 'With upper, a third of the spare rows go above the body.'),
    align: key(ALIGN, 'Where blocks sit across the slide.'),
    air: key(SWITCH, 'Spare rows go between list items and blocks, and inside boxes.'),
    squeeze: key(SWITCH, 'A tall slide gives up its air and margins before its images shrink or it pages.'),
    large_text: key(SWITCH, 'Text in "::: big" is large.'),
  }),
  cover: group('The cover slide.', {
    align: key(ALIGN, 'Where its text sits.'),
    letters: key(words('clear', 'compact', 'none'), 'The block letters for a terminal that has no large text.'),
    first: key(SWITCH, 'A first slide of a title and a few lines or a picture is the cover.'),
  }),
  section: group('A slide of only headings.', {
    align: key(ALIGN, 'Where its text sits.'),
    style: key(words('cover', 'rule', 'band'), 'Drawn as the cover, with a rule, or on a band of colour.'),
  }),
  admonition: group('The boxes of admonitions.', {
    box: key(words(...BOX_STYLES), 'The frame.'),
    fill: key(SWITCH, "A faint tint of the box's colour, with 24-bit colour."),
    icons: key(words(...ICON_SETS), 'The set of icons; nerd needs a Nerd Font.'),
    icon_gap: key(whole(1, 3), 'Blanks after the icon.'),
    label: key(words('plain', 'solid'), 'solid sets the title in a block of colour.'),
  }),
  code: group('Code blocks.', {
    panel: key(SWITCH, 'A panel behind code; false for a thin frame.'),
    line_numbers: key(SWITCH, 'Numbers each block that has a language and more than one line.'),
    run_mark: key(SWITCH, 'A block that runs says so on its bottom edge.'),
  }),
  columns: group('Columns.', { level: key(SWITCH, 'Boxes and code side by side end on the same row.') }),
  footer: group(
    'The footer, or false for none. Its text may have {slide}, {total}, {section} or any front-matter key.',
    {
      show: key(SWITCH, 'false for no footer.'),
      left: key(TEXT, 'Text in place of the title and author.'),
      center: key(TEXT, 'Text in the middle.'),
      right: key(TEXT, 'Text in place of the counter.'),
      logo: key(TEXT, 'The path of an image, from this file.'),
      logo_side: key(words('left', 'right'), 'Where the logo sits.'),
      progress: key(SWITCH, 'The progress bar.'),
    },
    { show: false },
  ),
  compose: key(SWITCH, 'Lead-ins, rows of pictures, labels kept with their blocks, and even pages.'),
  links: key(
    words('auto', 'full', 'host'),
    "How much of a link's address shows; auto cuts one that would wrap to its host.",
  ),
  backgrounds: key(SWITCH, "Draws a slide's own background."),
  borrow: key(SWITCH, 'A deck that names no design keeps the look that its own tool gave it.'),
  transition: key(words(...TRANSITIONS), 'What runs between slides.'),
};
