<?xml version="1.0" encoding="UTF-8"?>
<!-- Years by decade and half century. A century runs from its year 00 to its year 99. -->
<tah name="decades" type="number">
  <concept name="any year">
    <concept name="before 1700" to="1700"/>
    <concept name="18th century">
      <concept name="early 18th century">
        <concept name="1700s" from="1700" to="1710"/>
        <concept name="1710s" from="1710" to="1720"/>
        <concept name="1720s" from="1720" to="1730"/>
        <concept name="1730s" from="1730" to="1740"/>
        <concept name="1740s" from="1740" to="1750"/>
      </concept>
      <concept name="late 18th century">
        <concept name="1750s" from="1750" to="1760"/>
        <concept name="1760s" from="1760" to="1770"/>
        <concept name="1770s" from="1770" to="1780"/>
        <concept name="1780s" from="1780" to="1790"/>
        <concept name="1790s" from="1790" to="1800"/>
      </concept>
    </concept>
    <concept name="19th century">
      <concept name="early 19th century">
        <concept name="1800s" from="1800" to="1810"/>
        <concept name="1810s" from="1810" to="1820"/>
        <concept name="1820s" from="1820" to="1830"/>
        <concept name="1830s" from="1830" to="1840"/>
        <concept name="1840s" from="1840" to="1850"/>
      </concept>
      <concept name="late 19th century">
        <concept name="1850s" from="1850" to="1860"/>
        <concept name="1860s" from="1860" to="1870"/>
        <concept name="1870s" from="1870" to="1880"/>
        <concept name="1880s" from="1880" to="1890"/>
        <concept name="1890s" from="1890" to="1900"/>
      </concept>
    </concept>
    <concept name="20th century">
      <concept name="early 20th century">
        <concept name="1900s" from="1900" to="1910"/>
        <concept name="1910s" from="1910" to="1920"/>
        <concept name="1920s" from="1920" to="1930"/>
        <concept name="1930s" from="1930" to="1940"/>
        <concept name="1940s" from="1940" to="1950"/>
      </concept>
      <concept name="late 20th century">
        <concept name="1950s" from="1950" to="1960"/>
        <concept name="1960s" from="1960" to="1970"/>
        <concept name="1970s" from="1970" to="1980"/>
        <concept name="1980s" from="1980" to="1990"/>
        <concept name="1990s" from="1990" to="2000"/>
      </concept>
    </concept>
    <concept name="21st century">
      <concept name="early 21st century">
        <concept name="2000s" from="2000" to="2010"/>
        <concept name="2010s" from="2010" to="2020"/>
        <concept name="2020s" from="2020" to="2030"/>
        <concept name="2030s" from="2030" to="2040"/>
        <concept name="2040s" from="2040" to="2050"/>
      </concept>
      <concept name="late 21st century" from="2050" to="2100"/>
    </concept>
  </concept>
</tah>
