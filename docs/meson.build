# The manual as web pages, which Help opens. Without lowdown, Help opens the Markdown.
manual = []
lowdown = find_program('lowdown', required: false)
if lowdown.found()
  foreach page : [
    'annotating',
    'code',
    'command-line',
    'corpora',
    'correcting',
    'editor',
    'formats',
    'glossary',
    'index',
    'installing',
    'keys',
    'lesson',
    'listening',
    'measurements',
    'measuring',
    'methods',
    'options',
    'praat',
    'start',
    'stimuli',
    'syllables',
    'teaching',
    'troubleshooting',
  ]
    manual += custom_target(
      input: page + '.md',
      output: page + '.html',
      command: [make_page, lowdown, '@INPUT@'],
      capture: true,
      install: true,
      install_dir: datadir / 'doc/melograph/docs',
    )
  endforeach
  manual += custom_target(
    output: 'images',
    command: ['cp', '-R', meson.current_source_dir() / 'images', '@OUTDIR@'],
    build_by_default: true,
  )
endif
