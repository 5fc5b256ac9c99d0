<?xml version="1.0" encoding="UTF-8"?>
<library>
  <book id="b1">
    <title>Frankenstein</title>
    <author>Mary Shelley</author>
    <year>1818</year>
    <genre>Gothic</genre>
    <price>7.50</price>
  </book>
  <book id="b2">
    <title>The Last Man</title>
    <author>Mary Shelley</author>
    <year>1826</year>
    <genre>Science fiction</genre>
    <price>12.00</price>
  </book>
  <book id="b3">
    <title>Wuthering Heights</title>
    <author>Emily Brontë</author>
    <year>1847</year>
    <genre>Gothic</genre>
    <price>8.25</price>
  </book>
  <book id="b4">
    <title>Jane Eyre</title>
    <author>Charlotte Brontë</author>
    <year>1847</year>
    <genre>Romance</genre>
    <price>9.00</price>
  </book>
  <book id="b5">
    <title>Villette</title>
    <author>Charlotte Brontë</author>
    <year>1853</year>
    <genre>Romance</genre>
    <price>14.50</price>
  </book>
  <book id="b6">
    <title>Journey to the Centre of the Earth</title>
    <author>Jules Verne</author>
    <year>1864</year>
    <genre>Science fiction</genre>
    <price>11.00</price>
  </book>
  <book id="b7">
    <title>Twenty Thousand Leagues Under the Seas</title>
    <author>Jules Verne</author>
    <year>1870</year>
    <genre>Science fiction</genre>
    <price>32.00</price>
  </book>
  <book id="b8">
    <title>Around the World in Eighty Days</title>
    <author>Jules Verne</author>
    <year>1872</year>
    <genre>Adventure</genre>
    <price>10.50</price>
  </book>
  <book id="b9">
    <title>Treasure Island</title>
    <author>Robert Louis Stevenson</author>
    <year>1883</year>
    <genre>Adventure</genre>
    <price>6.75</price>
  </book>
  <book id="b10">
    <title>Strange Case of Dr Jekyll and Mr Hyde</title>
    <author>Robert Louis Stevenson</author>
    <year>1886</year>
    <genre>Gothic</genre>
    <price>5.50</price>
  </book>
  <book id="b11">
    <title>Kidnapped</title>
    <author>Robert Louis Stevenson</author>
    <year>1886</year>
    <genre>Adventure</genre>
    <price>18.00</price>
  </book>
  <book id="b12">
    <title>The Time Machine</title>
    <author>H. G. Wells</author>
    <year>1895</year>
    <genre>Science fiction</genre>
    <price>6.00</price>
  </book>
  <book id="b13">
    <title>Dracula</title>
    <author>Bram Stoker</author>
    <year>1897</year>
    <genre>Gothic</genre>
    <price>45.00</price>
  </book>
  <book id="b14">
    <title>The War of the Worlds</title>
    <author>H. G. Wells</author>
    <year>1898</year>
    <genre>Science fiction</genre>
    <price>64.00</price>
  </book>
  <book id="b15">
    <title>The Hound of the Baskervilles</title>
    <author>Arthur Conan Doyle</author>
    <year>1902</year>
    <genre>Mystery</genre>
    <price>9.50</price>
  </book>
  <book id="b16">
    <title>The Lost World</title>
    <author>Arthur Conan Doyle</author>
    <year>1912</year>
    <genre>Adventure</genre>
    <price>80.00</price>
  </book>
  <story id="s1">
    <title>The Mortal Immortal</title>
    <author>Mary Shelley</author>
    <year>1833</year>
    <genre>Gothic</genre>
    <magazine>The Keepsake</magazine>
  </story>
  <story id="s2">
    <title>The Body Snatcher</title>
    <author>Robert Louis Stevenson</author>
    <year>1884</year>
    <genre>Gothic</genre>
    <magazine>The Pall Mall Gazette</magazine>
  </story>
  <story id="s3">
    <title>A Scandal in Bohemia</title>
    <author>Arthur Conan Doyle</author>
    <year>1891</year>
    <genre>Mystery</genre>
    <magazine>The Strand Magazine</magazine>
  </story>
  <story id="s4">
    <title>The Star</title>
    <author>H. G. Wells</author>
    <year>1897</year>
    <genre>Science fiction</genre>
    <magazine>The Graphic</magazine>
  </story>
</library>
