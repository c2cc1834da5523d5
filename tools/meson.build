reference_dep = declare_dependency(
  link_with: static_library(
    'reference',
    'reference/degrade.c',
    'reference/reference.c',
    dependencies: core_dep,
  ),
  include_directories: include_directories('.'),
  dependencies: core_dep,
)

executable(
  'melograph-fit-tracker',
  'fit-tracker/learn.c',
  'fit-tracker/main.c',
  'fit-tracker/takes.c',
  'fit-tracker/voices.c',
  dependencies: reference_dep,
)

executable('melograph-fit-aligner', 'fit-aligner/estimate.c', 'fit-aligner/main.c', dependencies: reference_dep)

tune_maker = executable('melograph-make-tunes', 'make-tunes/main.c', dependencies: core_dep)

key_printer = executable(
  'melograph-print-keys',
  'print-keys.c',
  '../ui/commands/table.c',
  include_directories: include_directories('../ui'),
  dependencies: core_deps,
)
