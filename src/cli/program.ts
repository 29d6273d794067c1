import { existsSync, readFileSync } from 'node:fs';
import { Command, CommanderError, Option } from 'commander';
import { TARGETS } from '../convert/targets.js';
import { cleanText } from '../deck/clean.js';
import { Failure } from '../deck/diagnostics.js';
import { didYouMean } from '../deck/suggest.js';
import { SPLIT_MODES } from '../deck/values.js';
import { FORMAT_NAMES } from '../export/formats.js';
import { packageFile } from '../runtime/package-files.js';
import { COLOR_CHOICES } from '../terminal/color-depth.js';
import { IMAGE_PROTOCOLS } from '../terminal/graphics/protocols.js';
import { LARGE_TEXT_CHOICES } from '../terminal/graphics/text-sizing.js';
import type { commands } from './commands/index.js';
import type { services } from './commands/services.js';
import { outlineOf } from './outline.js';
import { seconds, size, slideRanges, wholeNumber } from './values.js';

const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);
const sizeOption = (): Option =>
  new Option('--size <size>', 'the columns and rows of the screen').argParser(size).default(size('100x30'), '100x30');

const replayOption = (): Option =>
  new Option('--replay', 'show what "footlight record" saved, and run nothing').conflicts('run');

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function withColorFlags(command: Command): Command {
  return command
    .addOption(choice('--color <depth>', 'how many colours to use', COLOR_CHOICES))
    .option('--ascii', 'draw with ASCII characters only');
}

function withDeckFlags(command: Command): Command {
  return withColorFlags(
    command
      .option('--theme <name>', 'a theme that "footlight themes" lists')
      .option('--theme-file <path>', 'a Base16 YAML file')
      .option('--design <name>', 'a design that "footlight designs" lists, or a YAML file'),
  )
    .option('--from <tool>', 'the tool that the deck was written for, such as marp')
    .addOption(choice('--split <mode>', 'what starts a new slide', SPLIT_MODES))
    .option('--filter <path>', 'change the deck with a program; repeatable', collect)
    .option('--trust', "allow the deck's +exec and +render blocks, its filters, and files outside its root")
    .addOption(choice('--image-protocol <name>', 'how to draw images', IMAGE_PROTOCOLS));
}

/** For the commands that run a deck's blocks only when asked to. */
function withRunFlags(command: Command): Command {
  return withDeckFlags(command)
    .option('--stdin-path <path>', 'the file whose text is on standard input, for its includes and findings')
    .hook('preAction', (self) => {
      if (self.opts().stdinPath !== undefined && !self.args.includes('-'))
        throw new Failure('--stdin-path names a deck on standard input; give - as the file', { usage: true });
    })
    .option('--run', 'run the blocks that need no typing; needs --trust')
    .option('--time-limit <seconds>', 'how long each block may run (default: 30)', seconds);
}

type Commands = typeof commands;

async function load<Name extends keyof Commands>(name: Name): Promise<Awaited<ReturnType<Commands[Name]>>> {
  return (await (await import('./commands/index.js')).commands[name]()) as Awaited<ReturnType<Commands[Name]>>;
}

const loadServices = async (): Promise<typeof services> => (await import('./commands/services.js')).services;

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  const program = new Command('footlight')
    .description('Present a markdown deck in the terminal. With no file, shows a short tour.')
    .usage('[command] [file] [options]')
    .version(version)
    .addHelpText('after', '\nFor the options of presenting, such as --theme and --slide, run "footlight help present".')
    .exitOverride()
    .showHelpAfterError('(run "footlight help <command>" for its options)')
    .configureOutput({ outputError: (text, write) => write(cleanText(text.replace(/^error:/, 'footlight:'))) });

  withDeckFlags(
    program
      .command('present', { isDefault: true })
      .description('present a deck (the default command)')
      .argument('[file]', 'a markdown file, or - for standard input')
      .addOption(new Option('--slide <number>', 'start at this slide').argParser(wholeNumber(1)).conflicts('line'))
      .addOption(
        new Option(
          '--resume',
          'start where this deck was last left, timer included; give --trust again for demos',
        ).conflicts(['slide', 'line']),
      )
      .option('--rehearse', 'record the time on each slide, to measure later runs against')
      .addOption(replayOption())
      .option('--mouse', 'move with clicks and the wheel')
      .option('--line <number>', 'start at the slide that holds this source line', wholeNumber(1))
      .option('--no-watch', 'do not reload when the deck is saved')
      .option('--auto <seconds>', 'go on by itself at this interval', seconds)
      .option('--loop', 'start again after the last slide')
      .addOption(choice('--large-text <way>', 'how to draw titles and other large text', LARGE_TEXT_CHOICES)),
  )
    .allowExcessArguments()
    .action(async (file, flags, { args }: Command) => {
      const mayBeCommand = args.length > 1 || (/^\w+$/.test(file ?? '') && !existsSync(file));
      const hint =
        mayBeCommand &&
        didYouMean(
          file,
          program.commands.map((command) => command.name()),
        );
      if (hint) throw new Failure(`unknown command "${file}"${hint}`, { usage: true });
      if (args.length > 1)
        throw new Failure(
          `present takes one file, and "${args.join('", "')}" are ${args.length}; see "footlight --help"`,
          { usage: true },
        );
      await (await load('present')).present(file, flags);
    });

  withRunFlags(
    program
      .command('print')
      .description('print every slide, one after the other')
      .argument('<file>', 'a markdown file, or - for standard input')
      .option('--width <columns>', "the width to fill (default: the terminal's, or 80)", wholeNumber(1, 1000))
      .option('--slides <list>', 'only these slides, such as 2,4-6', slideRanges)
      .addOption(replayOption())
      .option('--notes', 'include speaker notes'),
  ).action(async (file, flags) => (await load('print')).print(file, flags));

  withRunFlags(
    program
      .command('export')
      .description('write snapshots, a web page, pictures, a PDF or the tree')
      .argument('<file>', 'a markdown file, or - for standard input')
      .addOption(choice('--format <name>', "what to write (default: from -o's extension, or ansi)", FORMAT_NAMES))
      .option('-o, --output <path>', 'a file, or a folder (ending in /) for one file a frame')
      .addOption(sizeOption())
      .option('--slides <list>', 'only these slides, such as 2,4-6', slideRanges)
      .option('--steps', 'a frame for each step')
      .option('--notes', 'include speaker notes')
      .addOption(replayOption())
      .option('--full-images', 'keep photographs at their full size in HTML and PDF')
      .option('--check', 'compare with what is at -o, and write nothing')
      .option('--strict', 'fail on what "check --strict" would')
      .option('--force', 'replace files that footlight did not write, but never an input'),
  ).action(async (file, flags) => (await load('export')).exportDeck(file, flags));

  withRunFlags(
    program
      .command('check')
      .description('find overflowing slides, misspellings and missing files')
      .argument('<file...>', 'decks, folders or patterns of decks, or theme or design files')
      .addOption(sizeOption())
      .option('--strict', 'fail on warnings too')
      .addOption(choice('--format <name>', 'how to list findings', ['text', 'json', 'github']).default('text')),
  ).action(async (files, flags) => (await load('check')).check(files, flags));

  withDeckFlags(
    program
      .command('record')
      .description("run a deck's demos and save their output, for --replay; needs --trust")
      .argument('<file>', 'a markdown file')
      .option('--slides <list>', 'only these slides, such as 2,4-6', slideRanges)
      .option('--time-limit <seconds>', 'how long each block may run (default: 30)', seconds),
  ).action(async (file, flags) => (await load('record')).record(file, flags));

  program
    .command('convert')
    .description("rewrite a document's admonitions into one dialect")
    .argument('<file...>', 'a markdown file, or - for standard input; with --write, several')
    .addOption(choice('--to <dialect>', 'the dialect to write', TARGETS).makeOptionMandatory())
    .option('--write', 'replace the file instead of printing')
    .action(async (files, flags) => (await load('convert')).convert(files, flags));

  withDeckFlags(
    program
      .command('notes')
      .description("the speaker's view, for a second terminal")
      .argument('<file>', 'the deck that is being presented')
      .option('--mouse', 'move with clicks and the wheel'),
  ).action(async (file, flags) => (await load('present')).notes(file, flags));

  withDeckFlags(
    program
      .command('serve')
      .description('let the room follow the talk, in browsers and over ssh')
      .argument('<file>', 'the deck that is being presented')
      .option(
        '--port <number>',
        'the port for browsers (default: 8420, unless only --ssh-port is given)',
        wholeNumber(0, 65_535),
      )
      .option('--ssh-port <number>', 'serve terminals on this port', wholeNumber(0, 65_535))
      .option('--remote', "add a secret address for the speaker's phone")
      .option('--host <address>', 'where to listen; 0.0.0.0 for the network', '127.0.0.1')
      .option('--allow-host <name>', "another name of this machine, such as a tunnel's; repeatable", collect),
  ).action(async (file, flags) => (await (await loadServices()).serve()).serve(file, flags));

  program
    .command('goto')
    .description("move a deck's running preview to a line")
    .argument('<file>', 'the deck, or a file that it includes')
    .requiredOption('--line <number>', 'the source line', wholeNumber(1))
    .action(async (file, flags) => (await (await loadServices()).goto()).goto(file, flags));

  program
    .command('lsp')
    .description('a language server for editors, on standard input and output')
    .addOption(sizeOption())
    // Clients add these by themselves.
    .addOption(new Option('--stdio').hideHelp())
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async (flags) => (await (await loadServices()).lsp()).lsp(flags));

  program
    .command('init')
    .description('write a starter deck; never overwrites')
    .argument('[file]', 'where to write it', 'slides.md')
    .action(async (file) => (await load('init')).init(file));

  withColorFlags(
    program
      .command('themes')
      .description('list the themes with swatches, or show one')
      .argument('[name]', 'the theme to show')
      .option('--theme-file <path>', 'show a Base16 YAML file'),
  ).action(async (name, flags) => (await load('themes')).themes(name, flags));

  withColorFlags(
    program
      .command('designs')
      .description('list the designs, or show one')
      .argument('[name]', 'the design to show, or a YAML file')
      .option('--theme <name>', 'the theme to show it in'),
  ).action(async (name, flags) => (await load('designs')).designs(name, flags));

  program
    .command('completions')
    .description('print a completion script for a shell')
    .argument('[shell]', 'bash, zsh or fish')
    .addOption(choice('--list <names>', 'print the names that the scripts offer', ['themes', 'designs']))
    .action(async (shell, flags) => (await load('completions')).completions(shell, flags, outlineOf(program)));
  return program.helpCommand(true);
}

export async function runProgram(): Promise<void> {
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  }
}
