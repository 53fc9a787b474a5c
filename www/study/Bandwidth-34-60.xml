<instance format="XCSP3" type="COP" note="Line up the 34 vertices of a random graph so that its longest edge is short.">
  <variables>
    <array id="p" size="[34]"> 1..34 </array>
    <var id="width"> 1..34 </var>
  </variables>
  <constraints>
    <allDifferent> p[] </allDifferent>
    <group>
      <intension> le(dist(%0,%1),width) </intension>
      <args>p[0] p[8]</args><args>p[0] p[21]</args><args>p[0] p[27]</args><args>p[1] p[13]</args>
      <args>p[1] p[16]</args><args>p[1] p[29]</args><args>p[2] p[6]</args><args>p[2] p[21]</args>
      <args>p[2] p[26]</args><args>p[2] p[29]</args><args>p[2] p[30]</args><args>p[3] p[13]</args>
      <args>p[3] p[16]</args><args>p[5] p[9]</args><args>p[5] p[16]</args><args>p[5] p[19]</args>
      <args>p[5] p[27]</args><args>p[5] p[33]</args><args>p[6] p[22]</args><args>p[6] p[23]</args>
      <args>p[7] p[17]</args><args>p[7] p[25]</args><args>p[8] p[11]</args><args>p[8] p[14]</args>
      <args>p[8] p[26]</args><args>p[8] p[27]</args><args>p[9] p[14]</args><args>p[9] p[15]</args>
      <args>p[9] p[17]</args><args>p[9] p[27]</args><args>p[9] p[32]</args><args>p[10] p[12]</args>
      <args>p[10] p[13]</args><args>p[10] p[21]</args><args>p[10] p[22]</args><args>p[10] p[24]</args>
      <args>p[10] p[33]</args><args>p[11] p[14]</args><args>p[11] p[16]</args><args>p[11] p[21]</args>
      <args>p[11] p[23]</args><args>p[12] p[28]</args><args>p[13] p[31]</args><args>p[14] p[25]</args>
      <args>p[15] p[23]</args><args>p[15] p[31]</args><args>p[16] p[20]</args><args>p[16] p[32]</args>
      <args>p[17] p[26]</args><args>p[18] p[19]</args><args>p[19] p[26]</args><args>p[20] p[24]</args>
      <args>p[21] p[23]</args><args>p[21] p[29]</args><args>p[24] p[27]</args><args>p[24] p[29]</args>
      <args>p[25] p[32]</args><args>p[25] p[33]</args><args>p[28] p[32]</args><args>p[32] p[33]</args>
    </group>
  </constraints>
  <objectives>
    <minimize> width </minimize>
  </objectives>
</instance>
