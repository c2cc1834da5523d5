cli_lib = static_library(
  'melograph-cli',
  'locale-setup.c',
  files(
    'cli/accents.c',
    'cli/align.c',
    'cli/analyse.c',
    'cli/coding.c',
    'cli/command.c',
    'cli/compare.c',
    'cli/continuum.c',
    'cli/export.c',
    'cli/imitate.c',
    'cli/intsint.c',
    'cli/lesson.c',
    'cli/measure.c',
    'cli/methods.c',
    'cli/momel.c',
    'cli/pitch.c',
    'cli/scores.c',
    'cli/search.c',
    'cli/stylise.c',
    'cli/survey.c',
    'cli/synth.c',
    'cli/tally.c',
    'cli/terminal.c',
    'cli/tiers.c',
    'cli/train.c',
    'cli/transcript.c',
  ),
  dependencies: core_dep,
)

cli = executable(
  'melograph-cli',
  'cli/hand-over.c',
  'cli/main.c',
  link_with: cli_lib,
  dependencies: core_dep,
  install: true,
)

drawer = executable(
  'melograph-draw',
  'cli/contours.c',
  'cli/draw.c',
  'cli/listening.c',
  'cli/main.c',
  link_with: cli_lib,
  dependencies: draw_dep,
  install: true,
  install_dir: get_option('libexecdir') / 'melograph',
)

server = executable(
  'melograph-serve',
  'locale-setup.c',
  'serve/main.c',
  'serve/throttle.c',
  dependencies: [core_dep, soup_dep],
  install: true,
  install_dir: get_option('libexecdir') / 'melograph',
)

helpers = [drawer, server]
if espeak_dep.found()
  helpers += executable(
    'melograph-speak',
    'speak/main.c',
    include_directories: [root_include, include_directories('../core')],
    dependencies: [espeak_dep, dependency('glib-2.0', include_type: 'system')],
    install: true,
    install_dir: get_option('libexecdir') / 'melograph',
  )
endif

editor = executable(
  'melograph',
  'application.c',
  'locale-setup.c',
  'main.c',
  dependencies: ui_dep,
  install: true,
  win_subsystem: 'windows',
)

custom_target(
  output: 'melograph-cli.1',
  command: [make_man, cli],
  depends: drawer,
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
