import { MARKER } from '../markers.js';

// A driver is a script that reads the names of files, one a line, runs each, and then prints a marker with its status.
// A block's own input is empty. If `NAME.picture` is there, what the block prints goes into it.

const SHELL = `exec 9<&0 </dev/null
while trap : INT; IFS= read -r _footlight_file <&9; do
  trap 'return 130 2>/dev/null' INT
  if [ -e "$_footlight_file.picture" ]; then . "$_footlight_file" 9<&- >"$_footlight_file.picture"; else . "$_footlight_file" 9<&-; fi
  { printf '\\033${MARKER}end;%s\\007' "$?"; case $- in *x*) set +x ;; esac; } 2>/dev/null
done`;

/** Defines `run`, which runs a file in the main module as a notebook runs a cell, and returns its status. */
export const PYTHON_CELLS = `
import ast, inspect, linecache, os, sys, traceback
loops = []
def evaluate(tree, name, mode):
    code = compile(tree, name, mode, getattr(ast, 'PyCF_ALLOW_TOP_LEVEL_AWAIT', 0))
    value = eval(code, vars(sys.modules['__main__']))
    if not code.co_flags & inspect.CO_COROUTINE:
        return value
    if not loops:
        import asyncio
        loops.append(asyncio.new_event_loop())
    return loops[0].run_until_complete(value)
def run(path):
    with open(path, encoding='utf-8') as file:
        source = file.read()
    name = '<block %s>' % os.path.basename(path).split('_')[-1]
    linecache.cache[name] = (len(source), None, source.splitlines(True), name)
    screen = os.dup(1) if os.path.exists(path + '.picture') else None
    try:
        if screen:
            with open(path + '.picture', 'wb') as picture:
                os.dup2(picture.fileno(), 1)
        tree = ast.parse(source, name)
        shows = tree.body and isinstance(tree.body[-1], ast.Expr) and not source.rstrip().endswith(';') and not screen
        last = tree.body.pop() if shows else None
        evaluate(tree, name, 'exec')
        if last:
            sys.displayhook(evaluate(ast.Expression(last.value), name, 'eval'))
        return 0
    except SystemExit:
        raise
    except BaseException as error:
        trace = error.__traceback__
        while trace and trace.tb_frame.f_code.co_filename != name:
            trace = trace.tb_next
        traceback.print_exception(type(error), error, trace)
        return 130 if isinstance(error, KeyboardInterrupt) else 1
    finally:
        sys.stdout.flush()
        sys.stderr.flush()
        if screen:
            os.dup2(screen, 1)
            os.close(screen)
`;

const PYTHON = `${PYTHON_CELLS}
import types
driver = sys.modules['__main__']
sys.modules['__main__'] = types.ModuleType('__main__')
names = os.fdopen(os.dup(0), encoding='utf-8')
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
while True:
    try:
        path = names.readline().rstrip('\\n')
        if not path:
            break
        os.write(1, b'\\033${MARKER}end;%d\\007' % run(path))
    except KeyboardInterrupt:
        pass`;

const RUBY = `require 'ripper'
lambda do |scope|
  names, screen = STDIN.dup, STDOUT.dup
  STDIN.reopen(File::NULL)
  STDOUT.sync = screen.sync = true
  loop do
    path = names.gets or break
    path = path.chomp
    source = File.read(path, encoding: 'utf-8')
    picture = File.exist?(path + '.picture')
    status = 0
    begin
      STDOUT.reopen(path + '.picture', 'wb') if picture
      value = scope.eval(source, '(block)', 1)
      kind, called = (Ripper.sexp(source) || [nil, []])[1].last
      is_quiet = kind.to_s =~ /assign|^defs?$|^s?class$|^module$/ || Array(called).flatten.first(3).any? { |word| %w[p pp require].include?(word) }
      puts value.inspect unless value.nil? || is_quiet || picture
    rescue SystemExit
      raise
    rescue Exception => error
      place = (error.backtrace || []).find { |line| line.start_with?('(block)') }
      STDERR.puts [place, "#{error.message} (#{error.class})"].compact.join(': ')
      status = error.is_a?(Interrupt) ? 130 : 1
    end
    $stdout.flush
    STDOUT.reopen(screen) if picture
    screen.write("\\e${MARKER}end;#{status}\\a")
  rescue Interrupt
    next
  end
end.call(TOPLEVEL_BINDING.dup)`;

/** The inspector's console mode has top-level await, and lets a name be declared again. */
const JAVASCRIPT = `import fs from 'node:fs';
import { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';
import { inspect } from 'node:util';
import vm from 'node:vm';
const session = new Session();
session.connect();
const own = { load: (name, options) => import(name, options), url: import.meta.url };
Object.defineProperty(globalThis, '_footlight', { value: own });
globalThis.require = createRequire(import.meta.url);
const write = process.stdout.write.bind(process.stdout);
const show = (error) => console.error(error instanceof Error ? String(error.stack).replace(/\\n +at (?!.*<block>).*/g, '') : error);
process.on('uncaughtException', show);
let interrupt = () => {};
process.on('SIGINT', () => interrupt());
function valueOf({ objectId, value, unserializableValue }) {
  const call = { functionDeclaration: 'function (value) { _footlight.value = value }', arguments: [{ objectId, value, unserializableValue }] };
  session.post('Runtime.evaluate', { expression: 'globalThis' }, (_, { result }) => session.post('Runtime.callFunctionOn', { ...call, objectId: result.objectId }));
  return own.value;
}
async function run(path) {
  const expression = fs.readFileSync(path, 'utf8') + '\\n//# sourceURL=<block>';
  const picture = fs.existsSync(path + '.picture');
  if (picture) process.stdout.write = (chunk) => !fs.appendFileSync(path + '.picture', chunk);
  const answer = await new Promise((resolve) => {
    interrupt = resolve;
    own.start = () => session.post('Runtime.evaluate', { expression, replMode: true, awaitPromise: true }, (_, reply) => resolve(reply));
    try {
      vm.runInThisContext('_footlight.start()', { breakOnSigint: true });
    } catch {
      resolve();
    }
  });
  process.stdout.write = write;
  if (!answer) return 130;
  const value = valueOf(answer.exceptionDetails?.exception ?? answer.result);
  if (answer.exceptionDetails) show(value);
  else if (value !== undefined && !picture) console.log(inspect(value, { colors: true }));
  return answer.exceptionDetails ? 1 : 0;
}
for await (const path of createInterface({ input: process.stdin })) write('\\x1b${MARKER}end;' + (await run(path)) + '\\x07');
process.exit();`;

export const DRIVERS = { bash: SHELL, zsh: SHELL, python: PYTHON, ruby: RUBY, javascript: JAVASCRIPT };

/** The languages that can keep a session. */
export type Family = keyof typeof DRIVERS;

const IMPORT = /^import\s+(?:([\w$*{][^;'"]*?)\s*\bfrom\s*)?(['"][^'"\n]+['"])(?:\s*with\s*(\{[^}]*\}))?/gm;

/** A module's syntax as a script's, in which the names that it imports stay defined. */
export function asScript(source: string): string {
  const declared = (whole: string, names: string | undefined, path: string, attributes?: string): string => {
    const loaded = `await _footlight.load(${path}${attributes ? `, { with: ${attributes} }` : ''})`;
    const [, first, all, some] = /^([\w$]+)?\s*,?\s*(?:\*\s*as\s+([\w$]+)|\{([^}]*)\})?$/.exec(names ?? '') ?? [];
    const parts = [
      first && `default: ${first}`,
      some
        ?.replace(/\s+as\s+/g, ': ')
        .replace(/\s+/g, ' ')
        .trim(),
    ].filter(Boolean);
    const line = `const { ${parts.join(', ')} } = ${loaded}${all ? `, ${all} = ${loaded}` : ''};`;
    return line + '\n'.repeat(whole.split('\n').length - 1);
  };
  return source
    .replace(IMPORT, declared)
    .replace(/(?<![\w$.'"`])import(?=\()/g, '_footlight.load')
    .replace(/(?<![\w$.'"`])import\.meta\.url\b/g, '_footlight.url')
    .replace(/^export +(?=(async +)?(function|class|const|let|var)\b)/gm, '');
}
