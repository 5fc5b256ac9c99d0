<?xml version="1.0" encoding="UTF-8"?>
<!-- Prices of books and other everyday goods, in no particular currency. -->
<tah name="prices" type="number">
  <concept name="any price">
    <concept name="affordable">
      <concept name="cheap" from="0" to="30"/>
      <concept name="moderate" from="30" to="60"/>
    </concept>
    <concept name="costly">
      <concept name="expensive" from="60" to="150"/>
      <concept name="luxury" from="150"/>
    </concept>
  </concept>
</tah>
