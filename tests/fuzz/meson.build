fuzz_dep = declare_dependency(
  link_with: static_library(
    'fuzz-targets',
    'targets.c',
    c_args: '-DFIXTURES="@0@"'.format(meson.project_source_root() / 'tests' / 'fixtures'),
    dependencies: support_dep,
  ),
  dependencies: support_dep,
)

test(
  'fuzz/replay',
  executable('replay', 'replay.c', dependencies: fuzz_dep),
  depends: [cli, helpers],
  env: test_env,
  protocol: 'tap',
  suite: 'core',
  timeout: 300,
)

# Only Clang can link it, but all compile it.
driver = static_library('fuzz-driver', 'driver.c', dependencies: fuzz_dep)
if cc.get_id() == 'clang'
  executable('fuzzer', link_whole: driver, link_args: '-fsanitize=fuzzer', dependencies: fuzz_dep)
endif
