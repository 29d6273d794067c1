import { test } from 'vitest';
import { fence } from '../support/program.js';
import { KEYS, present } from '../support/session.js';

test.each([
  ['bash', 'echo $((6 * 7))'],
  ['python', 'print(6 * 7)'],
  ['ruby', 'puts 6 * 7 if __FILE__ == $0'],
  ['go', 'package main\nfunc main() { println(6 * 7) }'],
  ['rust', '# fn main() {\nprintln!("{}", 6 * 7);\n# }'],
  ['c', '#include <stdio.h>\nint main(void) { printf("%d\\n", 6 * 7); }'],
  ['c++', '#include <iostream>\nint main() { std::cout << 6 * 7 << std::endl; }'],
  ['java', 'public class Main { public static void main(String[] words) { System.out.println(6 * 7); } }'],
])('a %s demo runs', async (lang, code) => {
  const session = await present(fence(`${lang} +exec`, code), ['--trust']);
  await session.press(KEYS.run);
  await session.sees(/│ 42 [\s\S]*exit 0/);
});
