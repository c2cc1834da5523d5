desktop = find_program('desktop.sh')
robot_lib = static_library('test-robot', 'robot.c', dependencies: support_dep)

# One at a time, since they listen to sound that is played in real time.
foreach name : ['annotating', 'correcting', 'editing', 'labelling', 'listening-test', 'opening', 'playing', 'safety', 'stimuli', 'studying', 'teaching', 'typing']
  test(
    'e2e/' + name,
    desktop,
    args: executable(name, name + '.c', link_with: robot_lib, dependencies: support_dep),
    depends: [cli, editor, helpers],
    env: test_env,
    is_parallel: false,
    protocol: 'tap',
    suite: 'e2e',
    timeout: 900,
  )
endforeach

test(
  'e2e/wayland',
  desktop,
  args: files('wayland.sh'),
  depends: [cli, editor, helpers],
  env: test_env,
  is_parallel: false,
  protocol: 'tap',
  suite: 'e2e',
  timeout: 300,
)

test(
  'e2e/commands',
  desktop,
  args: executable('commands', 'commands.c', dependencies: [support_dep, ui_dep]),
  protocol: 'tap',
)

# GTK and the sound libraries keep much until the process ends, so leaks are left to the core's tests.
test(
  'e2e/monkey',
  desktop,
  args: executable('monkey', 'monkey.c', dependencies: [support_dep, ui_dep]),
  env: {'ASAN_OPTIONS': 'detect_leaks=0', 'G_SLICE': 'always-malloc', 'UBSAN_OPTIONS': 'halt_on_error=1'},
  protocol: 'tap',
  suite: 'sanitized',
  timeout: 1500,
)
