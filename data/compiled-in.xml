<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/melograph/data">
    <file>engine.wasm</file>
    <file>lesson/base.js</file>
    <file>lesson/engine.js</file>
    <file>lesson/exercises.js</file>
    <file>lesson/figure.js</file>
    <file>lesson/imitation.js</file>
    <file>lesson/page.js</file>
    <file>lesson/player.js</file>
    <file>lesson/recorder.js</file>
    <file>lesson/scores.js</file>
    <file>lesson/sentence.js</file>
    <file>lesson/style.css</file>
    <file>listening/analysis.R</file>
    <file>listening/index.html</file>
    <file>listening/session.js</file>
    <file>listening/stores.js</file>
    <file>listening/style.css</file>
    <file>listening/trial.js</file>
    <file>models/accents.json</file>
    <file>models/tunes.json</file>
    <file>syllables/en.ini</file>
    <file>syllables/pl.ini</file>
  </gresource>
</gresources>
