<?xml version="1.0" encoding="UTF-8"?>
<articles>
  <article id="a1">
    <title id="t1">Compressing XML Streams</title>
    <author>Noor</author>
    <year>2004</year>
    <section id="s1">An XML application reads a stream once, and XML repeats its tags.</section>
    <section id="s2">A dictionary of tags saves half of the bytes.</section>
    <references><reference id="r1">A Survey of XML Compression</reference></references>
    <reference id="r2">Notes on XML Parsers</reference>
  </article>
  <article id="a2">
    <title id="t2">Ranking Passages by Relevance</title>
    <author>Kevin</author>
    <year>2003</year>
    <section id="s3">Short passages are ranked by the rare words in them.</section>
    <references><reference id="r3">Weighting Terms</reference></references>
  </article>
  <article id="a3">
    <title id="t3">Indexes for Relational Databases</title>
    <author>Inês</author>
    <year>2001</year>
    <section id="s4">A tree keeps its keys in order.</section>
    <references><reference id="r4">Balanced Trees</reference></references>
  </article>
  <article id="a4">
    <title id="t4">XML Retrieval</title>
    <author>Kevin</author>
    <year>2005</year>
    <section id="s5">Any element of an XML document may be the answer.</section>
    <references><reference id="r5">Searching Structured Text</reference></references>
    <reference id="r6">XML and Its Query Languages</reference>
  </article>
  <article id="a5">
    <title id="t5">A Résumé of Query Languages</title>
    <author>Inês</author>
    <author>Noor</author>
    <year>2002</year>
    <section id="s6">Every language trades power for speed.</section>
    <references><reference id="r7">The Relational Algebra</reference></references>
  </article>
  <article id="a6">
    <title id="t6">Why Our Invoices Left XML for Plain Text</title>
    <author>Tomasz</author>
    <year>2006</year>
    <section id="s7">Nobody read the schema.</section>
    <references><reference id="r8">Bookkeeping by Machine</reference></references>
  </article>
  <article id="a7">
    <title id="t7">Languages for Querying a Database</title>
    <author>Noor</author>
    <year>2005</year>
    <section id="s8">A query says what is wanted, and not how to find it.</section>
    <references><reference id="r9">Planning Joins</reference></references>
  </article>
  <article id="a8">
    <title id="t8">Building XML Queries Step by Step</title>
    <author>Kevin</author>
    <author>Inês</author>
    <year>2006</year>
    <section id="s9">Each step has a result that one can look at.</section>
    <references><reference id="r10">Editors That Know the Grammar</reference></references>
  </article>
</articles>
