name: "terminal"
author: "The footlight authors"
# The terminal's own sixteen colours, on its own background.
palette: terminal
