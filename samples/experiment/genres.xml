<?xml version="1.0" encoding="UTF-8"?>
<!-- The library's genres, beside the words that a reader might use for them. -->
<tah name="genres" applies-to="genre">
  <concept name="fantastic">
    <concept name="uncanny">
      <value>Gothic</value>
      <value>Horror</value>
      <value>Ghost story</value>
    </concept>
    <concept name="speculative">
      <value>Science fiction</value>
      <value>Dystopia</value>
      <value>Time travel</value>
    </concept>
  </concept>
  <concept name="suspense">
    <concept name="crime">
      <value>Mystery</value>
      <value>Detective</value>
    </concept>
    <concept name="action">
      <value>Adventure</value>
      <value>Pirates</value>
      <value>Exploration</value>
    </concept>
  </concept>
  <concept name="sentiment">
    <value>Romance</value>
    <value>Love story</value>
  </concept>
</tah>
