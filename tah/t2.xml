<?xml version="1.0" encoding="UTF-8"?>
<!-- Publication years in short periods. The name is the one that the RLXQuery paper's second example uses. -->
<tah name="t2" type="number">
  <concept name="any year">
    <concept name="before 1980" to="1980"/>
    <concept name="1980-1997">
      <concept name="1980-1989">
        <concept name="1980-1984" from="1980" to="1985"/>
        <concept name="1985-1989" from="1985" to="1990"/>
      </concept>
      <concept name="1990-1997">
        <concept name="1990-1993" from="1990" to="1994"/>
        <concept name="1994-1997" from="1994" to="1998"/>
      </concept>
    </concept>
    <concept name="1998-2009">
      <concept name="1998-2003">
        <concept name="1998-1999" from="1998" to="2000"/>
        <concept name="2000-2001" from="2000" to="2002"/>
        <concept name="2002-2003" from="2002" to="2004"/>
      </concept>
      <concept name="2004-2009">
        <concept name="2004-2005" from="2004" to="2006"/>
        <concept name="2006-2007" from="2006" to="2008"/>
        <concept name="2008-2009" from="2008" to="2010"/>
      </concept>
    </concept>
    <concept name="2010-2029">
      <concept name="2010-2019">
        <concept name="2010-2014" from="2010" to="2015"/>
        <concept name="2015-2019" from="2015" to="2020"/>
      </concept>
      <concept name="2020-2029">
        <concept name="2020-2024" from="2020" to="2025"/>
        <concept name="2025-2029" from="2025" to="2030"/>
      </concept>
    </concept>
    <concept name="2030 and later" from="2030"/>
  </concept>
</tah>
