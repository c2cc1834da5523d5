cli = executable(
  'melograph-cli',
  'locale-setup.c',
  files(
    'cli/analyse.c',
    'cli/command.c',
    'cli/compare.c',
    'cli/draw.c',
    'cli/export.c',
    'cli/intsint.c',
    'cli/listening.c',
    'cli/main.c',
    'cli/momel.c',
    'cli/pitch.c',
    'cli/rendition.c',
    'cli/synth.c',
    'cli/tally.c',
    'cli/terminal.c',
    'cli/tiers.c',
  ),
  dependencies: draw_dep,
  install: true,
)

editor = executable(
  'melograph',
  'application.c',
  'locale-setup.c',
  'main.c',
  dependencies: ui_dep,
  install: true,
  win_subsystem: 'windows',
)
