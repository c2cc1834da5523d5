<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/melograph/Melograph">
    <file>booth.ui</file>
    <file>continuum-bar.ui</file>
    <file>designer.ui</file>
    <file>exercise.ui</file>
    <file>quiz.ui</file>
    <file>export.ui</file>
    <file>figure-page.ui</file>
    <file>find-bar.ui</file>
    <file>fit-bar.ui</file>
    <file>imitation-bar.ui</file>
    <file>listening.ui</file>
    <file>measure.ui</file>
    <file>projector.ui</file>
    <file>reception.ui</file>
    <file>recorder.ui</file>
    <file>search-page.ui</file>
    <file>sidebar.ui</file>
    <file>style.css</file>
    <file>transcript.ui</file>
    <file>transport.ui</file>
    <file>tune-bar.ui</file>
    <file>window.ui</file>
    <file alias="icons/scalable/apps/org.melograph.Melograph.svg">../data/org.melograph.Melograph.svg</file>
  </gresource>
</gresources>
