import { Failure } from '../../deck/diagnostics.js';
import { goTo } from '../../link/go-to.js';

export async function goto(file: string, { line }: { readonly line: number }): Promise<void> {
  const problem = await goTo(file, line);
  if (problem) throw new Failure(problem);
}
