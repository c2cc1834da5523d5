executable('bench-analysis', 'analysis.c', 'bench.c', dependencies: support_dep)
executable('bench-editor', 'editor.c', 'bench.c', dependencies: [support_dep, ui_dep])
executable('bench-accuracy', 'accuracy.c', dependencies: [support_dep, reference_dep])
executable('bench-corpus', 'corpus.c', 'bench.c', dependencies: support_dep)
