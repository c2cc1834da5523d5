compiled_in = gnome.compile_resources('compiled-in', 'compiled-in.xml', c_name: 'mg_data')
