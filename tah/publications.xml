<?xml version="1.0" encoding="UTF-8"?>
<!-- The tags of bibliographies and catalogues. -->
<xtah name="publications">
  <concept name="publication">
    <concept name="paper">
      <tag>article</tag>
      <tag>inproceedings</tag>
      <tag>incollection</tag>
    </concept>
    <concept name="monograph">
      <tag>book</tag>
      <concept name="thesis">
        <tag>phdthesis</tag>
        <tag>mastersthesis</tag>
      </concept>
      <concept name="report">
        <tag>techreport</tag>
      </concept>
    </concept>
    <concept name="compilation">
      <tag>proceedings</tag>
      <tag>anthology</tag>
    </concept>
  </concept>
  <concept name="contributor">
    <tag>editor</tag>
    <tag>translator</tag>
    <concept name="writer">
      <tag>author</tag>
      <tag>authors/author</tag>
      <tag>creator</tag>
      <tag>@by</tag>
    </concept>
  </concept>
  <concept name="venue">
    <tag>journal</tag>
    <tag>booktitle</tag>
    <tag>conference</tag>
    <tag>magazine</tag>
    <tag>series</tag>
  </concept>
  <concept name="issuer">
    <tag>publisher</tag>
    <tag>school</tag>
    <tag>institution</tag>
    <tag>organization</tag>
  </concept>
  <concept name="published">
    <tag>year</tag>
    <tag>date</tag>
    <tag>pubdate</tag>
    <tag>@year</tag>
  </concept>
  <concept name="topic">
    <tag>subject</tag>
    <tag>keyword</tag>
    <tag>category</tag>
    <tag>genre</tag>
  </concept>
  <concept name="link">
    <tag>url</tag>
    <tag>ee</tag>
    <tag>doi</tag>
    <tag>@href</tag>
  </concept>
</xtah>
