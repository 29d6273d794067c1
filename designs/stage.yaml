# The default. Large titles, air between things, and boxes with a faint fill of their colour.
extends: classic
width: auto
title: { size: large, rule: true, pinned: true }
body: { position: upper, air: true, squeeze: true, large_text: true }
cover: { letters: clear }
section: { style: rule }
admonition: { fill: true, icon_gap: 2 }
code: { run_mark: true }
columns: { level: true }
compose: true
links: auto
backgrounds: true
borrow: true
