desktop = find_program('desktop.sh')
robot_lib = static_library('test-robot', 'robot.c', dependencies: support_dep)

# One at a time, since they listen to sound that is played in real time.
foreach name : ['editing', 'listening', 'opening', 'safety']
  test(
    'e2e/' + name,
    desktop,
    args: executable(name, name + '.c', link_with: robot_lib, dependencies: support_dep),
    depends: [cli, editor],
    env: test_env,
    is_parallel: false,
    protocol: 'tap',
    suite: 'e2e',
    timeout: 300,
  )
endforeach
