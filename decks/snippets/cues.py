"""A file that decks/showcase.md takes some lines from."""


def running_order(cues):
    ready = [cue for cue in cues if cue.ready]
    return sorted(ready, key=lambda cue: cue.time)
