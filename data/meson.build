app_id = 'org.melograph.Melograph'
datadir = get_option('datadir')

compiled_in = gnome.compile_resources(
  'compiled-in',
  'compiled-in.xml',
  c_name: 'mg_data',
  dependencies: engine,
  source_dir: meson.project_build_root() / 'web',
)

foreach suffix, kind : {'.desktop': ['desktop', 'applications'], '.metainfo.xml': ['xml', 'metainfo']}
  i18n.merge_file(
    input: app_id + suffix + '.in',
    output: app_id + suffix,
    type: kind[0],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: datadir / kind[1],
  )
endforeach

install_data(app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
install_data(
  'melograph-cli.bash',
  rename: 'melograph-cli',
  install_dir: datadir / 'bash-completion/completions',
)
install_man('melograph.1')
make_man = find_program('make-man.sh')
make_page = find_program('make-page.sh')
