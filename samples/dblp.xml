<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up records in the shape of DBLP's. -->
<dblp>
  <article key="journals/data/1">
    <title>XML</title>
    <year>2003</year>
    <journal>Data Letters</journal>
  </article>
  <article key="journals/data/2">
    <title>Indexing XML Paths</title>
    <year>2004</year>
    <journal>Data Letters</journal>
  </article>
  <article key="journals/data/3">
    <title>XML</title>
    <year>1999</year>
    <journal>Data Letters</journal>
  </article>
  <proceedings key="conf/trees/2003">
    <title>Semi-Structured Data</title>
    <year>2003</year>
    <publisher>Example Press</publisher>
  </proceedings>
  <inproceedings key="conf/trees/1">
    <title>Relaxing Tree Patterns</title>
    <year>2003</year>
    <booktitle>Semi-Structured Data</booktitle>
  </inproceedings>
</dblp>
