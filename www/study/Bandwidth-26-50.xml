<instance format="XCSP3" type="COP" note="Line up the 26 vertices of a random graph so that its longest edge is short.">
  <variables>
    <array id="p" size="[26]"> 1..26 </array>
    <var id="width"> 1..26 </var>
  </variables>
  <constraints>
    <allDifferent> p[] </allDifferent>
    <group>
      <intension> le(dist(%0,%1),width) </intension>
      <args>p[0] p[7]</args><args>p[0] p[8]</args><args>p[0] p[16]</args><args>p[0] p[19]</args>
      <args>p[0] p[22]</args><args>p[1] p[9]</args><args>p[1] p[10]</args><args>p[2] p[3]</args>
      <args>p[2] p[20]</args><args>p[2] p[22]</args><args>p[2] p[23]</args><args>p[3] p[9]</args>
      <args>p[3] p[13]</args><args>p[4] p[9]</args><args>p[4] p[22]</args><args>p[5] p[9]</args>
      <args>p[5] p[10]</args><args>p[5] p[12]</args><args>p[5] p[23]</args><args>p[6] p[9]</args>
      <args>p[7] p[8]</args><args>p[8] p[24]</args><args>p[9] p[10]</args><args>p[9] p[18]</args>
      <args>p[9] p[19]</args><args>p[9] p[20]</args><args>p[9] p[23]</args><args>p[9] p[24]</args>
      <args>p[10] p[21]</args><args>p[10] p[24]</args><args>p[11] p[15]</args><args>p[11] p[19]</args>
      <args>p[12] p[19]</args><args>p[12] p[21]</args><args>p[12] p[22]</args><args>p[13] p[20]</args>
      <args>p[14] p[15]</args><args>p[14] p[23]</args><args>p[15] p[22]</args><args>p[15] p[24]</args>
      <args>p[16] p[18]</args><args>p[16] p[19]</args><args>p[17] p[24]</args><args>p[18] p[19]</args>
      <args>p[18] p[24]</args><args>p[18] p[25]</args><args>p[19] p[20]</args><args>p[19] p[25]</args>
      <args>p[20] p[21]</args><args>p[22] p[24]</args>
    </group>
  </constraints>
  <objectives>
    <minimize> width </minimize>
  </objectives>
</instance>
