<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="zh_CN">
  <context>
    <name>accentor</name>
    <message>
      <source>Cancel</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Dismiss</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Something went wrong: {detail}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Try again. If it keeps happening, run “accentor doctor”.</source>
      <translation type="unfinished" />
    </message>
  </context>
</TS>
