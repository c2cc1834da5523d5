test_env = environment(
  {
    'G_DEBUG': 'fatal-warnings',
    'G_SLICE': 'always-malloc',
    'G_TEST_SRCDIR': meson.current_source_dir(),
    'GIO_USE_VFS': 'local',
    'LANGUAGE': 'en',
    'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'lsan.supp',
    'MELOGRAPH_LIBEXEC': meson.project_build_root() / 'app',
    'MG_TEST_CLI': cli.full_path(),
    'MG_TEST_EDITOR': editor.full_path(),
    'MG_TEST_KEY_PRINTER': key_printer.full_path(),
    'MG_TEST_TUNE_MAKER': tune_maker.full_path(),
    'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  },
)

gio_unix_dep = dependency('gio-unix-2.0', include_type: 'system')
support_lib = static_library(
  'test-support',
  'support/browser.c',
  'support/files.c',
  'support/programs.c',
  'support/voices.c',
  dependencies: [core_dep, gio_unix_dep],
)
support_dep = declare_dependency(
  link_with: support_lib,
  include_directories: include_directories('.'),
  dependencies: core_dep,
)

foreach name : [
  'core/accents',
  'core/alignment',
  'core/annotation',
  'core/base',
  'core/class',
  'core/codings',
  'core/corrections',
  'core/creak',
  'core/document',
  'core/doubts',
  'core/fixtures',
  'core/formats',
  'core/imitation',
  'core/inference',
  'core/interleaving',
  'core/listening',
  'core/melody',
  'core/optimal',
  'core/phones',
  'core/pitch',
  'core/playback',
  'core/praat',
  'core/recovery',
  'core/remedies',
  'core/signal',
  'core/sounds',
  'core/spectrogram',
  'core/surroundings',
  'core/syllables',
  'core/synth',
  'core/tables',
  'core/teaching',
  'core/tier-merge',
  'core/transcripts',
  'cli/accents',
  'cli/analysis',
  'cli/corpus',
  'cli/draw',
  'cli/elan',
  'cli/encodings',
  'cli/files',
  'cli/listening',
  'cli/measure',
  'cli/pairing',
  'cli/methods',
  'cli/plugin',
  'cli/roles',
  'cli/speakers',
  'cli/statistics',
  'cli/stimuli',
  'cli/syllables',
  'cli/lesson',
  'cli/teaching',
  'cli/web',
  'layers',
]
  test(
    name,
    executable(name.underscorify(), name + '.c', dependencies: [support_dep, reference_dep]),
    depends: [cli, helpers, tune_maker],
    env: test_env,
    protocol: 'tap',
    suite: 'core',
    timeout: 900,
  )
endforeach

test(
  'audio',
  executable('audio', 'audio.c', dependencies: [support_dep, ui_dep]),
  env: test_env,
  protocol: 'tap',
  suite: 'core',
)

subdir('e2e')
subdir('bench')
subdir('fuzz')

test('readme', find_program('install/readme.sh'), env: test_env, protocol: 'tap', suite: 'install', timeout: 300)
test('manual', find_program('install/manual.sh'), depends: key_printer, env: test_env, protocol: 'tap', suite: 'install', timeout: 300)
test('install', find_program('install/install.sh'), protocol: 'tap', suite: 'install', timeout: 1800)
