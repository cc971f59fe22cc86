<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-rttsvoice">
    <comment>Voice for rtts-voice</comment>
    <comment xml:lang="es">Voz para rtts-voice</comment>
    <icon name="rtts-voice"/>
    <glob pattern="*.rttsvoice"/>
  </mime-type>
  <mime-type type="application/x-rttslang">
    <comment>Language for rtts-voice</comment>
    <comment xml:lang="es">Lengua para rtts-voice</comment>
    <icon name="rtts-voice"/>
    <glob pattern="*.rttslang"/>
  </mime-type>
</mime-info>
