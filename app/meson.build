cli = executable(
  'melograph-cli',
  'locale-setup.c',
  files(
    'cli/command.c',
    'cli/intsint.c',
    'cli/main.c',
    'cli/momel.c',
    'cli/pitch.c',
    'cli/synth.c',
    'cli/terminal.c',
  ),
  dependencies: core_dep,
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
