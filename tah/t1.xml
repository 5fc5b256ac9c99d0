<?xml version="1.0" encoding="UTF-8"?>
<!-- Tags that hold a title. The name is the one that the RLXQuery paper's second example uses. -->
<xtah name="t1">
  <concept name="any-title">
    <tag>booktitle</tag>
    <tag>chapter/title</tag>
    <tag>section/title</tag>
    <tag>caption</tag>
    <concept name="own-title">
      <tag>subtitle</tag>
      <tag>heading</tag>
      <tag>headline</tag>
      <concept name="main-title">
        <tag>title</tag>
        <tag>@title</tag>
        <tag>article-title</tag>
      </concept>
    </concept>
  </concept>
</xtah>
