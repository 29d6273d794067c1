import type { Tokens } from 'marked';
import type { Block, Inline, ListItem, Place, TableRow } from '../../../deck/tree.js';
import { buildAdmonition } from '../../admonitions/build.js';
import { parseFenceInfo } from '../../admonitions/fence.js';
import { liftAdmonition } from '../../admonitions/lift.js';
import { readCommand } from '../../commands.js';
import type { Context, Flow } from '../../context.js';
import { setBackground } from '../../slide-background.js';
import { splitBraces } from '../attributes.js';
import { buildCode } from '../code/build-code.js';
import { buildElement } from '../html/block-elements.js';
import { embedBlock, embedOfImage, embedOfTag } from '../html/embeds.js';
import { withItemsSpaced } from '../html/items.js';
import { noteTag } from '../html/undrawn.js';
import { decodeEntities } from '../inlines/entities-and-emoji.js';
import { type Item, type Piece, type PieceOf, placeOf } from '../pieces.js';
import { reveal, withoutConcealed, withoutHidden } from '../private/concealed.js';
import { withoutPrivateElements } from '../private/hidden-elements.js';
import { isNotesName } from '../private/privacy.js';
import { liftMdnDefinitions } from './definition-lists.js';
import { addNotes, buildNotes, buildStructure } from './structure-fences.js';

const INLINE_PAUSE = /<!--\s*(?:pause|stop)\s*-->/;

function paragraphOf(children: Inline[], place: Place): Block[] {
  return children.length > 0 ? [{ type: 'paragraph', children, ...place }] : [];
}

function buildParagraph(text: string, place: Place, context: Context): Block[] {
  if (text.trim() === '. . .') return [{ type: 'pause', ...place }];
  // Lines that all start with a box-drawing character are a picture, which wrapping would ruin.
  if (/^(?: *[\u2500-\u259f].*(?:\n|$)){2,}$/.test(text))
    return [{ type: 'code', lang: null, meta: null, value: withoutHidden(text), ...place }];
  const [, title, url = ''] = /^!\[([^\]]*)\]\(([^\s()]+)\)(?:\{.*\})?$/.exec(text) ?? [];
  const embed = embedOfImage(url, title?.replace(/\b(bg|fit|inline|autoplay|loop|mute|\w+:\S+)\b/g, '').trim());
  if (embed) return [embedBlock(embed, place, context)];
  const blocks = paragraphOf(context.inlines(withItemsSpaced(text, context), place), place);
  // A pause at the end of a line, as in `- first <!-- pause -->`, takes effect after its paragraph.
  const pauses =
    INLINE_PAUSE.test(text) &&
    context.lexer.inlines(text).some(({ type, raw }) => type === 'html' && INLINE_PAUSE.test(raw));
  return pauses ? [...blocks, { type: 'pause', ...place }] : blocks;
}

function buildItem(item: Item, context: Context): ListItem {
  // In a loose list marked leaves the checkbox in the text.
  const [first, ...rest] = item.tokens;
  const tokens =
    item.task && first?.type === 'paragraph'
      ? [{ ...first, text: first.text.replace(/^\[[ xX]\] /, '') }, ...rest]
      : item.tokens;
  return {
    type: 'listItem',
    ...(item.task ? { checked: item.checked === true } : {}),
    children: context.blocks(tokens),
    ...placeOf(item),
  };
}

function buildList(list: PieceOf<'list'>, context: Context): Flow[] {
  const built = liftMdnDefinitions({
    type: 'list',
    ordered: list.ordered,
    start: list.start === '' ? null : list.start,
    spread: list.loose,
    ...(context.slide.incremental ? { incremental: true } : {}),
    children: list.items.map((item) => buildItem(item, context)),
    ...placeOf(list),
  });
  return list.raw.startsWith('  ') ? [{ type: 'sublist' }, built] : [built];
}

function buildTable(table: PieceOf<'table'>, context: Context): Block {
  for (const row of table.crowded) {
    context.report({
      code: 'crowded-row',
      message:
        'this row has more cells than the table has columns, so the last holds the rest; write a bar in a cell as \\|',
      ...placeOf(table),
      line: (table.line ?? 1) + row,
    });
  }
  const toRow = (cells: readonly Tokens.TableCell[], index: number): TableRow => ({
    type: 'tableRow',
    children: cells.map(({ text }) => ({
      type: 'tableCell',
      children: context.inlines(text, { ...placeOf(table), line: (table.line ?? 1) + (index && index + 1) }),
    })),
  });
  return { type: 'table', align: table.align, children: [table.header, ...table.rows].map(toRow), ...placeOf(table) };
}

function obey(comment: PieceOf<'comment'>, context: Context): Flow[] {
  const command = readCommand(comment.text, context.grammar);
  const place = placeOf(comment);
  const { slide } = context;
  switch (command.name) {
    case 'pause':
      return [{ type: 'pause', ...place }];
    case 'spacer':
      return [{ type: 'spacer', rows: command.count, ...place }];
    case 'columnLayout':
    case 'column':
    case 'resetLayout':
    case 'alignment':
      return [{ type: 'command', command, place }];
    case 'note':
      buildNotes(context, () => context.markdown(command.text, place));
      break;
    case 'incremental':
      slide.incremental = command.on;
      break;
    case 'middle':
      slide.layout ??= 'middle';
      break;
    case 'centre':
      slide.layout = 'center';
      break;
    case 'background':
      setBackground(command.background, place, context);
      break;
    case 'time':
      slide.time = command.seconds;
      break;
    case 'noFooter':
      slide.noFooter = true;
      break;
    case 'mistake':
      context.report({ code: 'bad-command', message: command.message, near: command.near, ...place });
  }
  return [];
}

/** The core's reading of a piece. A dialect's `piece` hook may call it, and change the result. */
export function buildPiece(piece: Piece, context: Context): Flow[] {
  const place = placeOf(piece);
  const lifted = liftAdmonition(piece);
  const id =
    piece.type === 'container' && piece.open.type === 'fenceOpen' && parseFenceInfo(piece.open.info)?.attributes.id;
  if (id) context.slide.anchors.push(id);
  // `[!notes]` is a box of that name, but the speaker's own cannot be meant for the audience.
  if (lifted && lifted.head.name !== 'notes' && isNotesName(lifted.head.name)) {
    const { title = '' } = lifted.head;
    addNotes([{ type: 'paragraph', raw: title, text: title, ...place }, ...lifted.body], context);
    return [];
  }
  if (lifted) return [buildAdmonition(lifted, place, context)];
  switch (piece.type) {
    case 'paragraph':
    case 'text':
      return buildParagraph(piece.text, place, context);
    case 'heading': {
      const { text, attributes } = splitBraces(piece.text);
      const id = attributes?.id ? { id: attributes.id } : {};
      return [{ type: 'heading', depth: piece.depth, ...id, children: context.inlines(text, place), ...place }];
    }
    case 'code':
      return buildCode(withoutHidden(piece.lang ?? ''), reveal(piece.text).replace(/\n$/, ''), place, context);
    case 'preformatted': {
      const lang = /class="[^"]*(?:language-|brush: *)([\w+#-]+)/.exec(piece.raw)?.[1] ?? null;
      const value = decodeEntities(
        withoutPrivateElements(withoutConcealed(piece.text)).replace(
          /<\/?(?:code|span|b|i|em|strong|a|var|kbd|samp)\b[^<>]*>/g,
          '',
        ),
      )
        .replace(/^\n/, '')
        .trimEnd();
      return [{ type: 'code', lang, meta: null, value, ...place }];
    }
    case 'list':
      return buildList(piece, context);
    case 'table':
      return [buildTable(piece, context)];
    case 'blockquote':
      return [{ type: 'blockquote', children: context.blocks(piece.tokens), ...place }];
    case 'hr':
    case 'settings':
      return [{ type: 'thematicBreak', ...place }];
    case 'tag': {
      const embed = embedOfTag(piece.tag);
      if (embed) return [embedBlock(embed, place, context)];
      noteTag(piece.tag, place, context);
      return piece.tag.name === 'hr' ? [{ type: 'thematicBreak', ...place }] : [];
    }
    case 'displayMath':
      return [{ type: 'math', value: piece.text, ...place }];
    case 'missing':
      return [{ type: 'placeholder', label: piece.label, ...place }];
    case 'definition':
      return [{ type: 'description', children: context.blocks(piece.tokens), place }];
    case 'tab':
      return [
        ...paragraphOf([{ type: 'strong', children: context.inlines(piece.label, place) }], place),
        ...context.blocks(piece.tokens),
      ];
    case 'group':
      return context.flow(piece.tokens);
    case 'notes':
      addNotes(piece.tokens, context);
      return [];
    case 'slot':
      return [{ type: 'slot', name: piece.name }];
    case 'comment':
      return obey(piece, context);
    case 'container': {
      if (piece.open.type === 'tag') return buildElement(piece, piece.open.tag, context);
      const info = parseFenceInfo(piece.open.info);
      return info ? buildStructure(piece, info, context) : [];
    }
    default:
      return [];
  }
}
