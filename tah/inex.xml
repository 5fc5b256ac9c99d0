<?xml version="1.0" encoding="UTF-8"?>
<!-- The tags that INEX counts as the same in its IEEE collection. A search treats the tags of a
     concept whose name starts with "equivalent" as one. RLXQuery uses this hierarchy only for the
     tags in applies-to, which no other vocabulary has. -->
<xtah name="inex" applies-to="ip1 ip2 ip3 ip4 ip5 ilrj item-none ss1 ss2 ss3">
  <concept name="equivalent paragraphs">
    <tag>p</tag>
    <tag>p1</tag>
    <tag>p2</tag>
    <tag>p3</tag>
    <tag>ip1</tag>
    <tag>ip2</tag>
    <tag>ip3</tag>
    <tag>ip4</tag>
    <tag>ip5</tag>
    <tag>ilrj</tag>
    <tag>item-none</tag>
  </concept>
  <concept name="equivalent sections">
    <tag>sec</tag>
    <tag>ss1</tag>
    <tag>ss2</tag>
    <tag>ss3</tag>
  </concept>
  <concept name="equivalent lists">
    <tag>list</tag>
    <tag>dl</tag>
    <tag>l1</tag>
    <tag>l2</tag>
    <tag>l3</tag>
    <tag>l4</tag>
    <tag>l5</tag>
    <tag>l6</tag>
    <tag>l7</tag>
    <tag>l8</tag>
    <tag>l9</tag>
    <tag>la</tag>
    <tag>lb</tag>
    <tag>lc</tag>
    <tag>ld</tag>
    <tag>le</tag>
    <tag>numeric-list</tag>
    <tag>numeric-rbrace</tag>
    <tag>bullet-list</tag>
  </concept>
  <concept name="equivalent headings">
    <tag>h</tag>
    <tag>h1</tag>
    <tag>h1a</tag>
    <tag>h2</tag>
    <tag>h2a</tag>
    <tag>h3</tag>
    <tag>h4</tag>
  </concept>
</xtah>
