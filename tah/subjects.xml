<?xml version="1.0" encoding="UTF-8"?>
<!-- Topics in computing, as they appear in titles, keywords and subject fields. -->
<tah name="subjects">
  <concept name="computing">
    <concept name="information systems">
      <concept name="databases">
        <concept name="semi-structured data">
          <value>XML</value>
          <value>JSON</value>
          <value>XPath</value>
          <value>XQuery</value>
          <value>XSLT</value>
        </concept>
        <concept name="relational databases">
          <value>SQL</value>
          <value>relational algebra</value>
          <value>normalization</value>
        </concept>
        <concept name="graph data">
          <value>RDF</value>
          <value>SPARQL</value>
          <value>graph databases</value>
          <value>knowledge graphs</value>
        </concept>
        <concept name="query processing">
          <value>query optimization</value>
          <value>indexing</value>
          <value>joins</value>
          <value>materialized views</value>
        </concept>
        <concept name="cooperative answering">
          <value>query relaxation</value>
          <value>approximate queries</value>
          <value>top-k queries</value>
        </concept>
        <concept name="transactions">
          <value>concurrency control</value>
          <value>recovery</value>
          <value>replication</value>
        </concept>
        <concept name="data integration">
          <value>schema matching</value>
          <value>entity resolution</value>
          <value>data cleaning</value>
          <value>data warehouses</value>
        </concept>
      </concept>
      <concept name="information retrieval">
        <concept name="search">
          <value>full-text search</value>
          <value>web search</value>
          <value>ranking</value>
          <value>query expansion</value>
          <value>relevance feedback</value>
        </concept>
        <concept name="information filtering">
          <value>recommender systems</value>
          <value>collaborative filtering</value>
        </concept>
      </concept>
    </concept>
    <concept name="artificial intelligence">
      <concept name="machine learning">
        <concept name="supervised learning">
          <value>classification</value>
          <value>regression</value>
          <value>decision trees</value>
        </concept>
        <concept name="data mining">
          <value>clustering</value>
          <value>association rules</value>
          <value>anomaly detection</value>
        </concept>
        <concept name="neural networks">
          <value>deep learning</value>
          <value>transformers</value>
        </concept>
      </concept>
      <concept name="natural language processing">
        <value>machine translation</value>
        <value>question answering</value>
        <value>information extraction</value>
        <value>language models</value>
      </concept>
      <concept name="computer vision">
        <value>object detection</value>
        <value>image segmentation</value>
      </concept>
      <concept name="reasoning">
        <value>knowledge representation</value>
        <value>ontologies</value>
        <value>planning</value>
      </concept>
    </concept>
    <concept name="computer systems">
      <concept name="operating systems">
        <value>file systems</value>
        <value>scheduling</value>
        <value>virtualization</value>
      </concept>
      <concept name="distributed systems">
        <value>consensus</value>
        <value>cloud computing</value>
        <value>peer-to-peer</value>
      </concept>
      <concept name="networks">
        <value>routing</value>
        <value>network protocols</value>
        <value>wireless networks</value>
      </concept>
      <concept name="computer architecture">
        <value>processors</value>
        <value>caches</value>
        <value>parallel computing</value>
      </concept>
      <concept name="security">
        <value>cryptography</value>
        <value>access control</value>
        <value>privacy</value>
      </concept>
    </concept>
    <concept name="software">
      <concept name="programming languages">
        <value>compilers</value>
        <value>parsing</value>
        <value>type systems</value>
        <value>functional programming</value>
      </concept>
      <concept name="software engineering">
        <value>testing</value>
        <value>debugging</value>
        <value>verification</value>
        <value>software design</value>
      </concept>
    </concept>
    <concept name="theory">
      <concept name="algorithms">
        <value>data structures</value>
        <value>graph algorithms</value>
        <value>approximation algorithms</value>
      </concept>
      <concept name="computation">
        <value>automata</value>
        <value>complexity</value>
        <value>logic</value>
      </concept>
    </concept>
    <concept name="interaction">
      <concept name="human-computer interaction">
        <value>user interfaces</value>
        <value>usability</value>
        <value>accessibility</value>
      </concept>
      <concept name="computer graphics">
        <value>rendering</value>
        <value>animation</value>
        <value>visualization</value>
      </concept>
    </concept>
  </concept>
</tah>
