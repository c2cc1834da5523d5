<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-melograph">
    <comment>Melograph document</comment>
    <comment xml:lang="fr">document Melograph</comment>
    <comment xml:lang="pl">Dokument programu Melograph</comment>
    <comment xml:lang="ru">Документ Melograph</comment>
    <sub-class-of type="application/json"/>
    <generic-icon name="org.melograph.Melograph"/>
    <glob pattern="*.melograph"/>
  </mime-type>
</mime-info>
