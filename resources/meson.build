resources = gnome.compile_resources('resources', 'resources.xml', c_name: 'mg')
