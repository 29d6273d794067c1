let presenting = false;

/** Whether the presenter has taken the screen, so that nothing else may be written to it. */
export function isPresenting(): boolean {
  return presenting;
}

export function startPresenting(): void {
  presenting = true;
}
