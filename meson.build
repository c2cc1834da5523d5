project(
  'melograph',
  'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wno-pass-failed',
    '-Wno-missing-field-initializers',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wwrite-strings',
    # These let loops vectorise, and keep the meaning of NaN and infinity.
    '-fopenmp-simd',
    '-fno-math-errno',
    '-fno-trapping-math',
  ),
  '-D_FILE_OFFSET_BITS=64',
  # The oldest that we build with. What came later is not used, and what it deprecated is no fault.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: 'c',
)

# As system headers, so that warnings and clang-tidy look at our code only.
core_deps = [cc.find_library('m', required: false), dependency('threads')]
foreach name, version : {
  'gio-2.0': '2.74',
  'json-glib-1.0': '1.6',
  'sndfile': '1.1',
  'soxr': '0.1.3',
  'fftw3f': '3.3',
  'gsl': '2.6',
  'libxxhash': '0.8',
  'uchardet': '0.0.6',
}
  core_deps += dependency(name, version: '>=' + version, include_type: 'system')
endforeach
core_deps += cc.find_library('linear', has_headers: 'linear.h')
espeak_dep = dependency('espeak-ng', required: get_option('espeak'), include_type: 'system')
soup_dep = dependency('libsoup-3.0', version: '>=3.2', include_type: 'system')
alsa_dep = dependency('alsa', required: false, include_type: 'system')

config = configuration_data()
config.set_quoted('MG_VERSION', meson.project_version())
config.set_quoted('MG_APP_ID', 'org.melograph.Melograph')
config.set_quoted('MG_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('MG_LIBEXEC_DIR', get_option('prefix') / get_option('libexecdir') / 'melograph')
config.set_quoted('MG_MANUAL_DIR', get_option('prefix') / get_option('datadir') / 'doc/melograph/docs')
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set('HAVE_ALSA', alsa_dep.found())
config.set('HAVE_ESPEAK', espeak_dep.found())
config.set('HAVE_ESPEAK_SEED', espeak_dep.found() and cc.has_function('espeak_ng_SetRandSeed', dependencies: espeak_dep))
config.set(
  'HAVE_TARGET_CLONES',
  # Clang 14 cannot call such a function from another file.
  cc.get_id() == 'gcc' and not get_option('b_sanitize').contains('thread') and cc.links(
    '''__attribute__ ((target_clones ("arch=x86-64-v3", "default"))) int f (void) { return 0; }
       int main (void) { return f (); }''',
    name: 'functions chosen by processor',
  ),
)
configure_file(output: 'config.h', configuration: config)
root_include = include_directories('.')

races_lib = static_library('races', 'tests/support/races.c', dependencies: core_deps, build_by_default: false)
if get_option('b_sanitize') == 'thread'
  wrapped = []
  foreach name : [
    'async_queue_push', 'async_queue_timeout_pop', 'async_queue_try_pop', 'atomic_rc_box_release_full',
    'mutex_lock', 'mutex_unlock', 'once_init_enter', 'once_init_leave', 'ptr_array_unref',
    'task_get_task_data', 'task_return_boolean', 'task_run_in_thread', 'thread_pool_new', 'thread_pool_push',
  ]
    wrapped += '-Wl,--wrap=g_' + name
  endforeach
  core_deps += declare_dependency(link_with: races_lib, link_args: wrapped)
endif

subdir('web')
subdir('data')
subdir('core')
subdir('resources')
subdir('ui')
subdir('app')
subdir('docs')
alias_target('programs', cli, editor, helpers, manual)
subdir('po')
if get_option('tests')
  subdir('tools')
  subdir('tests')
endif

install_data('README.md', 'NEWS.md', 'CONTRIBUTING.md', 'CITATION.cff', install_dir: datadir / 'doc/melograph')
install_subdir('docs', exclude_files: 'meson.build', install_dir: datadir / 'doc/melograph')
gnome.post_install(update_desktop_database: true, update_mime_database: true, gtk_update_icon_cache: true)
