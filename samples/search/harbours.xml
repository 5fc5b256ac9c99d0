<?xml version="1.0" encoding="UTF-8"?>
<journal>
  <article id="tides">
    <docno>H1</docno>
    <title>Tidal power in small harbours</title>
    <author><first>Ines</first><last>Marlow</last></author>
    <yr>2003,</yr>
    <sec>
      <title>Turbines</title>
      <p>A turbine under the harbour wall turns on the flood and on the ebb.</p>
      <p>Tidal power is steady, and can be foretold years ahead.</p>
    </sec>
    <sec>
      <title>Silt</title>
      <p>Slower water drops its silt, so the channel needs <ref rid="dredging">more work</ref>.</p>
    </sec>
  </article>
  <article id="dredging">
    <docno>H2</docno>
    <title>Keeping a channel open</title>
    <author><first>Tomas</first><last>Reed</last></author>
    <yr>1998</yr>
    <sec>
      <title>Dredging</title>
      <p>A dredger lifts silt from the channel, and a barge takes it out to sea.</p>
      <ss1>
        <title>Costs</title>
        <p>The power for the pumps costs more than the crew.</p>
      </ss1>
    </sec>
  </article>
  <article id="lights">
    <docno>H3</docno>
    <title>L<scp>IGHTHOUSES</scp> without keepers</title>
    <author><first>Ines</first><last>Marlow</last></author>
    <yr>2000</yr>
    <sec>
      <title>Lamps</title>
      <p>An LED lamp needs so little that solar power can light it all winter.</p>
      <p>The light led ships past the tidal flats.</p>
    </sec>
  </article>
  <article id="wind">
    <docno>H4</docno>
    <title>Wind farms at sea</title>
    <author><first>Amara</first><last>Holt</last></author>
    <yr>2009</yr>
    <sec>
      <title>Turbines</title>
      <p>Each turbine stands on a steel pile, and sends its current ashore by cable.</p>
    </sec>
  </article>
</journal>
