ui_deps = [
  draw_dep,
  alsa_dep,
  dependency('gmodule-2.0', include_type: 'system'),
  dependency('gtk4', version: '>=4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>=1.2', include_type: 'system'),
  dependency('portaudio-2.0', include_type: 'system'),
  declare_dependency(
    compile_args: [
      '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
      '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    ],
  ),
]

ui_lib = static_library(
  'melograph-ui',
  files(
    'actions/analyse.c',
    'actions/edit.c',
    'actions/open.c',
    'actions/play.c',
    'actions/save.c',
    'actions/view.c',
    'audio/feeder.c',
    'audio/host.c',
    'audio/player.c',
    'audio/speaker.c',
    'dialogs.c',
    'keys.c',
    'panels/analysis-section.c',
    'panels/form.c',
    'panels/notices.c',
    'panels/progress.c',
    'panels/register-section.c',
    'panels/target-section.c',
    'panels/tone-chooser.c',
    'panels/transport.c',
    'session.c',
    'task.c',
    'theme.c',
    'timeline/lane.c',
    'timeline/overview-lane.c',
    'timeline/pitch-lane.c',
    'timeline/readout.c',
    'timeline/ruler-lane.c',
    'timeline/timeline.c',
    'timeline/tone-lane.c',
    'timeline/view.c',
    'timeline/waveform-lane.c',
    'window.c',
  ),
  resources,
  dependencies: ui_deps,
)

# Whole, since nothing refers to the resources by name.
ui_dep = declare_dependency(
  link_whole: ui_lib,
  include_directories: include_directories('.'),
  dependencies: ui_deps,
)
