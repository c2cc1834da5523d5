# The core's own algorithms as WebAssembly, for lesson pages. The linker drops what engine.c does not
# reach, so the functions that those files have for disks need no port.
web_sources = files(
  '../core/annotate/same-words.c',
  '../core/annotate/utterance.c',
  '../core/base/quantile.c',
  '../core/base/spans.c',
  '../core/melody/intsint.c',
  '../core/melody/rhythm.c',
  '../core/melody/spline.c',
  '../core/melody/targets.c',
  '../core/melody/tone.c',
  '../core/pitch/creak.c',
  '../core/pitch/features.c',
  '../core/pitch/mains-hum.c',
  '../core/pitch/network.c',
  '../core/pitch/path.c',
  '../core/pitch/pulses.c',
  '../core/pitch/range.c',
  '../core/pitch/scoring.c',
  '../core/pitch/track.c',
  '../core/pitch/tracker.c',
  '../core/pitch/voicing.c',
  '../core/pitch/weights.c',
  '../core/playback/mix.c',
  '../core/playback/prosody.c',
  '../core/playback/renderer.c',
  '../core/signal/bands.c',
  '../core/signal/dtw.c',
  '../core/signal/series.c',
  '../core/signal/sound.c',
  '../core/synth/hum.c',
  '../core/synth/overlap-add.c',
  '../core/synth/psola.c',
  '../core/synth/stretch.c',
  '../core/teaching/faults.c',
  '../core/teaching/imitation.c',
  '../core/teaching/intonation.c',
  '../core/teaching/remarks.c',
  'engine.c',
  'port/base.c',
  'port/fft.c',
  'port/glib.c',
  'port/resample.c',
)

clang = find_program('clang', required: get_option('wasm'))
wasm_cc = [clang, '--target=wasm32-wasi', get_option('wasm_args')]
has_wasm = clang.found() and run_command(
  wasm_cc, '-mexec-model=reactor', '-include', 'stdlib.h', '-x', 'c', files('port/config.h'),
  '-o', meson.current_build_dir() / 'probe.wasm',
  check: false,
).returncode() == 0
assert(has_wasm or not get_option('wasm').enabled(), 'WebAssembly needs clang, lld, wasi-libc and libclang_rt for wasm32.')
summary('Lesson pages', has_wasm ? 'full' : 'playing only, since the tools for WebAssembly are missing')

if has_wasm
  compile_wasm = generator(
    clang,
    output: '@BASENAME@.o',
    depfile: '@BASENAME@.d',
    arguments: get_option('wasm_args') + [
      '--target=wasm32-wasi', '-std=gnu11', '-D_GNU_SOURCE', '-O2', '-fno-math-errno',
      '-Wall', get_option('werror') ? '-Werror' : '-Wno-error',
      '-I' + meson.current_source_dir() / 'port', '-I' + meson.project_source_root() / 'core',
      '-MD', '-MF', '@DEPFILE@', '-c', '@INPUT@', '-o', '@OUTPUT@',
    ],
  )
  engine = custom_target(
    output: 'engine.wasm',
    input: compile_wasm.process(web_sources),
    command: [wasm_cc, '-mexec-model=reactor', '-Wl,--strip-all,--stack-first,-z,stack-size=1048576', '@INPUT@', '-o', '@OUTPUT@'],
  )
else
  engine = custom_target(output: 'engine.wasm', command: 'true', capture: true)
endif
