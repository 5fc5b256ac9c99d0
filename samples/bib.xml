<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up books. -->
<bib>
  <book>
    <title>XML from the Ground Up</title>
    <edition><year>2003</year></edition>
    <price>39.95</price>
  </book>
  <book>
    <title>Querying XML</title>
    <edition><year>2002</year></edition>
    <price>45.00</price>
  </book>
  <book>
    <title>Trees and Tables</title>
    <subtitle>Storing XML in a Database</subtitle>
    <edition><year>2004</year></edition>
    <price>42.50</price>
  </book>
  <book>
    <title>XML Schemas at Work</title>
    <edition><year>2001</year></edition>
    <price>29.95</price>
  </book>
  <book>
    <title>The XML Handbook for Beginners</title>
    <edition><year>1999</year></edition>
    <price>19.99</price>
  </book>
  <book>
    <title>XML in Depth</title>
    <edition><year>2005</year></edition>
    <price>80.00</price>
  </book>
  <book>
    <title>Relational Design</title>
    <edition><year>2003</year></edition>
    <price>35.00</price>
  </book>
  <book>
    <title>A History of Markup</title>
    <edition><year>1995</year></edition>
    <price>24.00</price>
  </book>
</bib>
